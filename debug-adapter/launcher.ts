import { refusals } from '../core/debugger/refusals';
import { Session } from '../core/debugger/session';
import { count } from '../core/debugger/wording';
import { TraceError, type Trace } from '../core/explore/trace/trace';
import { History } from '../core/history/history';
import { encodeText } from '../core/language/byte-strings';
import type { Adapter } from './adapter';
import type { StandardArguments } from './arguments';
import type { Reply } from './connection';
import { isHistoryFull } from './history-limit';
import { load, type Loaded } from './loading';
import { runPlainly } from './plain-run';
import { search } from './search';
import { sourceAt, sourceOfTrace } from './sources';
import { Task } from './task';
import { recordingOf } from './traces';

type Options = StandardArguments<'launch'>;

// A script may never send `configurationDone`. An editor that has begun to configure will, however slow it is.
const WAIT_FOR_SILENT_CLIENT_MILLISECONDS = 3000;
const WAIT_FOR_CONFIGURING_CLIENT_MILLISECONDS = 30_000;

/** Opens programs and traces, and starts them once the client has set its breakpoints, whichever comes first. */
export class Launcher {
  private options: Options | undefined;
  private isConfigured = false;
  private isConfiguring = false;
  private start: (() => void) | undefined;
  private patience: NodeJS.Timeout | undefined;

  constructor(private readonly adapter: Adapter) {}

  launch(options: Options): Task<void> {
    if (this.options || this.adapter.runner.isBusy) throw refusals.alreadyLaunched();
    return this.open(options);
  }

  /** Reads the file again. If that fails, the session goes on as it was. */
  restart(given: Options | undefined): Task<void> {
    if (!this.options) throw refusals.notLaunched();
    return this.open({ ...(given ?? this.options), seed: given?.seed ?? this.options.seed });
  }

  configured(): void {
    this.isConfigured = true;
    this.startIfReady();
  }

  /** The client has set breakpoints of some kind. */
  noteConfiguring(): void {
    this.isConfiguring = true;
    this.startIfReady();
  }

  /** A client that moves the program before `configurationDone` has started it itself. */
  cancelStart(): void {
    this.start = undefined;
    clearTimeout(this.patience);
  }

  private open(options: Options): Task<void> {
    const { adapter } = this;
    const loaded = load(options);
    return new Task((reply) => {
      if (loaded.trace) return this.openTrace(options, loaded, loaded.trace, reply);
      adapter.runner.abandon();
      if (options.noDebug && !options.explore) {
        adapter.begin(undefined);
        return this.opened(options, reply, () => runPlainly(adapter, loaded.program, options));
      }
      const session = this.newSession(options, loaded);
      adapter.begin({ session, source: sourceAt(loaded.path) });
      this.opened(options, reply, () => {
        if (options.explore) search(adapter, session, options);
        else adapter.run('Recording', session.start(options.stopOnEntry === true, false));
      });
    });
  }

  /** Plays the trace before answering, so that one which does not fit its program is refused. */
  private openTrace(options: Options, loaded: Loaded, trace: Trace, reply: Reply<void>): void {
    const { adapter } = this;
    const wasRunning = adapter.runner.isBusy;
    adapter.runner.abandon();
    adapter.runner.start({
      title: 'Opening the trace',
      steps: recordingOf(adapter, loaded.program, trace),
      request: reply.request,
      progress: () => count(trace.actions, 'action'),
      onTick: () => adapter.output.flush(true),
      done: ({ history, played }) => {
        const session = this.newSession(options, loaded);
        session.open(history, played);
        adapter.begin({ session, source: sourceOfTrace(loaded.path, trace.source) });
        this.opened(options, reply, () =>
          adapter.run('Replaying', session.start(options.stopOnEntry === true, true)),
        );
      },
      failed: (thrown) => {
        reply.fail(
          thrown instanceof TraceError ? refusals.cannotLaunch(`${loaded.path}: ${thrown.message}`) : thrown,
        );
        if (wasRunning && adapter.debuggee) adapter.stopped({ reason: 'pause' });
      },
    });
  }

  private opened(options: Options, reply: Reply<void>, start: () => void): void {
    const { adapter } = this;
    const isRestart = this.options !== undefined;
    this.options = options;
    this.isConfigured ||= isRestart;
    reply.send();
    // A client takes a launch to resume the program, but not a restart.
    if (isRestart) adapter.connection.announce('continued', { threadId: 1, allThreadsContinued: true });
    if (adapter.debuggee) adapter.breakpoints.bindAll();
    this.start = start;
    this.startIfReady();
  }

  private startIfReady(): void {
    const { start } = this;
    if (!start) return;
    clearTimeout(this.patience);
    if (this.isConfigured) {
      this.start = undefined;
      return start();
    }
    const wait = this.isConfiguring
      ? WAIT_FOR_CONFIGURING_CLIENT_MILLISECONDS
      : WAIT_FOR_SILENT_CLIENT_MILLISECONDS;
    // What has arrived meanwhile is read first.
    this.patience = setTimeout(() => (this.patience = setTimeout(() => this.configured())), wait);
  }

  private newSession({ seed, order = 'keys', maxActions }: Options, { program, test }: Loaded): Session {
    const { adapter } = this;
    return new Session(new History(adapter.newMachine(program, { seed, reversible: true })), {
      order,
      test,
      maxActions,
      isHistoryFull,
      log: (text) => adapter.output.write('console', `${text}\n`),
      reportCrash: (text) => adapter.output.write('stderr', encodeText(text)),
    });
  }
}
