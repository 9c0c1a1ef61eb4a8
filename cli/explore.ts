import { isatty } from 'node:tty';
import { loadProgram } from '../core/compiler/load';
import type { Ignorable } from '../core/explore/finding';
import { traceOfFinding } from '../core/explore/reproduce';
import { finish } from '../core/explore/sliced';
import { explore } from '../host/explore';
import { isMemoryExhausted } from '../host/memory';
import { readSource } from '../host/read-source';
import { checkTracePath, writeTrace } from '../host/trace-file';
import { compile } from './compile';
import { interruption } from './drive';
import { limitReport, printReport, schedules } from './explore-report';
import { terminal } from './terminal';

export interface ExploreCommandOptions {
  runs?: number;
  timeout?: number;
  seed?: number;
  test?: string;
  ignore?: Ignorable[];
  maxActions?: number;
  threads?: number;
  record?: string;
  json?: boolean;
}

/** Returns the exit status. */
export async function exploreCommand(path: string, options: ExploreCommandOptions): Promise<number> {
  const { test, record } = options;
  const program = compile(loadProgram(readSource(path), test));
  if (!program) return 1;
  if (record !== undefined) checkTracePath(record);
  const signal = interruption();
  const onProgress = isatty(2) ? (runs: number) => showStatus(`${schedules(runs)} tried`) : undefined;
  const outcome = await explore(
    { program, test },
    { ...options, seconds: options.timeout, signal, onProgress },
  );
  if (onProgress) showStatus('');

  const { runs, findings, limit } = outcome;
  if (options.json) {
    terminal.print(
      JSON.stringify({
        runs,
        findings: findings.map(({ kind, message, line }) => ({ kind, message, line })),
      }),
    );
  } else {
    printReport(program, outcome, options);
  }
  if (limit) terminal.printError(limitReport(path, limit));
  if (record !== undefined && findings.length > 0) {
    writeTrace(record, finish(traceOfFinding({ program, test }, findings[0], isMemoryExhausted)));
    if (!options.json)
      terminal.print(`Saved the ${findings.length > 1 ? 'first ' : ''}finding in ${record}.`);
  }
  if (findings.length > 0) return 2;
  return limit ? 3 : signal.aborted ? (signal.reason as number) : 0;
}

/** Replaces the terminal's current line. */
function showStatus(text: string): void {
  terminal.write('stderr', `\r\x1b[K${text}`);
  terminal.flush();
}
