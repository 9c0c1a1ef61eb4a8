import type { Positions } from '../core/debugger/action-index';
import type { Run } from '../core/debugger/run';
import { ActionKind } from '../core/machine/action';
import type { Debuggee } from './adapter';
import type { Lane, Point, Timeline, TimelineWindow } from './protocol';
import { actionView } from './views';

export function timeline(debuggee: Debuggee, window: TimelineWindow): Timeline {
  const { run, actions } = debuggee.session;
  const { history, journal } = run;
  const arrows = new Map<string, Timeline['arrows'][number]>();
  const failing = (run.failure?.actions ?? []).filter(
    (action) => action >= window.from && action < window.to,
  );
  const lanes = window.goroutines.map((goroutine): Lane => {
    const positions = actions.lane(goroutine, window.channel);
    const failed = failing.filter((action) => journal.goroutine(action) === goroutine);
    const marks = [...new Set([...firstInEachColumn(positions, window), ...failed])].sort(
      (first, second) => first - second,
    );
    for (const [kind, from, to] of marks.flatMap((mark) => arrowsAt(run, mark))) {
      arrows.set(`${kind} ${from} ${to}`, { kind, from: point(run, from), to: point(run, to) });
    }
    const whole = actions.lane(goroutine);
    return {
      goroutine,
      span: whole.length > 0 ? [whole.get(0), whole.get(whole.length - 1)] : undefined,
      cut: history.actionAt(goroutine, history.doneBy(goroutine)),
      marks: marks.map((mark) => actionView(debuggee, mark)),
    };
  });
  return { lanes, arrows: [...arrows.values()] };
}

function firstInEachColumn(positions: Positions, { from, to, columns }: TimelineWindow): number[] {
  const width = (to - from) / Math.max(1, columns);
  const marks: number[] = [];
  for (let at = positions.lowerBound(from); at < positions.length && positions.get(at) < to;) {
    const position = positions.get(at);
    marks.push(position);
    at = Math.max(at + 1, positions.lowerBound(from + (Math.floor((position - from) / width) + 1) * width));
  }
  return marks;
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

function point({ history, journal }: Run, position: number): Point {
  return { goroutine: journal.goroutine(position), position, done: history.isDone(position) };
}
