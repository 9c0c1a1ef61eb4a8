import { fileURLToPath } from 'node:url';
import { formatDiagnostic } from '../../core/language/diagnostic';
import type { Program } from '../../core/machine/program';
import { loadTargets, type TargetOptions } from '../../host/targets';

export const programs = fileURLToPath(new URL('programs', import.meta.url));
export const shutdownExample = fileURLToPath(new URL('../../examples/shutdown', import.meta.url));

export async function programOf(pattern: string, options: Partial<TargetOptions> = {}): Promise<Program> {
  const [target] = await loadTargets([pattern], { mode: 'auto', cwd: programs, ...options });
  const { program, diagnostics } = target.load();
  if (!program) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return program;
}
