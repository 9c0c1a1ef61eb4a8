import type { SourceFile } from '../language/source-file';
import { ActionKind, kindName } from '../machine/action';
import { IntColumn } from '../machine/column';
import type { Shape } from '../machine/shapes';
import { refusals } from './refusals';
import type { Run } from './run';
import { MOVING_SLICE, type Work } from './work';

/** Positions in the recording, ascending. */
export interface Positions {
  readonly length: number;
  get(index: number): number;
  /** How many are before this position. */
  lowerBound(position: number): number;
}

export interface ActionFilter {
  goroutine?: number;
  channel?: number;
  kind?: string;
  file?: SourceFile;
  line?: number;
  done?: boolean;
}

interface Matches {
  positions: IntColumn;
  /** How many actions the recording had when it was last searched, and how many of them were candidates. */
  recorded: number;
  tried: number;
  /** The same by goroutine, made when first asked for. */
  lanes?: Map<number, IntColumn>;
  inLanes: number;
}

/** The matches between the first undone action and the last done one, of which some are done and some not. */
interface Mixed {
  key: string;
  from: number;
  to: number;
  positions: IntColumn;
}

const MOST_FILTERS_KEPT = 6;
/** A search runs the stretches again, and answers nothing meanwhile. */
const MOST_ACTIONS_REPEATED = 30_000_000;

/** Finds actions by filter. The last few filters' matches are kept, and extended as the recording grows. */
export class ActionIndex {
  private readonly kept = new Map<string, Matches>();
  private mixed: Mixed | undefined;

  constructor(private readonly run: Run) {}

  page(filter: ActionFilter, start: number, count: number): { total: number; actions: number[] } {
    const all = this.matching(filter);
    const parts = filter.done === undefined ? [span(all, 0, all.length)] : this.partsByDone(all, filter);
    const actions: number[] = [];
    let total = 0;
    for (const part of parts) {
      for (let at = Math.max(0, start - total); at < part.length && actions.length < count; at++) {
        actions.push(part.get(at));
      }
      total += part.length;
    }
    return { total, actions };
  }

  /** The latest done match that is one of a goroutine's first `limitOf(goroutine)` actions. */
  latestWithin(filter: ActionFilter, limitOf: (goroutine: number) => number): number | undefined {
    const { history, journal } = this.run;
    const all = this.matching(filter);
    for (let at = all.length - 1; at >= 0; at--) {
      const action = all.get(at);
      if (history.isDone(action) && history.indexOf(action) < limitOf(journal.goroutine(action)))
        return action;
    }
    return undefined;
  }

  /** The lines of a file at which a send, a receive or any action is recorded, done or not. A stretch may hold any. */
  activeLines(file: SourceFile): Record<'send' | 'receive' | 'any', number[]> {
    const { journal, machine } = this.run;
    const here: Pick<Shape, 'kind' | 'site'>[] = journal.shapes.all.filter(({ site }) => site.file === file);
    const linesOf = (wanted?: ActionKind): number[] =>
      [...new Set(here.flatMap(({ kind, site }) => (kind === (wanted ?? kind) ? site.line : [])))].sort(
        (first, second) => first - second,
      );
    const [send, receive] = [linesOf(ActionKind.Send), linesOf(ActionKind.Receive)];
    for (const { instructions } of journal.stretches.length > 0 ? machine.program.userRoutinesIn(file) : [])
      for (const { statement } of instructions)
        if (statement) here.push({ kind: ActionKind.Internal, site: statement });
    return { send, receive, any: linesOf() };
  }

  /** A goroutine's actions, or those on one channel. */
  lane(goroutine: number, channel?: number): Positions {
    if (channel !== undefined) return this.lanesOn(channel).get(goroutine) ?? new IntColumn();
    const { history } = this.run;
    return {
      length: history.recordedBy(goroutine),
      get: (index) => history.actionAt(goroutine, index) as number,
      lowerBound: (position) => history.countBefore(goroutine, position),
    };
  }

  /** The actions on a channel, by goroutine. */
  lanesOn(channel: number): ReadonlyMap<number, IntColumn> {
    const matches = this.search({ channel });
    const lanes = (matches.lanes ??= new Map<number, IntColumn>());
    for (; matches.inLanes < matches.positions.length; matches.inLanes++) {
      const action = matches.positions.get(matches.inLanes);
      const goroutine = this.run.journal.goroutine(action);
      let lane = lanes.get(goroutine);
      if (!lane) lanes.set(goroutine, (lane = new IntColumn()));
      lane.push(action);
    }
    return lanes;
  }

  /** Whether done or not. */
  private matching(filter: ActionFilter): Positions {
    const { goroutine, channel, kind, file, line } = filter;
    if ((channel ?? kind ?? file ?? line) !== undefined) return this.search(filter).positions;
    if (goroutine !== undefined) return this.lane(goroutine);
    const { recorded } = this.run.history;
    return {
      length: recorded,
      get: (index) => index,
      lowerBound: (position) => Math.min(position, recorded),
    };
  }

  private search(filter: ActionFilter): Matches {
    const { history } = this.run;
    const key = keyOf(filter);
    const matches = this.kept.get(key) ?? { positions: new IntColumn(), recorded: 0, tried: 0, inLanes: 0 };
    this.kept.delete(key);
    this.kept.set(key, matches);
    if (this.kept.size > MOST_FILTERS_KEPT) this.kept.delete(this.kept.keys().next().value as string);

    if (matches.recorded !== history.recorded) history.tourNow(this.extend(matches, filter));
    return matches;
  }

  private *extend(matches: Matches, filter: ActionFilter): Work {
    const { history, journal } = this.run;
    const { goroutine, channel, kind, file, line } = filter;
    const lane = this.candidates(filter);
    const candidates = lane?.length ?? history.recorded;
    const looksInside =
      channel === undefined && (kind === undefined || kind === kindName(ActionKind.Internal));
    if (looksInside) this.checkLength(matches.recorded, goroutine);
    const isWanted: (boolean | undefined)[] = [];
    for (; matches.tried < candidates; matches.tried++) {
      if (matches.tried % MOVING_SLICE === 0) yield;
      let action = lane ? lane.get(matches.tried) : matches.tried;
      const last = looksInside ? action : (journal.stretchAt(action)?.last ?? action);
      matches.tried += last - action;
      action = last;
      if (kind !== undefined) {
        const found = journal.kind(action);
        if (!(isWanted[found] ??= kindName(found) === kind)) continue;
      }
      if (goroutine !== undefined && journal.goroutine(action) !== goroutine) continue;
      if (line !== undefined && journal.site(action).line !== line) continue;
      if (file === undefined || journal.site(action).file === file) matches.positions.push(action);
    }
    matches.recorded = history.recorded;
  }

  private checkLength(from: number, only: number | undefined): void {
    let actions = 0;
    for (const { goroutine, last, count } of this.run.journal.stretches)
      if (last >= from && goroutine.id === (only ?? goroutine.id)) actions += count;
    if (actions > MOST_ACTIONS_REPEATED) throw refusals.tooLongToSearch();
  }

  /** Absent if every action is one. */
  private candidates({ goroutine, channel: id }: ActionFilter): Part | undefined {
    if (id === undefined) return goroutine === undefined ? undefined : this.lane(goroutine);
    const { history } = this.run;
    const channel = history.channelById(id);
    const actions = channel ? history.actionsOn(channel) : [];
    return { length: actions.length, get: (index) => actions[index] };
  }

  private partsByDone(all: Positions, filter: ActionFilter): Part[] {
    const { history } = this.run;
    const key = `${history.version} ${filter.done} ${keyOf(filter)}`;
    if (this.mixed?.key !== key) {
      const [firstUndone, afterLastDone] = this.edgesOfCut(filter.goroutine);
      const from = all.lowerBound(firstUndone);
      const to = Math.max(from, all.lowerBound(afterLastDone));
      const positions = new IntColumn();
      if (to - from > MOST_ACTIONS_REPEATED) throw refusals.tooLongToSearch();
      for (let at = from; at < to; at++)
        if (history.isDone(all.get(at)) === filter.done) positions.push(all.get(at));
      this.mixed = { key, from, to, positions };
    }
    const { from, to, positions } = this.mixed;
    return filter.done ? [span(all, 0, from), positions] : [positions, span(all, to, all.length)];
  }

  /** Among one goroutine's actions or everyone's, the position of the first undone and that after the last done. */
  private edgesOfCut(only: number | undefined): [number, number] {
    const { history } = this.run;
    if (history.atTip) return [history.recorded, history.recorded];
    if (only === undefined) return history.edgesOfCut();
    const done = history.doneBy(only);
    return [history.actionAt(only, done) ?? history.recorded, (history.actionAt(only, done - 1) ?? -1) + 1];
  }
}

/** Leaves out `done`. */
function keyOf({ goroutine, channel, kind, file, line }: ActionFilter): string {
  return JSON.stringify([goroutine, channel, kind, file?.name, line]);
}

type Part = Pick<Positions, 'length' | 'get'>;

function span(all: Positions, from: number, to: number): Part {
  return { length: to - from, get: (index) => all.get(from + index) };
}
