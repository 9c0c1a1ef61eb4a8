import { RaceDetector } from '../core/explore/races/race-detector';
import { playTrace, type Played } from '../core/explore/trace/play';
import { loadTrace } from '../core/explore/trace/program';
import { machineOptionsOf, TraceError } from '../core/explore/trace/trace';
import { crashReport } from '../core/machine/crash-report';
import { exitStatus } from '../core/machine/endings';
import { Machine } from '../core/machine/machine';
import { encodeText } from '../core/language/byte-strings';
import { isMemoryExhausted } from '../host/memory';
import { readTrace } from '../host/trace-file';
import { compile } from './compile';
import { drive } from './drive';
import { terminal } from './terminal';

/** Returns the exit status. */
export async function replay(path: string): Promise<number> {
  const trace = readTrace(path);
  const program = compile(loadTrace(trace));
  if (!program) throw new TraceError(`${path}: the program in the trace does not compile`);
  const machine = new Machine(program, {
    ...machineOptionsOf(trace),
    output: terminal.write,
    isMemoryExhausted,
  });
  // The trace's word is not taken for a race.
  const detector = trace.failure?.kind === 'race' ? new RaceDetector(machine) : undefined;
  machine.observer = detector;
  const outcome = await drive(playTrace(machine, trace)).catch((error: Error) => {
    throw error instanceof TraceError ? new TraceError(`${path}: ${error.message}`) : error;
  });
  if ('status' in outcome) return outcome.status;
  const played = outcome.result;
  if (detector?.races.length === 0) {
    return report(path, machine, {
      ending: played.ending,
      warning: 'on this version of revGo, the trace has no race',
    });
  }
  return report(path, machine, played);
}

function report(path: string, machine: Machine, { ending, failure, warning }: Played): number {
  if (ending) terminal.write('stderr', encodeText(crashReport(machine, ending)));
  const isTold = ending !== undefined && (ending.kind === failure?.kind || failure?.kind === 'test');
  if (failure && !isTold) terminal.printError(`${failure.file}:${failure.line}: ${failure.message}`);
  if (!ending && !failure) terminal.printError(`${path}: the trace ends here, before the program does`);
  if (warning) terminal.printError(`${path}: warning: ${warning}`);
  // Go's test binary exits with 1, which here means that a program could not start.
  return failure && (!isTold || failure.kind === 'test') ? 2 : ending ? exitStatus(ending) : 0;
}
