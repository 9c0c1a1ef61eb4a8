// What breakpoints are set, and the traps that they lay. `hits.ts` springs them.
import type { SourceFile } from '../language/source-file';
import { ActionKind } from '../machine/action';
import type { Journal } from '../machine/journal';
import type { Program, Routine } from '../machine/program';
import type { Value } from '../machine/values';
import {
  everyStatement,
  FileSites,
  functionStarts,
  loopsToStart,
  type Spot,
  type CompiledStatement,
  type StatementPlace,
} from './breakpoint-sites';
import type { DataTarget } from './data-targets';
import {
  compileCondition,
  compileLogMessage,
  contextOf,
  type Condition,
  type ExpressionScope,
  type LogMessage,
} from './expressions';
import { HitCount } from './hit-count';
import type { Storage } from './places';
import { Refusal } from './refusals';
import type { Run } from './run';

export interface BreakpointRequest {
  id: number;
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
}

export type LineRequest = BreakpointRequest & { line: number; column?: number };
export type FunctionRequest = BreakpointRequest & { name: string };
export type DataRequest = BreakpointRequest & { target: DataTarget | undefined; accessType?: string };

/** Where a breakpoint was set, or why it was not. */
export interface Binding {
  id: number;
  place?: StatementPlace;
  problem?: string;
}

export type ChannelOperation = 'send' | 'receive';
export type BreakpointKind = PlacedKind | 'data' | 'channel';
/** Those at statements. A step may lay its own. Where several meet, the first gives the stop its reason. */
const kindsInOrder = ['line', 'function', 'step'] as const;
type PlacedKind = (typeof kindsInOrder)[number];

/** One breakpoint may lay several, which then share their hit count. */
export interface Trap {
  kind: BreakpointKind;
  /** Absent for a channel's and a step's. */
  id?: number;
  condition?: Condition;
  hitCount?: HitCount;
  log?: LogMessage;
  /** Only the arrival that made the frame counts. */
  onlyOnCall?: boolean;
}

/** A trap that is sprung by what an action does, not by where a goroutine stands. */
export interface Watch extends Trap {
  matches(run: Run, action: number): boolean;
  describe(run: Run, action: number): string;
  registers: Value[];
  /** Present for a data breakpoint. */
  storage?: Storage;
}

/** A breakpoint at statements, with the traps that it has laid so far. */
interface Placement {
  kind: PlacedKind;
  /** Absent for a step's. */
  request?: BreakpointRequest;
  spot: Spot;
  hitCount?: HitCount;
  traps: [CompiledStatement, Trap][];
}

export class Breakpoints {
  /** By instruction id. */
  trapsAt: (Trap[] | undefined)[] = [];
  watches: Watch[] = [];
  /** Every trap and watch. */
  all: Trap[] = [];
  private readonly knownSites = new Map<SourceFile, FileSites>();
  /** In groups that are replaced together. */
  private readonly placements = new Map<string, Placement[]>();
  private data: Watch[] = [];
  private journal: Journal | undefined;
  private readonly channels = new Map<number, ChannelOperation[]>();

  constructor(private readonly program: Program) {
    program.onCompiled.add((routine) => this.extendTo(routine));
  }

  /** Absent unless the file is recorded statement by statement. */
  sitesIn(source: SourceFile): FileSites | undefined {
    let sites = this.knownSites.get(source);
    if (sites) return sites;
    const file = this.program.userPackages.flatMap(({ files }) => files).find((one) => one.source === source);
    if (file) this.knownSites.set(source, (sites = new FileSites(this.program, file)));
    return sites;
  }

  /** Replaces the line breakpoints of a group. A file that the client knows by two paths has two groups. */
  setLines(group: string, sites: FileSites, requests: LineRequest[]): Binding[] {
    return this.place('line', `line ${group}`, requests, ({ line, column }) => sites.at(line, column));
  }

  setFunctions(requests: FunctionRequest[]): Binding[] {
    return this.place('function', 'function', requests, ({ name }) => functionStarts(this.program, name));
  }

  /** Whether any goroutine that comes to any statement ends a step. */
  setStepToAnyStatement(enabled: boolean): void {
    const spots = enabled ? [everyStatement(this.program)] : [];
    this.replace(
      'step',
      spots.map((spot) => this.newPlacement('step', undefined, spot)),
    );
  }

  setData(run: Run, requests: DataRequest[]): Binding[] {
    this.data = [];
    const bindings = requests.map((request) =>
      bind(request, () => {
        const { target, accessType = 'write' } = request;
        if (accessType !== 'write') return { problem: 'Only writes can be watched.' };
        const storage = target?.storageIn(run);
        if (!target || !storage) return { problem: 'This variable belongs to an earlier run.' };
        this.data.push({
          ...trapOf('data', request, contextOf(this.program, target.frame), hitCountOf(request)),
          storage,
          matches: ({ history }, action) => history.stretches.wrote(action, storage),
          describe: () => `Write to ${target.name}`,
          registers: target.frame?.frame?.registers ?? [],
        });
        return {};
      }),
    );
    this.gather();
    return bindings;
  }

  onChannel(channel: number): ChannelOperation[] {
    return this.channels.get(channel) ?? [];
  }

  setOnChannel(channel: number, operations: ChannelOperation[]): void {
    if (operations.length === 0) this.channels.delete(channel);
    else this.channels.set(channel, [...new Set(operations)]);
    this.gather();
  }

  /** Another recording has taken the place of the one whose cells are watched and whose hits are counted. */
  forgetRun(run: Run): void {
    this.journal = run.journal;
    this.data = [];
    for (const id of this.channels.keys()) if (!run.history.channelById(id)) this.channels.delete(id);
    this.gather();
    for (const { hitCount } of this.all) hitCount?.reset();
  }

  private place<Request extends BreakpointRequest>(
    kind: PlacedKind,
    group: string,
    requests: Request[],
    find: (request: Request) => Spot | { problem: string },
  ): Binding[] {
    const placements: Placement[] = [];
    const bindings = requests.map((request) =>
      bind(request, () => {
        const spot = find(request);
        if ('problem' in spot) return spot;
        placements.push(this.newPlacement(kind, request, spot));
        return { place: spot.place };
      }),
    );
    this.replace(group, placements);
    return bindings;
  }

  private newPlacement(kind: PlacedKind, request: BreakpointRequest | undefined, spot: Spot): Placement {
    const placement: Placement = { kind, request, spot, hitCount: request && hitCountOf(request), traps: [] };
    placement.traps = this.trapsFor(placement, spot.routines.flatMap(spot.statementsIn));
    // Code that has never been compiled has had no hits.
    if (placement.hitCount && placement.traps.length === 0) placement.hitCount.complete = true;
    return placement;
  }

  private trapsFor(
    { kind, request, hitCount }: Placement,
    statements: CompiledStatement[],
  ): [CompiledStatement, Trap][] {
    return someThatCompile(statements, (statement): [CompiledStatement, Trap] => {
      const { routine, site } = statement;
      if (!request) return [statement, { kind }];
      const trap = trapOf(kind, request, { program: this.program, routine, offset: site.start }, hitCount);
      return [statement, { ...trap, onlyOnCall: kind === 'function' && loopsToStart(routine) }];
    });
  }

  /** Lays traps in a generic function that has just been compiled for new type arguments. */
  private extendTo(routine: Routine): void {
    for (const placement of [...this.placements.values()].flat()) {
      const statements = placement.spot.statementsIn(routine);
      if (statements.length === 0) continue;
      try {
        placement.traps.push(...this.trapsFor(placement, statements));
      } catch (thrown) {
        // It is too late to refuse the breakpoint, so it stops the program and says what is wrong.
        const condition: Condition = () => {
          throw thrown;
        };
        const trap: Trap = { kind: placement.kind, id: placement.request?.id, condition };
        placement.traps.push([statements[0], trap]);
      }
      this.gather();
    }
  }

  private replace(group: string, placements: Placement[]): void {
    for (const { traps } of this.placements.get(group) ?? [])
      for (const [statement] of traps) setWatched(statement, false);
    this.placements.set(group, placements);
    this.gather();
  }

  private gather(): void {
    const placed = [...this.placements.values()]
      .flat()
      .sort((first, second) => kindsInOrder.indexOf(first.kind) - kindsInOrder.indexOf(second.kind))
      .flatMap(({ traps }) => traps);
    if (this.journal) {
      if (placed.some(([{ instruction }]) => this.trapsAt[instruction.id] === undefined))
        this.journal.edition++;
      this.journal.keepsEveryAction = this.data.length > 0;
    }
    this.trapsAt = [];
    for (const [statement, trap] of placed) {
      setWatched(statement, true);
      (this.trapsAt[statement.instruction.id] ??= []).push(trap);
    }
    this.watches = this.channels.size > 0 ? [...this.data, channelWatch(this.channels)] : this.data;
    this.all = [...placed.map(([, trap]) => trap), ...this.watches];
  }
}

function setWatched({ instruction, routine }: CompiledStatement, watched: boolean): void {
  if (instruction.watched !== watched) routine.discardDirect();
  instruction.watched = watched;
}

function bind({ id }: BreakpointRequest, place: () => Omit<Binding, 'id'>): Binding {
  try {
    return { id, ...place() };
  } catch (thrown) {
    if (thrown instanceof Refusal) return { id, problem: thrown.message };
    throw thrown;
  }
}

/** A condition's names need not be in scope at every statement of the line: a loop's variable is not at its start. */
function someThatCompile<Result>(
  statements: CompiledStatement[],
  compile: (statement: CompiledStatement) => Result,
): Result[] {
  let refusal: Refusal | undefined;
  const results = statements.flatMap((statement) => {
    try {
      return [compile(statement)];
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      refusal = thrown;
      return [];
    }
  });
  if (refusal && results.length === 0) throw refusal;
  return results;
}

function hitCountOf({ hitCondition }: BreakpointRequest): HitCount | undefined {
  return hitCondition?.trim() ? new HitCount(hitCondition) : undefined;
}

function trapOf(
  kind: BreakpointKind,
  request: BreakpointRequest,
  context: ExpressionScope,
  hitCount?: HitCount,
): Trap {
  const { id, condition, logMessage } = request;
  return {
    kind,
    id,
    hitCount,
    condition: condition?.trim() ? compileCondition(context, condition) : undefined,
    log: logMessage ? compileLogMessage(context, logMessage) : undefined,
  };
}

function channelWatch(channels: ReadonlyMap<number, ChannelOperation[]>): Watch {
  return {
    kind: 'channel',
    registers: [],
    matches({ history, journal }, action) {
      const kind = journal.kind(action);
      if (kind !== ActionKind.Send && kind !== ActionKind.Receive) return false;
      const operations = channels.get(history.channelOf(action)?.id ?? 0);
      return operations?.includes(kind === ActionKind.Send ? 'send' : 'receive') === true;
    },
    describe({ history, journal }, action) {
      const operation = journal.kind(action) === ActionKind.Send ? 'Send' : 'Receive';
      return `${operation} on ${history.channelOf(action)?.name || 'a channel'}`;
    },
  };
}
