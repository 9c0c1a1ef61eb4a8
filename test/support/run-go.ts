import { loadProgram } from '../../core/compiler/load';
import { formatDiagnostic, isError } from '../../core/language/diagnostic';
import { SourceFile } from '../../core/language/source-file';
import { crashReport } from '../../core/machine/crash-report';
import { exitStatus } from '../../core/machine/endings';
import { Machine } from '../../core/machine/machine';
import { Scheduler } from '../../core/machine/scheduler';
import { decodeText } from '../../core/language/byte-strings';

/** Compiles a program, and fails with its diagnostics if it has an error. */
export function compile(text, { name = 'main.go', test = undefined } = {}) {
  const { program, diagnostics } = loadProgram(new SourceFile(name, text), test);
  if (!program) throw new Error(diagnostics.filter(isError).map(formatDiagnostic).join('\n'));
  return program;
}

/** Runs a program, or its text, to its end in this process. */
export function runGo(source, options = {}) {
  const output = { stdout: '', stderr: '' };
  const program = typeof source === 'string' ? compile(source, options) : source;
  const machine = new Machine(program, { ...options, output: (stream, bytes) => (output[stream] += bytes) });
  const scheduler = new Scheduler(machine);
  while (scheduler.step()) {
    if (machine.actionCount > (options.maxActions ?? 200_000_000))
      throw new Error('the program does not end');
  }
  const ending = scheduler.ending();
  return {
    stdout: decodeText(output.stdout),
    stderr: decodeText(output.stderr) + crashReport(machine, ending),
    status: exitStatus(ending),
    machine,
  };
}
