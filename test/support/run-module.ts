import { formatDiagnostic } from '../../core/language/diagnostic';
import type { Program } from '../../core/machine/program';
import { loadTargets, type TargetOptions } from '../../host/targets';
import { parseArchive, withFiles } from './archive';

/** Compiles a package of a module that is given as an archive. Its files last as long as `use` takes. */
export function withProgram<Result>(
  archive: string,
  { pattern = '.', test, ...options }: Partial<TargetOptions> & { pattern?: string; test?: string },
  use: (program: Program, folder: string) => Result | Promise<Result>,
): Promise<Result> {
  const files = { 'go.mod': 'module example.com/m\n\ngo 1.26\n', ...parseArchive(archive).files };
  return withFiles(files, async (cwd) => {
    const [target] = await loadTargets([pattern], { mode: 'auto', cwd, ...options });
    const { program, diagnostics } = target.load(test);
    if (!program) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
    return use(program, cwd);
  });
}
