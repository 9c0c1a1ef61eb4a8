import type { PlannedEdit } from '../core/debugger/edits';
import { refusals } from '../core/debugger/refusals';
import type { Session } from '../core/debugger/session';
import type { Stop } from '../core/debugger/stops';
import { count } from '../core/debugger/wording';
import { Interrupted } from '../core/debugger/work';
import type { SourceFile } from '../core/language/source-file';
import { Machine, type MachineOptions } from '../core/machine/machine';
import type { Program } from '../core/machine/program';
import { isMemoryExhausted } from '../host/memory';
import { BreakpointTable } from './breakpoint-table';
import { Client } from './client';
import type { Connection } from './connection';
import { Inspection } from './inspection';
import { Launcher } from './launcher';
import type { Launched } from './loading';
import { ProgramOutput } from './program-output';
import type { Source } from './protocol';
import { Runner, type Steps } from './runner';
import type { Sources } from './sources';
import { respondThen, Task } from './task';

export interface Debuggee extends Launched {
  session: Session;
  sources: Sources;
}

const stopReasons: Record<Stop['reason'], string> = {
  entry: 'entry',
  step: 'step',
  pause: 'pause',
  failure: 'exception',
  exit: 'exit',
  line: 'breakpoint',
  function: 'function breakpoint',
  data: 'data breakpoint',
  channel: 'data breakpoint',
};

/** What the requests share: the program being debugged, and the rules for moving it. */
export class Adapter {
  client = new Client();
  debuggee: Debuggee | undefined;
  readonly runner: Runner;
  /** Those that are working out an `inquiry`. */
  readonly inquiries = new Set<Runner>();
  readonly output: ProgramOutput;
  readonly launcher = new Launcher(this);
  readonly breakpoints = new BreakpointTable(this);
  readonly inspection = new Inspection(this);
  /** Whether a program has been launched and its end not yet announced. */
  private isLive = false;

  constructor(readonly connection: Connection) {
    this.runner = new Runner(connection, () => this.client);
    this.output = new ProgramOutput((category, output) =>
      connection.announce('output', { category, output }),
    );
  }

  get session(): Session {
    return this.launched.session;
  }

  /** For a request that moves. */
  get idleSession(): Session {
    const { session } = this;
    if (!this.isLive) throw refusals.terminated();
    if (this.runner.isBusy) throw refusals.running();
    return session;
  }

  get launched(): Debuggee {
    if (!this.debuggee) throw refusals.notLaunched();
    return this.debuggee;
  }

  sourceOf(file: SourceFile): Source {
    return this.client.sourceToClient(this.launched.sources.sourceOf(file));
  }

  /** With no debuggee, the program runs without the debugger. */
  begin(debuggee: Debuggee | undefined): void {
    this.debuggee = debuggee;
    this.isLive = true;
    this.inspection.forget();
  }

  newMachine(program: Program, options: MachineOptions): Machine {
    return new Machine(program, {
      ...options,
      isMemoryExhausted,
      output: (stream, bytes) => this.output.write(stream, bytes),
    });
  }

  /** As the standard requests move: the response comes first, and `stopped` when the work is over. */
  resume<Body>(title: string, steps: Steps<Stop>, body: Body): Task<Body> {
    return respondThen(body, () => this.run(title, steps));
  }

  /** With no stop, the work has ended the session. */
  run(title: string, steps: Steps<Stop | undefined>, progress = () => this.progress()): void {
    this.launcher.cancelStart();
    this.runner.start({
      title,
      steps,
      progress,
      onTick: () => this.output.flush(true),
      done: (stop) => stop && this.stopped(stop),
      failed: (thrown) => {
        if (!(thrown instanceof Interrupted))
          this.connection.tell(refusals.internalError(String(thrown)).message);
        this.stopped({ reason: 'pause' });
      },
    });
  }

  /** As the custom requests move: the response comes when the work is over, or interrupted, and then `stopped`. */
  move<Body>(title: string, steps: Steps<Stop>, answer: (interrupted: boolean) => Body): Task<Body> {
    return new Task((reply) => {
      const conclude = (stop: Stop, respond: () => void): void => {
        try {
          respond();
        } catch (thrown) {
          reply.fail(thrown);
        }
        this.moved(stop);
      };
      this.launcher.cancelStart();
      this.runner.start({
        title,
        steps,
        request: reply.request,
        progress: () => this.progress(),
        onLong: () => this.continued(),
        done: (stop) => conclude(stop, () => reply.send(answer(false))),
        failed: (thrown) =>
          conclude({ reason: 'pause' }, () =>
            thrown instanceof Interrupted ? reply.send(answer(true)) : reply.fail(thrown),
          ),
      });
    });
  }

  /** Records an edit that has been checked. */
  edit({ goroutine, edit }: PlannedEdit): void {
    const session = this.idleSession;
    const action = session.intervene(session.existing(goroutine), edit);
    session.hits.noteSeen(goroutine);
    this.launcher.cancelStart();
    const id = session.run.history.idOf(action);
    this.connection.tell(
      `The run was edited: ${edit.target} = ${edit.value}. That is action ${id}, which can be rolled back.`,
    );
  }

  /** Ends a custom move. Without `continued`, VS Code keeps showing why the other threads last stopped. */
  moved(stop: Stop): void {
    this.continued();
    this.stopped(stop);
  }

  private continued(): void {
    this.connection.announce('continued', { threadId: this.session.focus, allThreadsContinued: true });
  }

  stopped(stop: Stop): void {
    const { connection, session } = this;
    const { reason, description, summary, explanation, breakpoints } = stop;
    const { widening } = session.arrive(stop);
    this.inspection.forget();
    // Go's own report of a panic has been printed already.
    if (explanation && !(reason === 'failure' && session.run.failure?.kind === 'panic')) {
      this.output.write('console', `${explanation}\n`);
    }
    if (widening) this.output.write('console', `${widening}\n`);
    this.output.flush(false);
    connection.announce('stopped', {
      reason: stopReasons[reason],
      threadId: session.focus,
      allThreadsStopped: true,
      description,
      text: summary ?? explanation,
      hitBreakpointIds: breakpoints?.length ? breakpoints : undefined,
    });
    if (widening) connection.announce('revgo/widened', { explanation: widening });
    if (stop.endOfRecording) connection.announce('revgo/endOfRecording', { goroutine: session.focus });
  }

  /** With a status if the program has run to its end. */
  terminated(exitCode?: number): void {
    if (!this.isLive) return;
    this.isLive = false;
    this.output.flush(false);
    if (exitCode !== undefined) this.connection.announce('exited', { exitCode });
    this.connection.announce('terminated', undefined);
  }

  /** Gives up whatever is under way and ends the session. */
  terminate(): void {
    this.launcher.cancelLoading();
    this.launcher.cancelStart();
    this.runner.abandon();
    this.terminated();
  }

  private progress(): string {
    const { done, recorded } = this.session.run.history;
    return done === recorded
      ? `${count(recorded, 'action')} recorded`
      : `${count(done, 'action')} done of ${recorded.toLocaleString('en')}`;
  }
}
