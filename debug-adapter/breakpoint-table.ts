import type { DebugProtocol } from '@vscode/debugprotocol';
import {
  Breakpoints,
  type Binding,
  type DataRequest,
  type FunctionRequest,
  type LineRequest,
} from '../core/debugger/breakpoints';
import { dataTarget, type DataTarget } from '../core/debugger/data-targets';
import { Refusal } from '../core/debugger/refusals';
import type { FailureFilter } from '../core/debugger/stops';
import type { Adapter } from './adapter';
import type { StandardArguments } from './arguments';
import { pathFromClient } from './client';
import { load } from './loading';
import { isProgramSource, sourceAt, type ProgramSource, type SourceName } from './sources';

export const failureFilters: (DebugProtocol.ExceptionBreakpointsFilter & { filter: FailureFilter })[] = [
  {
    filter: 'panic',
    label: 'Panics',
    description: 'A panic that is not recovered, or a fatal error.',
    default: true,
  },
  { filter: 'deadlock', label: 'Deadlocks', description: 'No goroutine can ever move again.', default: true },
];

/** A program in which line breakpoints can be set. */
interface Target {
  source: ProgramSource;
  breakpoints: Breakpoints;
}

/** The breakpoints that the client has asked for. They may come before the launch, and they outlive a restart. */
export class BreakpointTable {
  private readonly lines = new Map<string, { source: SourceName; requests: LineRequest[] }>();
  private functions: FunctionRequest[] = [];
  private data: DataRequest[] = [];
  private filters = new Set(failureFilters.map(({ filter }) => filter));
  private readonly targets: DataTarget[] = [];
  /** By id, what the client was last told. */
  private readonly told = new Map<number, string>();
  private lastId = 0;
  private expected: Target | undefined;

  constructor(private readonly adapter: Adapter) {}

  setLines({
    source,
    breakpoints,
    lines = [],
  }: StandardArguments<'setBreakpoints'>): DebugProtocol.Breakpoint[] {
    const requests = (breakpoints ?? lines.map((line) => ({ line }))).map((given) => ({
      ...given,
      ...this.adapter.client.fromClient(given),
      id: ++this.lastId,
    }));
    const key = source.sourceReference ? String(source.sourceReference) : pathFromClient(source.path ?? '');
    this.lines.delete(key);
    this.lines.set(key, { source, requests });
    return this.remember(this.bindLines(source, requests));
  }

  setFunctions({ breakpoints }: StandardArguments<'setFunctionBreakpoints'>): DebugProtocol.Breakpoint[] {
    this.functions = breakpoints.map((given) => ({ ...given, id: ++this.lastId }));
    return this.remember(this.bindFunctions());
  }

  setData({ breakpoints }: StandardArguments<'setDataBreakpoints'>): DebugProtocol.Breakpoint[] {
    this.data = breakpoints.map((given) => ({
      ...given,
      id: ++this.lastId,
      target: this.targetOf(given.dataId),
    }));
    return this.remember(this.bindData());
  }

  setFilters(names: string[]): DebugProtocol.Breakpoint[] {
    this.filters = new Set(
      failureFilters.map(({ filter }) => filter).filter((filter) => names.includes(filter)),
    );
    if (this.adapter.debuggee) this.adapter.session.filters = this.filters;
    return names.map((name) => {
      const verified = this.filters.has(name as FailureFilter);
      return verified ? { verified } : { verified, message: 'There is no such filter.' };
    });
  }

  locations(range: StandardArguments<'breakpointLocations'>): DebugProtocol.BreakpointLocation[] {
    const { debuggee, client } = this.adapter;
    if (!debuggee || !isProgramSource(debuggee.source, range.source)) return [];
    const { line, column = 0, endLine = line, endColumn = Infinity } = range;
    const sites = new Map(
      debuggee.session.breakpoints.sites.statements.map(({ site }) => [site.start, site]),
    );
    return [...sites.values()]
      .map((site) => client.toClient(site))
      .filter(
        (at) =>
          (at.line - line || at.column - column) >= 0 && (at.line - endLine || at.column - endColumn) <= 0,
      );
  }

  dataInfo(
    variable: StandardArguments<'dataBreakpointInfo'>,
  ): DebugProtocol.DataBreakpointInfoResponse['body'] {
    try {
      const { entry, frame } = this.adapter.inspection.find(variable);
      const storage = typeof entry.content === 'string' ? undefined : entry.content.storage;
      if (!storage)
        return { dataId: null, description: 'This value is not in a variable that can be written.' };
      const description = entry.expression ?? entry.name;
      const index = this.targets.push(dataTarget(this.adapter.session.run, description, storage, frame)) - 1;
      return { dataId: dataIdAt(index), description, accessTypes: ['write'], canPersist: false };
    } catch (thrown) {
      if (thrown instanceof Refusal) return { dataId: null, description: thrown.message };
      throw thrown;
    }
  }

  /** Sets them all in a session that has just been launched. */
  bindAll(): void {
    this.expected = undefined;
    this.adapter.session.filters = this.filters;
    for (const { source, requests } of this.lines.values()) this.announce(this.bindLines(source, requests));
    this.announce(this.bindFunctions());
    this.rebindData();
  }

  /** For a new run of the same session, whose variables are its own. */
  rebindData(): void {
    this.announce(this.bindData());
  }

  private bindLines(source: SourceName, requests: LineRequest[]): DebugProtocol.Breakpoint[] {
    const { debuggee } = this.adapter;
    const target = debuggee
      ? { source: debuggee.source, breakpoints: debuggee.session.breakpoints }
      : this.expect(source);
    if (!target) return requests.map(pending);
    if (!isProgramSource(target.source, source)) {
      const problem = target.source.sourceReference
        ? 'The trace was recorded from other source. Set breakpoints in the copy that it carries.'
        : 'This file is not the program being debugged.';
      return requests.map(({ id }) => this.describe({ id, problem }));
    }
    return target.breakpoints.setLines(requests).map((binding, index) => {
      const described = this.describe(binding, target.source);
      // With a column, an editor would draw it as a breakpoint inside the line.
      return requests[index].column === undefined ? { ...described, column: undefined } : described;
    });
  }

  /**
   * Breakpoints that come before the launch get a real answer if they are in the first file that is named.
   * An editor names every file that has some, and compiling them all would hold the launch up.
   */
  private expect(source: SourceName): Target | undefined {
    if (!this.expected && /\.r?go$/.test(source.path ?? '') && this.lines.size === 1) {
      try {
        const { path, program } = load({ program: source.path });
        this.expected = { source: sourceAt(path), breakpoints: new Breakpoints(program) };
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
      }
    }
    return this.expected && isProgramSource(this.expected.source, source) ? this.expected : undefined;
  }

  private bindFunctions(): DebugProtocol.Breakpoint[] {
    const bindings = this.adapter.debuggee?.session.breakpoints.setFunctions(this.functions);
    return bindings?.map((binding) => this.describe(binding)) ?? this.functions.map(pending);
  }

  private bindData(): DebugProtocol.Breakpoint[] {
    const session = this.adapter.debuggee?.session;
    const bindings = session?.breakpoints.setData(session.run, this.data);
    return bindings?.map((binding) => this.describe(binding)) ?? this.data.map(pending);
  }

  private targetOf(dataId: string): DataTarget | undefined {
    return this.targets.find((_, index) => dataIdAt(index) === dataId);
  }

  private describe(
    { id, site, problem }: Binding,
    source = this.adapter.launched.source,
  ): DebugProtocol.Breakpoint {
    if (problem !== undefined) return { id, verified: false, message: problem, reason: 'failed' };
    const { client } = this.adapter;
    return {
      id,
      verified: true,
      ...(site && { source: client.sourceToClient(source), ...client.toClient(site) }),
    };
  }

  private remember(breakpoints: DebugProtocol.Breakpoint[]): DebugProtocol.Breakpoint[] {
    for (const breakpoint of breakpoints) this.told.set(breakpoint.id as number, JSON.stringify(breakpoint));
    return breakpoints;
  }

  private announce(breakpoints: DebugProtocol.Breakpoint[]): void {
    const changed = breakpoints.filter((one) => this.told.get(one.id as number) !== JSON.stringify(one));
    for (const breakpoint of this.remember(changed)) {
      this.adapter.connection.announce('breakpoint', { reason: 'changed', breakpoint });
    }
  }
}

function pending({ id }: { id: number }): DebugProtocol.Breakpoint {
  return { id, verified: false, reason: 'pending', message: 'No program is being debugged yet.' };
}

/** A client may keep an id from an earlier session, which must not name a variable of this one. */
function dataIdAt(index: number): string {
  return `${process.pid}:${index}`;
}
