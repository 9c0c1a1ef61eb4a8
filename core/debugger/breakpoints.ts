// What breakpoints are set, and the traps that they lay. `hits.ts` springs them.
import { ActionKind } from '../machine/action';
import type { Instruction, Program, Site } from '../machine/program';
import type { Value } from '../machine/values';
import { BreakpointSites, loopsToStart, type Statement } from './breakpoint-sites';
import type { DataTarget } from './data-targets';
import {
  compileCondition,
  compileLogMessage,
  contextOf,
  type Condition,
  type Context,
  type LogMessage,
} from './expressions';
import { HitCount } from './hit-count';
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
  site?: Site;
  problem?: string;
}

export type ChannelOperation = 'send' | 'receive';
export type BreakpointKind = PlacedKind | 'data' | 'channel';
/** Those at statements. A step may lay its own. */
type PlacedKind = 'line' | 'function' | 'step';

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
}

export class Breakpoints {
  /** By instruction id. */
  trapsAt: (Trap[] | undefined)[] = [];
  watches: Watch[] = [];
  /** Every trap and watch. */
  all: Trap[] = [];
  private knownSites: BreakpointSites | undefined;
  private placed: Record<PlacedKind, [Instruction, Trap][]> = { line: [], function: [], step: [] };
  private data: Watch[] = [];
  private readonly channels = new Map<number, ChannelOperation[]>();

  constructor(private readonly program: Program) {}

  get sites(): BreakpointSites {
    return (this.knownSites ??= new BreakpointSites(this.program));
  }

  setLines(requests: LineRequest[]): Binding[] {
    return this.place(
      'line',
      requests,
      ({ line }) => this.sites.problemAt(line),
      ({ line, column }) => this.sites.at(line, column),
    );
  }

  setFunctions(requests: FunctionRequest[]): Binding[] {
    return this.place(
      'function',
      requests,
      () => 'The program has no function of this name.',
      ({ name }) => this.sites.startsOf(name),
    );
  }

  /** Whether any goroutine that comes to any statement ends a step. */
  setStepToAnyStatement(enabled: boolean): void {
    this.lift('step');
    const statements = enabled ? this.sites.statements : [];
    this.placed.step = statements.map(({ instruction }) => [instruction, { kind: 'step' }]);
    this.gather();
  }

  setData(run: Run, requests: DataRequest[]): Binding[] {
    this.data = [];
    const bindings = requests.map((request) =>
      bind(request, () => {
        const { target, accessType = 'write' } = request;
        if (accessType !== 'write') return { problem: 'Only writes can be watched.' };
        const storage = target?.storageIn(run);
        if (!target || !storage) return { problem: 'This variable belongs to an earlier run.' };
        const { cells, offset, count } = storage;
        this.data.push({
          ...trapOf('data', request, contextOf(this.program, target.frame), hitCountOf(request)),
          matches: ({ journal }, action) => journal.wrote(action, cells, offset, count),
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
    this.data = [];
    for (const id of this.channels.keys()) if (!run.history.channelById(id)) this.channels.delete(id);
    this.gather();
    for (const { hitCount } of this.all) hitCount?.reset();
  }

  private place<Request extends BreakpointRequest>(
    kind: PlacedKind,
    requests: Request[],
    nowhere: (request: Request) => string,
    find: (request: Request) => Statement[],
  ): Binding[] {
    this.lift(kind);
    const bindings = requests.map((request) =>
      bind(request, () => {
        const statements = find(request);
        if (statements.length === 0) return { problem: nowhere(request) };
        const hitCount = hitCountOf(request);
        const traps = someThatCompile(statements, ({ routine, instruction, site }): [Instruction, Trap] => {
          const trap = trapOf(
            kind,
            request,
            { program: this.program, routine, offset: site.start },
            hitCount,
          );
          return [instruction, { ...trap, onlyOnCall: kind === 'function' && loopsToStart(routine) }];
        });
        this.placed[kind].push(...traps);
        return { site: traps[0][0].statement };
      }),
    );
    this.gather();
    return bindings;
  }

  private lift(kind: PlacedKind): void {
    for (const [instruction] of this.placed[kind].splice(0)) instruction.watched = false;
  }

  private gather(): void {
    const placed = Object.values(this.placed).flat();
    this.trapsAt = [];
    for (const [instruction, trap] of placed) {
      instruction.watched = true;
      (this.trapsAt[instruction.id] ??= []).push(trap);
    }
    this.watches = this.channels.size > 0 ? [...this.data, channelWatch(this.channels)] : this.data;
    this.all = [...placed.map(([, trap]) => trap), ...this.watches];
  }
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
  statements: Statement[],
  compile: (statement: Statement) => Result,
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
  if (results.length === 0) throw refusal;
  return results;
}

function hitCountOf({ hitCondition }: BreakpointRequest): HitCount | undefined {
  return hitCondition?.trim() ? new HitCount(hitCondition) : undefined;
}

function trapOf(
  kind: BreakpointKind,
  request: BreakpointRequest,
  context: Context,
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
