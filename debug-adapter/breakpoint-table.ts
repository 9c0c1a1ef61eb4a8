import type { DebugProtocol } from '@vscode/debugprotocol';
import { loadProgram } from '../core/compiler/load';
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
import { baseName, withoutLinks } from '../core/debugger/wording';
import type { SourceFile } from '../core/language/source-file';
import { readSource, SourceError } from '../host/read-source';
import type { Adapter } from './adapter';
import type { StandardArguments } from './arguments';
import { pathFromClient } from './client';
import type { SourceName } from './protocol';
import { Sources } from './sources';

export const failureFilters: (DebugProtocol.ExceptionBreakpointsFilter & { filter: FailureFilter })[] = [
  {
    filter: 'panic',
    label: 'Panics',
    description: 'A panic that is not recovered, or a fatal error.',
    default: true,
  },
  { filter: 'deadlock', label: 'Deadlocks', description: 'No goroutine can ever move again.', default: true },
  {
    filter: 'test',
    label: 'Failed Tests',
    description: 'Stops where a test first fails, while its variables can be seen.',
    default: true,
  },
];

/** A program in which line breakpoints can be set. */
interface Breakable {
  sources: Sources;
  breakpoints: Breakpoints;
}

/** The breakpoints that the client has asked for. They may come before the launch, and they outlive a restart. */
export class BreakpointTable {
  private readonly lines = new Map<string, { source: SourceName; requests: LineRequest[] }>();
  private functions: FunctionRequest[] = [];
  private data: DataRequest[] = [];
  /** A client that names no filters hears of a failed test when the run ends. */
  private filters = new Set<FailureFilter>(['panic', 'deadlock']);
  private readonly targets: DataTarget[] = [];
  /** By id, what the client was last told. */
  private readonly told = new Map<number, string>();
  private lastId = 0;
  private expected: Breakable | undefined;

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
    const key = keyOf(source);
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
    const file = debuggee?.sources.fileNamed(range.source);
    if (!debuggee || !file || debuggee.sources.isChanged(file, range.source)) return [];
    const { line, column = 0, endLine = line, endColumn = Infinity } = range;
    return (debuggee.session.breakpoints.sitesIn(file)?.places ?? [])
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
    const program = debuggee
      ? { sources: debuggee.sources, breakpoints: debuggee.session.breakpoints }
      : this.expect(source);
    if (!program) return requests.map(pending);
    const { sources, breakpoints } = program;
    const file = sources.fileNamed(source);
    const sites = file && breakpoints.sitesIn(file);
    if (!sites) return requests.map(({ id }) => this.describe({ id, problem: this.whyNotIn(source, file) }));

    const compiled = requests.flatMap((request) => {
      const line = sources.compiledLine(file, source, request.line);
      return line === undefined ? [] : { ...request, line };
    });
    const bindings = breakpoints.setLines(keyOf(source), sites, compiled);
    return requests.map(({ id, line, column }) => {
      const index = compiled.findIndex((request) => request.id === id);
      if (index < 0)
        return this.describe({
          id,
          problem: 'This part of the file has changed. Restart to run the new text.',
        });
      const { place, ...binding } = bindings[index];
      if (!place) return this.describe(binding);
      const at = this.adapter.client.toClient({ ...place, line: place.line + line - compiled[index].line });
      // The source goes back as it was named, or an editor would move the breakpoint to the file's other path.
      const named = { name: sources.sourceOf(file).name, ...source };
      // With a column, an editor would draw it as a breakpoint inside the line.
      return {
        id,
        verified: true,
        source: named,
        line: at.line,
        column: column === undefined ? column : at.column,
      };
    });
  }

  private whyNotIn({ path = '' }: SourceName, file: SourceFile | undefined): string {
    const { debuggee } = this.adapter;
    const isNamesake = debuggee?.program.userPackages.some(({ files }) =>
      files.some(({ source }) => baseName(source.name) === baseName(path)),
    );
    if (debuggee?.trace && isNamesake)
      return 'The trace was recorded from other source. Set breakpoints in the copy that it carries.';
    if (debuggee?.program.library !== 'go') return 'This file is not the program being debugged.';
    const cure = 'To stop in a package outside the main module, name it in the launch option stepInto.';
    return file ? cure : `This file is not among those recorded statement by statement. ${cure}`;
  }

  /**
   * Breakpoints that come before the launch get a real answer if they are in the first file that is named, and that
   * is a whole program. An editor names every file that has some, and compiling them all would hold the launch up.
   */
  private expect(source: SourceName): Breakable | undefined {
    const path = pathFromClient(source.path ?? '');
    if (!this.expected && /\.r?go$/.test(path) && this.lines.size === 1) {
      try {
        const { program } = loadProgram(readSource(path));
        this.expected = program && { sources: new Sources(program), breakpoints: new Breakpoints(program) };
      } catch (thrown) {
        if (!(thrown instanceof SourceError)) throw thrown;
      }
    }
    return this.expected?.sources.fileNamed(source) && this.expected;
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

  private describe({ id, place, problem }: Binding): DebugProtocol.Breakpoint {
    if (problem !== undefined)
      return { id, verified: false, message: withoutLinks(problem), reason: 'failed' };
    const { adapter } = this;
    return {
      id,
      verified: true,
      ...(place && { source: adapter.sourceOf(place.file), ...adapter.client.toClient(place) }),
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

/** A client replaces the breakpoints of a source as it names it, whatever other names the file has. */
function keyOf({ path = '', sourceReference }: SourceName): string {
  return sourceReference ? String(sourceReference) : pathFromClient(path);
}

function pending({ id }: { id: number }): DebugProtocol.Breakpoint {
  return { id, verified: false, reason: 'pending', message: 'No program is being debugged yet.' };
}

/** A client may keep an id from an earlier session, which must not name a variable of this one. */
function dataIdAt(index: number): string {
  return `${process.pid}:${index}`;
}
