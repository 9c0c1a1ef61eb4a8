import { resolve } from 'node:path';
import { loadProgram } from '../core/compiler/load';
import { refusals } from '../core/debugger/refusals';
import type { Played } from '../core/debugger/run';
import { Session } from '../core/debugger/session';
import { failureStop, type Stop } from '../core/debugger/stops';
import { count } from '../core/debugger/wording';
import { Interrupted, RECORDING_SLICE, type Work } from '../core/debugger/work';
import { traceOfFinding } from '../core/explore/reproduce';
import { playTrace } from '../core/explore/trace/play';
import { machineOptionsOf, TraceError, type Trace } from '../core/explore/trace/trace';
import { History } from '../core/history/history';
import { formatDiagnostic, isError } from '../core/language/diagnostic';
import { SourceFile } from '../core/language/source-file';
import { crashReport } from '../core/machine/crash-report';
import { exitStatus, type Ending } from '../core/machine/endings';
import { Machine, type MachineOptions } from '../core/machine/machine';
import type { Program } from '../core/machine/program';
import { Scheduler } from '../core/machine/scheduler';
import { encodeText } from '../core/machine/strings';
import { explore } from '../host/explore';
import { isMemoryExhausted } from '../host/memory';
import { readSource, SourceError } from '../host/read-source';
import { readTrace } from '../host/trace-file';
import type { Adapter } from './adapter';
import type { StandardArguments } from './arguments';
import { pathFromClient } from './client';
import type { Reply } from './connection';
import { isHistoryFull } from './history-limit';
import type { Steps } from './runner';
import { sourceAt, sourceOfTrace, type ProgramSource } from './sources';
import { Task } from './task';
import { failureView } from './views';

type Options = StandardArguments<'launch'>;

const MOST_ERRORS_SHOWN = 10;

/** Opens programs and traces, and starts them once the client has set its breakpoints, whichever comes first. */
export class Launcher {
  private options: Options | undefined;
  private isConfigured = false;
  private start: (() => void) | undefined;

  constructor(private readonly adapter: Adapter) {}

  launch(options: Options): Task<void> {
    if (this.options || this.adapter.runner.isBusy) throw refusals.alreadyLaunched();
    return this.open(options);
  }

  /** Reads the file again. If that fails, the session goes on as it was. */
  restart(given: Options | undefined): Task<void> {
    if (!this.options) throw refusals.notLaunched();
    return this.open({ ...(given ?? this.options), seed: given?.seed ?? this.options.seed }, true);
  }

  configured(): void {
    this.isConfigured = true;
    this.startIfReady();
  }

  /** A client that moves the program before `configurationDone` has started it itself. */
  cancelStart(): void {
    this.start = undefined;
  }

  private open(options: Options, isRestart = false): Task<void> {
    const { adapter } = this;
    const path = resolve(pathFromClient(options.trace ?? options.program ?? ''));
    const trace = options.trace === undefined ? undefined : readable(() => readTrace(path));
    const file = trace
      ? new SourceFile(trace.source.name, trace.source.text)
      : readable(() => readSource(path));
    const test = trace ? trace.test : options.test || undefined;
    const program = compile(file, test);
    return new Task((reply) => {
      const ready = (start: () => void): void => {
        this.options = options;
        reply.send();
        if (isRestart && this.isConfigured)
          adapter.connection.announce('continued', { threadId: 1, allThreadsContinued: true });
        if (adapter.debuggee) adapter.breakpoints.bindAll();
        this.start = start;
        this.startIfReady();
      };
      const debug = (source: ProgramSource): Session => {
        const session = this.newSession(program, options);
        adapter.debuggee = { session, source, test };
        adapter.inspection.forget();
        return session;
      };
      adapter.runner.abandon();
      if (trace) {
        this.load(program, trace, path, reply, (history, played) => {
          const session = debug(sourceOfTrace(path, trace.source));
          session.open(history, played);
          ready(() => adapter.run('Replaying', session.start(options.stopOnEntry === true, true)));
        });
      } else if (options.explore) {
        const session = debug(sourceAt(path));
        ready(() => this.search(session, test, options));
      } else if (options.noDebug) {
        adapter.debuggee = undefined;
        ready(() => this.runPlainly(program, options));
      } else {
        const session = debug(sourceAt(path));
        ready(() => adapter.run('Recording', session.start(options.stopOnEntry === true, false)));
      }
    });
  }

  private startIfReady(): void {
    const { start } = this;
    if (!this.isConfigured || !start) return;
    this.start = undefined;
    start();
  }

  private newSession(program: Program, { seed, order = 'keys', maxActions }: Options): Session {
    const { output } = this.adapter;
    return new Session(new History(this.newMachine(program, { seed, reversible: true })), {
      order,
      maxActions,
      isHistoryFull,
      log: (text) => output.write('console', `${text}\n`),
      reportCrash: (text) => output.write('stderr', encodeText(text)),
    });
  }

  private newMachine(program: Program, options: MachineOptions): Machine {
    const { output } = this.adapter;
    return new Machine(program, {
      ...options,
      isMemoryExhausted,
      output: (stream, bytes) => output.write(stream, bytes),
    });
  }

  /** Plays a trace before answering the launch, so that one which does not fit its program is refused. */
  private load(
    program: Program,
    trace: Trace,
    path: string,
    reply: Reply<void>,
    then: (history: History, played: Played) => void,
  ): void {
    const { runner, output } = this.adapter;
    const history = this.historyFor(program, trace);
    runner.start({
      title: 'Opening the trace',
      steps: this.play(history, trace),
      request: reply.request,
      progress: () => `${count(history.recorded, 'action')} replayed`,
      onTick: () => output.flush(true),
      done: (played) => then(history, played),
      failed: (thrown) => {
        if (thrown instanceof Interrupted) reply.fail(refusals.interrupted());
        else
          reply.fail(
            thrown instanceof TraceError ? refusals.cannotLaunch(`${path}: ${thrown.message}`) : thrown,
          );
      },
    });
  }

  private historyFor(program: Program, trace: Trace): History {
    return new History(this.newMachine(program, { ...machineOptionsOf(trace), reversible: true }));
  }

  private *play(history: History, trace: Trace): Work<Played> {
    const { output } = this.adapter;
    const playing = playTrace(history.machine, trace);
    for (let step = playing.next(); ; step = playing.next()) {
      if (step.done) {
        if (step.value.warning) output.write('console', `${step.value.warning}\n`);
        return step.value;
      }
      if (isHistoryFull(history)) {
        output.write(
          'console',
          `Only the first ${count(history.recorded, 'action')} of the trace fit in memory.\n`,
        );
        return {};
      }
      yield;
    }
  }

  private search(session: Session, test: string | undefined, { seed }: Options): void {
    const { adapter } = this;
    const { program } = session;
    let runs = 0;
    const steps = function* (this: Launcher): Steps<Stop | undefined> {
      const abort = new AbortController();
      let finding;
      try {
        const onProgress = (tried: number): void => void (runs = tried);
        const result = yield* awaited(
          explore({ program, test }, { seed, firstOnly: true, signal: abort.signal, onProgress }),
        );
        runs = result.runs;
        [finding] = result.findings;
      } catch (thrown) {
        if (!(thrown instanceof Interrupted)) throw thrown;
      } finally {
        abort.abort();
      }
      if (!finding) {
        adapter.connection.tell(
          `No failure was found in ${count(runs, 'schedule')}. That is no proof that there is none.`,
        );
        adapter.connection.announce('revgo/explored', { runs });
        return void adapter.terminated();
      }
      const trace = yield* traceOfFinding({ program, test }, finding);
      const history = this.historyFor(program, trace);
      session.open(history, yield* this.play(history, trace));
      adapter.connection.announce('revgo/explored', { runs, finding: failureView(session.run) });
      return session.endStop() ?? failureStop(session.run) ?? { reason: 'pause' };
    };
    adapter.run('Finding a failing schedule', steps.call(this), () => `${count(runs, 'schedule')} tried`);
  }

  /** Without a journal, so in constant memory. */
  private runPlainly(program: Program, { seed, maxActions = Infinity }: Options): void {
    const { adapter } = this;
    const machine = this.newMachine(program, { seed });
    adapter.runner.start({
      title: 'Running',
      steps: runToEnd(machine, maxActions),
      progress: () => count(machine.actionCount, 'action'),
      onTick: () => adapter.output.flush(true),
      done: (ending) => {
        adapter.output.write('stderr', encodeText(crashReport(machine, ending)));
        adapter.terminated(exitStatus(ending));
      },
      failed: () => adapter.terminated(),
    });
  }
}

function* runToEnd(machine: Machine, maxActions: number): Work<Ending> {
  const scheduler = new Scheduler(machine);
  for (let steps = 1; scheduler.step(); steps++) {
    if (machine.actionCount >= maxActions && !machine.ending) {
      return { kind: 'limit', message: `the run has performed ${count(maxActions, 'action')} (maxActions)` };
    }
    if (steps % RECORDING_SLICE === 0) yield;
  }
  return scheduler.ending() as Ending;
}

function* awaited<Result>(promise: Promise<Result>): Steps<Result> {
  let outcome: (() => Result) | undefined;
  yield promise.then(
    (result) => (outcome = () => result),
    (error) =>
      (outcome = () => {
        throw error;
      }),
  );
  return (outcome as () => Result)();
}

function readable<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (thrown) {
    throw thrown instanceof SourceError || thrown instanceof TraceError
      ? refusals.cannotLaunch(thrown.message)
      : thrown;
  }
}

function compile(file: SourceFile, test: string | undefined): Program {
  const { program, diagnostics } = loadProgram(file, test);
  if (program) return program;
  const errors = diagnostics.filter(isError);
  const lines = errors.slice(0, MOST_ERRORS_SHOWN).map(formatDiagnostic);
  if (errors.length > lines.length) lines.push(`and ${count(errors.length - lines.length, 'more error')}`);
  throw refusals.cannotLaunch(lines.join('\n'));
}
