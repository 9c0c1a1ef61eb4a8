import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type {
  Action,
  ActiveLines,
  ArgumentsOf,
  Events,
  Requests,
  ResponseOf,
} from '../debug-adapter/protocol';
import { inform, reportFailure, showProgress, warn, type Progress } from './notifications';
import { findActionAtCut } from './queries';
import type { ViewState } from './view-messages';
import { count } from './wording';

const pollMilliseconds = 500;
const editMilliseconds = 200;
const resumingRequest = /^(configurationDone|restart|continue|reverseContinue|next|step(In|Out|Back))$/;

export interface SessionListener {
  changed(session: EditorSession): void;
  selected(session: EditorSession, action: Action | undefined): void;
}

/** One debug session: its typed requests, and its state as last seen. */
export class EditorSession {
  snapshot: ViewState | undefined;
  private stoppedGoroutine = 1;
  private refreshes = 0;
  private schedules: number | undefined;
  private timer: NodeJS.Timeout | undefined;
  private progress: Progress | undefined;
  private readonly editTimers = new Map<vscode.TextDocument, NodeJS.Timeout>();

  constructor(
    readonly debugSession: vscode.DebugSession,
    private readonly listener: SessionListener,
  ) {
    if (debugSession.configuration.explore) {
      const cancel = (): void => void vscode.debug.stopDebugging(debugSession);
      this.progress = showProgress('Finding a failing schedule', cancel);
    }
  }

  readonly ask = async <Name extends keyof Requests>(
    name: Name,
    requestArguments: ArgumentsOf<Name>,
  ): Promise<ResponseOf<Name>> => this.debugSession.customRequest(name, requestArguments);

  /** For a request that changes the session and sends no `stopped`. */
  async change<Name extends keyof Requests>(name: Name, requestArguments: ArgumentsOf<Name>): Promise<void> {
    await this.ask(name, requestArguments);
    await this.refresh();
  }

  /** The goroutine in focus in the Call Stack view. */
  get goroutine(): number {
    const item = vscode.debug.activeStackItem;
    return item?.session.id === this.debugSession.id ? item.threadId : this.stoppedGoroutine;
  }

  /** Shows in the Recording view what moving this action would move. With none, it shows nothing. */
  select(action: Action | undefined): void {
    this.listener.selected(this, action);
  }

  async uriOf(file: string): Promise<vscode.Uri> {
    const { source } = await this.ask('revgo/source', { file });
    // A copy that the adapter serves has no path, and VS Code opens it under its name.
    return vscode.debug.asDebugSourceUri({ ...source, path: source.path ?? source.name }, this.debugSession);
  }

  /** Refused unless the document is one of the program's files, as it was run. */
  linesOf({ scheme, query, fsPath }: vscode.Uri): Promise<ActiveLines> {
    const sourceReference = scheme === 'debug' ? Number(new URLSearchParams(query).get('ref')) : undefined;
    return this.ask('revgo/lines', { source: { path: fsPath, sourceReference } });
  }

  /** The adapter sees only what is saved, and lines would point at the wrong text. */
  noteEdit(document: vscode.TextDocument): void {
    clearTimeout(this.editTimers.get(document));
    const tell = (): void => {
      this.editTimers.delete(document);
      const text = document.isDirty && !document.isClosed ? document.getText() : undefined;
      // It fails only if the session has not launched yet or has just ended.
      this.change('revgo/edited', { path: document.uri.fsPath, text }).catch(() => {});
    };
    this.editTimers.set(document, setTimeout(tell, editMilliseconds));
  }

  observe(message: DebugProtocol.Event | DebugProtocol.Response): void {
    if ('event' in message) this.observeEvent(message);
    else if (message.success && resumingRequest.test(message.command)) this.refreshLater();
  }

  dispose(): void {
    this.abandonRefresh();
    this.endProgress();
  }

  private observeEvent({ event, body }: DebugProtocol.Event): void {
    switch (event) {
      case 'stopped':
        this.stoppedGoroutine = body.threadId ?? this.stoppedGoroutine;
        return void this.refresh();
      case 'continued':
        return this.refreshLater();
      case 'progressStart':
      case 'progressUpdate':
        return this.progress?.report(body.message ?? '');
      case 'revgo/widened':
        return void inform((body as Events['revgo/widened']).explanation);
      case 'revgo/runEdited':
        return void this.refresh();
      case 'revgo/editNeedsBranch':
        return void this.offerBranchForEdit(body).catch(reportFailure);
      case 'revgo/sourceChanged':
        return void this.offerRestart(body);
      case 'revgo/restartFailed':
        // A notification shows one line, which a file's folders would fill. The console has them.
        return reportFailure(`Not restarted: ${body.message.replace(/^.*[\\/](?=[^\\/]+:\d+:\d+: )/gm, '')}`);
      case 'revgo/endOfRecording':
        return void this.offerWaysOn(body).catch(reportFailure);
      case 'revgo/explored':
        return this.reportSearch(body);
    }
  }

  async offerWaysOn({ goroutine }: Events['revgo/endOfRecording']): Promise<void> {
    const choice = await inform(
      `The recording of goroutine ${goroutine} ends here. To go on, replay what the others did, or drop it.`,
      'Replay the Rest',
      'Branch Here',
    );
    if (choice) await this.ask(choice === 'Branch Here' ? 'revgo/branch' : 'revgo/replayAll', {});
  }

  private async offerBranchForEdit(planned: Events['revgo/editNeedsBranch']): Promise<void> {
    const before = await this.ask('revgo/state', {});
    const undone = count(before.recorded - before.done, 'action');
    const text = `To set ${planned.edit.target} here, the ${undone} that you have rolled back must be dropped.`;
    if (!(await inform(text, 'Branch and Set'))) return;
    if ((await this.ask('revgo/state', {})).done !== before.done)
      throw new Error('The program has moved since. Set the value again.');
    await this.ask('revgo/branch', {});
    await this.ask('revgo/edit', planned);
  }

  private async offerRestart({ message }: Events['revgo/sourceChanged']): Promise<void> {
    if (await warn(message, 'Restart'))
      await vscode.commands.executeCommand('workbench.action.debug.restart');
  }

  /** Findings get no notification, which would cover the panel that lists them. */
  private reportSearch({ runs, finding }: Events['revgo/explored']): void {
    this.endProgress();
    this.schedules = runs;
    if (finding) void this.refresh();
    else void inform(`No failure in ${count(runs, 'schedule')}. That is no proof that there is none.`);
  }

  private async refresh(): Promise<void> {
    const refresh = this.abandonRefresh();
    try {
      const state = await this.ask('revgo/state', {});
      const running = state.status === 'running';
      const focus = running ? undefined : await findActionAtCut(this.ask, this.stoppedGoroutine);
      if (refresh !== this.refreshes) return;
      this.snapshot = { session: this.debugSession.id, state, focus, schedules: this.schedules };
      this.listener.changed(this);
      if (running) this.refreshLater();
    } catch {
      // The session has not launched yet or has just ended. Its next stop, if any, refreshes it.
    }
  }

  private refreshLater(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), pollMilliseconds);
  }

  private abandonRefresh(): number {
    clearTimeout(this.timer);
    return ++this.refreshes;
  }

  private endProgress(): void {
    this.progress?.end();
    this.progress = undefined;
  }
}
