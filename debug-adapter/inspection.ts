import type { DebugProtocol } from '@vscode/debugprotocol';
import { checkEdit, editIn } from '../core/debugger/edits';
import { evaluate, evaluateWithCalls } from '../core/debugger/expressions';
import { listThreads, MOST_THREADS, threadName } from '../core/debugger/goroutines';
import { refusals } from '../core/debugger/refusals';
import type { Rehearsal } from '../core/debugger/rehearsal';
import type { Session } from '../core/debugger/session';
import { stackPage, type StackFrame } from '../core/debugger/stack';
import { FULL } from '../core/debugger/value-text';
import { Inspector, type Children, type VariableRow } from '../core/debugger/variables';
import { count } from '../core/debugger/wording';
import type { Adapter } from './adapter';
import type { StandardArguments } from './arguments';
import { References } from './references';
import { respondThen, type Task } from './task';

interface Container {
  children: Children;
  frame: StackFrame | undefined;
  /** Set for a part of what a call returned. */
  rehearsal?: Rehearsal;
  /** The indexed children that the client has been shown, which it may then name. */
  shown: Map<string, VariableRow>;
}

const MOST_FRAMES = 10_000;
const MOST_VARIABLES = 10_000;
/** For a client that asks for everything at once. */
const MOST_VARIABLES_UNPAGED = 1000;

/** Threads, stacks and variables, with the references that the client holds to them. */
export class Inspection {
  private readonly frames = new References<StackFrame>('stack frame');
  private readonly containers = new References<Container>('variables reference');
  private hasToldOfCap = false;

  constructor(private readonly adapter: Adapter) {}

  forget(): void {
    this.frames.clear();
    this.containers.clear();
  }

  threads(session: Session): DebugProtocol.Thread[] {
    const { run, focus, frozen, hits } = session;
    const atBreakpoints = [...hits.waiting.keys()].filter((id) => run.goroutine(id).frame);
    const { threads, complete } = listThreads(run, [focus, ...frozen, ...atBreakpoints]);
    if (!complete && !this.hasToldOfCap) {
      this.hasToldOfCap = true;
      this.adapter.connection.tell(
        `Only ${count(MOST_THREADS, 'goroutine')} are listed as threads. The timeline has them all.`,
      );
    }
    return threads.map((goroutine) => ({
      id: goroutine.id,
      name: threadName(run, goroutine, frozen.has(goroutine.id)),
    }));
  }

  stackTrace({
    threadId,
    startFrame = 0,
    levels,
  }: StandardArguments<'stackTrace'>): DebugProtocol.StackTraceResponse['body'] {
    const { session, client } = this.adapter;
    const most = Math.min(levels || MOST_FRAMES, MOST_FRAMES);
    const { total, frames } = stackPage(session.run, session.existing(threadId), {
      start: startFrame,
      count: most,
      showsFailure: session.showsFailure,
    });
    const stackFrames = frames.map((frame): DebugProtocol.StackFrame => {
      const id = this.frames.add(frame);
      const { name, site } = frame;
      const isUsers = frame.frame ? !frame.frame.routine.library : session.isUserFile(site.file);
      if (isUsers) return { id, name, source: this.adapter.sourceOf(site.file), ...client.toClient(site) };
      if (!frame.frame) return { id, name, line: 0, column: 0, presentationHint: 'subtle' };
      // VS Code gives the origin as the reason for folding these frames away.
      const origin = frame.frame.routine.package?.origin === 'standard' ? "Go's library" : 'dependencies';
      const source: DebugProtocol.Source = {
        ...this.adapter.sourceOf(site.file),
        origin,
        presentationHint: 'deemphasize',
      };
      return { id, name, source, ...client.toClient(site), presentationHint: 'subtle' };
    });
    return { stackFrames, totalFrames: total };
  }

  scopes(frameId: number): DebugProtocol.Scope[] {
    const frame = this.frames.get(frameId);
    const inspector = this.inspectorIn(frame);
    const scope = (name: string, children: Children): DebugProtocol.Scope => ({
      name,
      expensive: false,
      ...this.refer(children, frame),
    });
    const globals = inspector.globals();
    return [
      // An edit changes what they hold, while their reference lasts.
      {
        ...scope('Locals', { ...inspector.locals(frame), named: () => inspector.locals(frame).named() }),
        presentationHint: 'locals',
      },
      ...(globals.namedCount > 0 ? [scope('Globals', globals)] : []),
    ];
  }

  variables(given: StandardArguments<'variables'>): DebugProtocol.Variable[] {
    const { rehearsal } = this.containers.get(given.variablesReference);
    return within(rehearsal, () => this.page(given));
  }

  private page({
    variablesReference,
    filter,
    start = 0,
    count: wanted,
  }: StandardArguments<'variables'>): DebugProtocol.Variable[] {
    const { children, frame, shown, rehearsal } = this.containers.get(variablesReference);
    const most = wanted ? Math.min(wanted, MOST_VARIABLES) : MOST_VARIABLES_UNPAGED;
    const allNamed = filter === 'indexed' ? [] : children.named();
    const named = allNamed.slice(start, wanted ? start + wanted : undefined);
    const first = Math.max(0, start - allNamed.length);
    const room = filter === 'named' ? 0 : Math.max(0, wanted ? most - named.length : most);
    const indexed = room > 0 ? children.indexed(first, room) : [];
    for (const entry of indexed) shown.set(entry.name, entry);
    const left = filter === 'named' || wanted ? 0 : children.indexedCount - first - indexed.length;
    const more: VariableRow[] = left > 0 ? [{ name: '…', content: count(left, 'more element') }] : [];
    return [...named, ...indexed, ...more].map((entry) => ({
      name: entry.name,
      value: this.inspectorIn(frame).text(entry),
      evaluateName: entry.expression,
      ...this.describe(entry, frame, rehearsal),
      // VS Code offers Set Value for all the rest.
      presentationHint: isSettable(entry) && !rehearsal ? undefined : { attributes: ['readOnly'] },
    }));
  }

  evaluate({
    expression,
    frameId,
    context,
  }: StandardArguments<'evaluate'>): DebugProtocol.EvaluateResponse['body'] {
    const { session, output } = this.adapter;
    const frame = frameId ? this.frames.get(frameId) : undefined;
    // Merely pointing at a call should not run it.
    const { place, rehearsal } =
      context === 'hover'
        ? { place: evaluate(session.run.machine, frame, expression), rehearsal: undefined }
        : evaluateWithCalls(session.run, frame, expression);
    if (rehearsal?.output && context === 'repl') {
      output.write('stdout', rehearsal.output);
      output.flush(false);
    }
    const entry: VariableRow = {
      name: expression,
      content: place ?? '(no value)',
      expression: expression.trim(),
    };
    const isCopied = context === 'clipboard' || context === 'variables';
    const room = isCopied ? FULL : context === 'repl' ? FULL / 50 : undefined;
    return within(rehearsal, () => ({
      result: this.inspectorIn(frame).text(entry, room),
      ...this.describe(entry, frame, rehearsal),
    }));
  }

  setVariable({ variablesReference, name, value }: StandardArguments<'setVariable'>): Task<NewValue> {
    const { entry, frame } = this.find({ variablesReference, name });
    if (!isSettable(entry) || this.containers.get(variablesReference).rehearsal)
      throw refusals.cannotEvaluate(`${name} cannot be set: Go code here could not assign to it`);
    return this.set(frame, entry.expression as string, value);
  }

  setExpression({ expression, value, frameId }: StandardArguments<'setExpression'>): Task<NewValue> {
    return this.set(frameId ? this.frames.get(frameId) : undefined, expression, value);
  }

  private set(frame: StackFrame | undefined, target: string, value: string): Task<NewValue> {
    const { idleSession: session, connection, client } = this.adapter;
    const planned = editIn(session, frame, target, value);
    checkEdit(session, planned);
    if (!session.run.history.atTip) connection.announce('revgo/editNeedsBranch', planned);
    this.adapter.edit(planned);
    const entry: VariableRow = {
      name: target,
      expression: target,
      content: evaluate(session.run.machine, frame, target),
    };
    return respondThen({ value: this.inspectorIn(frame).text(entry), ...this.describe(entry, frame) }, () => {
      if (client.says.supportsInvalidatedEvent)
        connection.announce('invalidated', { areas: ['variables', 'threads'] });
      connection.announce('revgo/runEdited', {});
    });
  }

  /** A child of a container, or else an expression. */
  find({ variablesReference, name, frameId }: StandardArguments<'dataBreakpointInfo'>): {
    entry: VariableRow;
    frame: StackFrame | undefined;
  } {
    if (!variablesReference) {
      const frame = frameId ? this.frames.get(frameId) : undefined;
      const content = evaluate(this.adapter.session.run.machine, frame, name);
      return { entry: { name, content, expression: name.trim() }, frame };
    }
    const { children, frame, shown } = this.containers.get(variablesReference);
    const entry = shown.get(name) ?? children.named().find((named) => named.name === name);
    if (!entry) throw refusals.unknownVariable(name);
    return { entry, frame };
  }

  private inspectorIn(at: StackFrame | undefined): Inspector {
    const { session } = this.adapter;
    return new Inspector(
      session.run,
      () => session.waiters(),
      at?.frame?.routine.package ?? session.program.package,
    );
  }

  private describe(
    entry: VariableRow,
    frame: StackFrame | undefined,
    rehearsal?: Rehearsal,
  ): Expandable & { type?: string } {
    const inspector = this.inspectorIn(frame);
    const children = inspector.childrenOf(entry);
    const type = this.adapter.client.says.supportsVariableType ? inspector.typeName(entry) : undefined;
    return { type, ...(children ? this.refer(children, frame, rehearsal) : { variablesReference: 0 }) };
  }

  private refer(children: Children, frame: StackFrame | undefined, rehearsal?: Rehearsal): Expandable {
    return {
      variablesReference: this.containers.add({ children, frame, rehearsal, shown: new Map() }),
      namedVariables: children.namedCount,
      indexedVariables: Math.min(children.indexedCount, 2 ** 31 - 1) || undefined,
    };
  }
}

function within<Result>(rehearsal: Rehearsal | undefined, look: () => Result): Result {
  return rehearsal ? rehearsal.during(look) : look();
}

function isSettable({ content, expression }: VariableRow): boolean {
  return expression !== undefined && typeof content !== 'string' && content.storage !== undefined;
}

type NewValue = DebugProtocol.SetVariableResponse['body'];
type Expandable = Pick<DebugProtocol.Variable, 'variablesReference' | 'namedVariables' | 'indexedVariables'>;
