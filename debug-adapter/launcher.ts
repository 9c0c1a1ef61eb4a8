import { basename } from 'node:path';
import { Refusal, refusals } from '../core/debugger/refusals';
import { Session } from '../core/debugger/session';
import { count } from '../core/debugger/wording';
import { TraceError, type Trace } from '../core/explore/trace/trace';
import { History } from '../core/history/history';
import { encodeText } from '../core/language/byte-strings';
import type { Adapter, Debuggee } from './adapter';
import type { StandardArguments } from './arguments';
import type { Reply } from './connection';
import { isHistoryFull } from './history-limit';
import { load, type Launched } from './loading';
import { runPlainly } from './plain-run';
import { search } from './search';
import { Sources } from './sources';
import { Task } from './task';
import { recordingOf } from './traces';

type Options = StandardArguments<'launch'>;

// A script may never send `configurationDone`. An editor that has begun to configure will, however slow it is.
const WAIT_FOR_SILENT_CLIENT_MILLISECONDS = 3000;
const WAIT_FOR_CONFIGURING_CLIENT_MILLISECONDS = 30_000;
const LONG_LOAD_MILLISECONDS = 200;
const LOADING_PROGRESS = 'revgo-loading';

/** Opens programs and traces, and starts them once the client has set its breakpoints, whichever comes first. */
export class Launcher {
  private options: Options | undefined;
  private isConfigured = false;
  private isConfiguring = false;
  private start: (() => void) | undefined;
  private patience: NodeJS.Timeout | undefined;
  private loading: { reply: Reply<void>; endProgress(): void } | undefined;
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly adapter: Adapter) {}

  launch(options: Options): Task<void> {
    if (this.options || this.adapter.runner.isBusy) throw refusals.alreadyLaunched();
    return new Task((reply) => this.load(options, reply, reply.fail));
  }

  /** Reads the file again. If that fails, the session goes on as it was. */
  restart(given: Options | undefined): Task<void> {
    if (!this.options) throw refusals.notLaunched();
    const { client, connection } = this.adapter;
    const options = { ...(given ?? this.options), seed: given?.seed ?? this.options.seed };
    return new Task((reply) =>
      this.load(options, reply, (thrown) => {
        // VS Code drops the adapter, and with it the recording, when it hears that a restart has failed.
        if (!client.isVsCode || !(thrown instanceof Refusal)) return reply.fail(thrown);
        reply.send();
        connection.tell(`The program was not restarted:\n${thrown.message}`);
        connection.announce('revgo/restartFailed', { message: thrown.message });
      }),
    );
  }

  get isLoading(): boolean {
    return this.loading !== undefined;
  }

  afterLoading(next: () => void): void {
    this.waiting.push(next);
  }

  /** With a request or a progress report, only if that is the loading's. */
  cancelLoading(which?: { requestId?: number; progressId?: string }): void {
    const { loading } = this;
    if (!loading) return;
    if (which && which.requestId !== loading.reply.request && which.progressId !== LOADING_PROGRESS) return;
    this.endLoading(() => loading.reply.fail(refusals.interrupted()));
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

  private load(options: Options, reply: Reply<void>, fail: (thrown: unknown) => void): void {
    const loading = (this.loading = { reply, endProgress: this.showProgress(reply.request) });
    const unlessCancelled = (conclude: () => void): void => {
      if (this.loading === loading) this.endLoading(conclude);
    };
    load(options).then(
      (loaded) => unlessCancelled(() => this.open(options, loaded, reply, fail)),
      (thrown) => unlessCancelled(() => fail(thrown)),
    );
  }

  private endLoading(conclude: () => void): void {
    const { loading } = this;
    this.loading = undefined;
    loading?.endProgress();
    try {
      conclude();
    } catch (thrown) {
      loading?.reply.fail(thrown);
    }
    for (const next of this.waiting.splice(0)) next();
  }

  /** Returns the function that ends it. */
  private showProgress(requestId: number): () => void {
    const { client, connection } = this.adapter;
    const progressId = LOADING_PROGRESS;
    let isShown = false;
    const timer = setTimeout(() => {
      isShown = client.says.supportsProgressReporting === true;
      if (isShown)
        connection.announce('progressStart', {
          progressId,
          title: 'Loading packages',
          requestId,
          cancellable: true,
        });
    }, LONG_LOAD_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      if (isShown) connection.announce('progressEnd', { progressId });
    };
  }

  private open(
    options: Options,
    loaded: Launched,
    reply: Reply<void>,
    fail: (thrown: unknown) => void,
  ): void {
    const { adapter } = this;
    for (const warning of loaded.target?.warnings ?? []) adapter.connection.tell(warning);
    if (loaded.trace) return this.openTrace(options, loaded, loaded.trace, reply, fail);
    adapter.runner.abandon();
    if (options.noDebug && !options.explore) {
      adapter.begin(undefined);
      return this.opened(options, reply, () => runPlainly(adapter, loaded.program, options));
    }
    const debuggee = this.newDebuggee(options, loaded);
    adapter.begin(debuggee);
    this.opened(options, reply, () => {
      if (options.explore) search(adapter, debuggee.session, options);
      else adapter.run('Recording', debuggee.session.start(options.stopOnEntry === true, false));
    });
  }

  /** Plays the trace before answering, so that one which does not fit its program is refused. */
  private openTrace(
    options: Options,
    loaded: Launched,
    trace: Trace,
    reply: Reply<void>,
    fail: (thrown: unknown) => void,
  ): void {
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
        const debuggee = this.newDebuggee(options, loaded);
        const { session } = debuggee;
        session.open(history, played);
        adapter.begin(debuggee);
        this.opened(options, reply, () =>
          adapter.run('Replaying', session.start(options.stopOnEntry === true, true)),
        );
      },
      failed: (thrown) => {
        fail(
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

  private newDebuggee(options: Options, loaded: Launched): Debuggee {
    const { connection } = this.adapter;
    const sources = new Sources(loaded.program, {
      tracePath: loaded.trace && loaded.path,
      onChange(file) {
        const message = `${basename(file)} has changed since this run began, so the debugger shows a copy of the text that ran.`;
        connection.tell(message);
        connection.announce('revgo/sourceChanged', { file, message });
      },
    });
    return { ...loaded, sources, session: this.newSession(options, loaded) };
  }

  private newSession({ seed, order = 'keys', maxActions }: Options, { program, test }: Launched): Session {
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
