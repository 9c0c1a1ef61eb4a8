import { diagnosticsWithWarnings } from '../core/language/analysis/warnings';
import { formatDiagnostic } from '../core/language/diagnostic';
import { findTargets, TargetError, type Found, type TargetOptions } from '../host/targets';
import { packageDiagnosticText, printWarnings } from './compile';
import { terminal } from './terminal';

/** Returns the exit status. Warnings alone leave it 0. */
export async function check(
  patterns: string[],
  options: Pick<TargetOptions, 'tags' | 'library'>,
): Promise<number> {
  // Packages share the code that they import, and so its errors.
  const printed = new Set<string>();
  let status = 0;
  for (const pattern of patterns) {
    try {
      const all = await findTargets([pattern], { ...options, mode: 'check' });
      // Each is dropped once checked, so that a large module fits in memory.
      for (let found = all.shift(); found; found = all.shift()) {
        printWarnings(found);
        const { lines, isBroken } = problemsOf(found);
        for (const line of lines) if (!printed.has(line)) terminal.print(line);
        if (!('recipe' in found) || found.recipe.library === 'go')
          for (const line of lines) printed.add(line);
        if (isBroken) status = 1;
      }
    } catch (error) {
      if (!(error instanceof TargetError)) throw error;
      terminal.printError(error.message);
      status = 1;
    }
  }
  return status;
}

function problemsOf(found: Found): { lines: string[]; isBroken: boolean } {
  if ('reason' in found) return { lines: [found.message], isBroken: true };
  const { program, diagnostics } = found.check();
  const isBroken = diagnostics.some(({ severity }) => severity === 'error');
  if (found.recipe.library === 'go') return { lines: diagnostics.map(packageDiagnosticText), isBroken };
  return {
    lines: (program ? diagnosticsWithWarnings(program.package) : diagnostics).map(formatDiagnostic),
    isBroken,
  };
}
