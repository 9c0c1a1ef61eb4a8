import type { Positions } from '../core/debugger/action-index';
import type { Run } from '../core/debugger/run';
import type { Session } from '../core/debugger/session';
import { EdgeKind } from '../core/history/edges';
import { ActionKind } from '../core/machine/action';
import type { Debuggee } from './adapter';
import { causeCounts, functionOf } from './panel/rows';
import type { Lane, Point, Timeline, TimelineWindow } from './protocol';
import { actionView } from './views';

/** How many of a column's actions are looked at to tell how busy a folded group is there. */
const SAMPLES_PER_COLUMN = 32;

const MOST_ACTIONS_CLOSE_UP = 20_000;

export function timeline(debuggee: Debuggee, window: TimelineWindow): Timeline {
  const { session } = debuggee;
  const { run, actions } = session;
  const { history, journal } = run;
  const arrows = new Map<string, Timeline['arrows'][number]>();
  const causes = window.causes ? causeCounts(session) : undefined;
  const isShown = (action: number): boolean =>
    !causes || history.indexOf(action) < causes(journal.goroutine(action));
  const failing = (run.failure?.actions ?? []).filter(
    (action) => action >= window.from && action < window.to,
  );
  const lanes = window.goroutines.map((goroutine): Lane => {
    const positions = actions.lane(goroutine, window.channel);
    const failed = failing.filter((action) => journal.goroutine(action) === goroutine);
    const marks = [...new Set([...firstInEachColumn(run, positions, window), ...failed])]
      .filter(isShown)
      .sort((first, second) => first - second);
    for (const [kind, from, to] of marks.flatMap((mark) => arrowsAt(run, mark))) {
      if (isShown(to))
        arrows.set(`${kind} ${from} ${to}`, {
          kind,
          from: point(session, from, window),
          to: point(session, to, window),
        });
    }
    const whole = actions.lane(goroutine);
    const end = causes ? history.actionAt(goroutine, causes(goroutine)) : undefined;
    return {
      goroutine,
      span: whole.length > 0 ? [whole.get(0), whole.get(whole.length - 1)] : undefined,
      cut: history.actionAt(goroutine, history.doneBy(goroutine)),
      marks: marks.map((mark) => actionView(debuggee, mark)),
      density: edgesOf(window).map(([from, to]) => {
        const count = positions.lowerBound(Math.min(to, end ?? to)) - positions.lowerBound(from);
        return Math.max(0, count) / (to - from);
      }),
      blocked: blockedIntervals(run, goroutine, whole, [...marks, window.to]),
    };
  });
  return {
    lanes,
    arrows: [...arrows.values()],
    groups: groupDensities(session, window),
    times: timesIn(run, window),
  };
}

function edgesOf({ from, to, columns }: TimelineWindow): [from: number, to: number][] {
  const width = (to - from) / Math.max(1, columns);
  return Array.from({ length: columns }, (_, column) => [from + column * width, from + (column + 1) * width]);
}

/** What is inside a stretch is shown only close up, as it has to be run again. */
function firstInEachColumn(
  { journal }: Run,
  positions: Positions,
  { from, to, columns }: TimelineWindow,
): number[] {
  const width = (to - from) / Math.max(1, columns);
  const marks: number[] = [];
  for (let at = positions.lowerBound(from); at < positions.length && positions.get(at) < to;) {
    const first = positions.get(at);
    const position = to - from > MOST_ACTIONS_CLOSE_UP ? (journal.stretchAt(first)?.last ?? first) : first;
    if (position < to) marks.push(position);
    at = Math.max(at + 1, positions.lowerBound(from + (Math.floor((position - from) / width) + 1) * width));
  }
  return marks;
}

/** The waits that end at, or reach past, each of these positions. */
function blockedIntervals(run: Run, goroutine: number, lane: Positions, ends: number[]): [number, number][] {
  const { journal, history } = run;
  return [...new Set(ends.map((end) => lane.lowerBound(end)))].flatMap((index): [number, number][] => {
    const before = index > 0 ? lane.get(index - 1) : history.spawnOf(goroutine);
    if (before === undefined) return [];
    if (index === lane.length) {
      const rest = index > 0 ? journal.finish(before) : run.goroutine(goroutine).next;
      return rest.wait ? [[before, history.recorded]] : [];
    }
    const release = releaseOf(run, lane.get(index));
    return release !== undefined && release > before + 1 ? [[before, release]] : [];
  });
}

/** For an action that can block, the position from which it no longer had to. */
function releaseOf({ history, journal }: Run, action: number): number | undefined {
  if (journal.stretchAt(action) || !journal.start(action).wait) return undefined;
  const message = history.messageOf(action);
  if (journal.kind(action) === ActionKind.Sleep || message?.channel.capacity === 0) return action;
  if (message && message.send !== action) return message.send;
  const ties = [EdgeKind.Lock, EdgeKind.WaitGroup, EdgeKind.SawClosed].flatMap(
    (kind) => history.tiedAction(action, kind, false) ?? [],
  );
  // A send to a full buffer is served as soon as a receive has made room.
  const previous = action > 0 ? history.messageOf(action - 1) : undefined;
  if (message && previous?.channel === message.channel && previous.receive === action - 1)
    ties.push(action - 1);
  return ties.length > 0 ? Math.max(...ties) : undefined;
}

function groupDensities(session: Session, window: TimelineWindow): Timeline['groups'] {
  const { history, journal } = session.run;
  const groups = (window.groups ?? []).map((name) => ({
    name,
    density: new Array<number>(window.columns).fill(0),
  }));
  if (groups.length === 0) return groups;
  edgesOf(window).forEach(([from, to], column) => {
    const stride = Math.max(1, Math.floor((to - from) / SAMPLES_PER_COLUMN));
    for (
      let action = Math.max(0, Math.ceil(from));
      action < Math.min(to, history.recorded);
      action += stride
    ) {
      const name = functionOf(session, journal.goroutine(action));
      const group = groups.find((one) => one.name === name);
      if (group) group.density[column] += stride / (to - from);
    }
  });
  return groups;
}

function timesIn({ history, journal }: Run, window: TimelineWindow): Timeline['times'] {
  const times: Timeline['times'] = [];
  for (const [from] of edgesOf(window)) {
    const position = Math.max(0, Math.ceil(from));
    if (position >= history.recorded) break;
    const nanoseconds = journal.clockAt(position);
    if (nanoseconds !== (times.at(-1)?.nanoseconds ?? 0)) times.push({ position, nanoseconds });
  }
  return times;
}

type Arrow = [kind: 'message' | 'spawn', from: number, to: number];

function arrowsAt(run: Run, action: number): Arrow[] {
  const { history, journal } = run;
  const arrows: Arrow[] = [];
  const message = history.messageOf(action);
  if (message?.receive !== undefined) arrows.push(['message', message.send, message.receive]);
  const children =
    journal.kind(action) === ActionKind.Spawn ? history.childrenOf(action).map(({ id }) => id) : [];
  if (history.indexOf(action) === 0) children.push(journal.goroutine(action));
  for (const child of children) {
    const [spawn, first] = [history.spawnOf(child), history.actionAt(child, 0)];
    if (spawn !== undefined && first !== undefined) arrows.push(['spawn', spawn, first]);
  }
  return arrows;
}

function point(session: Session, position: number, { groups }: TimelineWindow): Point {
  const { history, journal } = session.run;
  const goroutine = journal.goroutine(position);
  const group = groups?.find((name) => name === functionOf(session, goroutine));
  return { goroutine, position, done: history.isDone(position), group };
}
