import { encodeText } from '../core/language/byte-strings';
import { crashReport } from '../core/machine/crash-report';
import { exitStatus } from '../core/machine/endings';
import { Machine } from '../core/machine/machine';
import { isMemoryExhausted } from '../host/memory';
import { onWaitingForInput } from '../host/standard-input';
import { loadTargets, TargetError, type TargetOptions } from '../host/targets';
import { compile, printWarnings } from './compile';
import { drive, interruption } from './drive';
import { runToEnd } from './run-machine';
import { terminal } from './terminal';

export interface RunOptions extends Pick<TargetOptions, 'env' | 'tags' | 'library'> {
  seed?: number;
  test?: string;
  maxActions?: number;
  record?: string;
}

/** Returns the exit status. */
export async function run(pattern: string, args: string[], options: RunOptions): Promise<number> {
  const { seed, test, maxActions, record, env, tags, library } = options;
  const mode = test === undefined ? 'auto' : 'test';
  const targets = await loadTargets([pattern], { mode, args, env, tags, library, inheritsInput: true });
  if (targets.length > 1)
    throw new TargetError(
      `${pattern} names ${targets.length} packages; run takes one, and revgo test takes many`,
    );
  printWarnings(targets[0]);
  const program = compile(targets[0].load(test));
  if (!program) return 1;
  const save = record === undefined ? undefined : (await import('./record')).prepareToSave(record, test);
  onWaitingForInput(() => terminal.flush());
  const machine = new Machine(program, {
    seed,
    reversible: !!save,
    output: terminal.write,
    isMemoryExhausted,
  });
  // With nothing to save, a signal may as well kill the process.
  const outcome = await drive(runToEnd(machine, maxActions), save && interruption());
  if ('status' in outcome) {
    save?.(machine, undefined);
    return outcome.status;
  }
  terminal.write('stderr', encodeText(crashReport(machine, outcome.result)));
  save?.(machine, outcome.result);
  const status = exitStatus(outcome.result);
  // Go's test binary exits with 1, which here means that a program could not start.
  return status === 1 && targets[0].isTest ? 2 : status;
}
