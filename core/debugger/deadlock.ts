import { Channel } from '../machine/channel';
import { stackOf, type Goroutine } from '../machine/goroutine';
import { Block, Closure, InterfaceValue, Pointer, Slice, type Value } from '../machine/values';
import { pendingWait } from '../machine/waits';
import { goroutineLabel, waitsOn } from './goroutines';
import type { Run } from './run';
import { count, lineText, someOf } from './wording';

const MOST_GOROUTINES = 30;
const MOST_VALUES_SEARCHED = 5000;

/** Who waits for whom, a line for each of these stuck goroutines. */
export function explainWaits(run: Run, stuck: readonly Goroutine[]): string {
  const graph = waitGraph(run, stuck);
  const lines = [...graph].map(([goroutine, others]) => {
    const line = `${goroutineLabel(run, goroutine)}, ${lineText(run.machine.program, goroutine.site)}: ${waitsOn(run, goroutine) ?? 'ready'}`;
    if (others[0] === goroutine) return `${line}; waits for itself`;
    const labels = others.map((other) => labelWithFate(run, other));
    if (labels.length > 0) return `${line}; waits for ${someOf(labels, 5)}`;
    return stuck.length > graph.size ? line : `${line}; no goroutine is left to release it`;
  });
  if (stuck.length > lines.length) lines.push(`and ${count(stuck.length - lines.length, 'more goroutine')}`);
  return lines.join('\n');
}

/** A cycle among these goroutines, each of which waits for the next. One of locks alone is preferred, as it is certain. */
export function waitCycle(run: Run, stuck: readonly Goroutine[]): Goroutine[] {
  const graph = waitGraph(run, stuck);
  const ofLocks = new Map([...graph].filter(([goroutine]) => pendingWait(run.machine, goroutine)?.holder));
  return cycleIn(ofLocks) ?? cycleIn(graph) ?? [];
}

function cycleIn(graph: Map<Goroutine, Goroutine[]>): Goroutine[] | undefined {
  const finished = new Set<Goroutine>();
  const visit = (path: Goroutine[], goroutine: Goroutine): Goroutine[] | undefined => {
    if (path.includes(goroutine)) return path.slice(path.indexOf(goroutine));
    if (finished.has(goroutine)) return undefined;
    finished.add(goroutine);
    let cycle: Goroutine[] | undefined;
    for (const next of graph.get(goroutine) ?? []) cycle ??= visit([...path, goroutine], next);
    return cycle;
  };
  let cycle: Goroutine[] | undefined;
  for (const goroutine of graph.keys()) cycle ??= visit([], goroutine);
  return cycle;
}

/**
 * Whom each waits for. For a lock that is its holder. For a channel or a WaitGroup it is whoever else can reach it
 * without waiting for the same thing.
 */
function waitGraph(run: Run, stuck: readonly Goroutine[]): Map<Goroutine, Goroutine[]> {
  const described = stuck.slice(0, MOST_GOROUTINES).map((goroutine) => ({
    goroutine,
    wait: pendingWait(run.machine, goroutine),
    reaches: reachable(run, goroutine),
  }));
  const edges = described.map(({ goroutine, wait }): [Goroutine, Goroutine[]] => {
    if (wait?.holder) return [goroutine, [run.goroutine(wait.holder)]];
    const [object] = wait?.values ?? [];
    const helpers = described.filter((other) => {
      if (other.goroutine === goroutine) return false;
      if (object instanceof Pointer)
        return other.reaches.has(object.block) && other.wait?.reason !== wait?.reason;
      return wait?.cases.some(
        ({ channel, sends }) =>
          other.reaches.has(channel) &&
          !other.wait?.cases.some((theirs) => theirs.channel === channel && theirs.sends === sends),
      );
    });
    return [goroutine, helpers.map((other) => other.goroutine)];
  });
  return new Map(edges);
}

function labelWithFate(run: Run, goroutine: Goroutine): string {
  return goroutineLabel(run, goroutine) + (goroutine.frame ? '' : ', which has finished');
}

/** The channels and blocks nearest to a goroutine's variables and the package's. */
function reachable({ machine }: Run, goroutine: Goroutine): Set<Value> {
  const found = new Set<Value>();
  const queue: Value[] = [];
  const add = (values: readonly Value[]): void =>
    void queue.push(...values.slice(0, MOST_VALUES_SEARCHED - queue.length));
  add(machine.globals);
  for (const { frame } of stackOf(goroutine)) {
    if (queue.length >= MOST_VALUES_SEARCHED) break;
    add(frame.registers);
  }
  for (const value of queue) {
    if (typeof value !== 'object' || value === null || found.has(value)) continue;
    found.add(value);
    if (value instanceof Pointer || value instanceof Slice) add([value.block]);
    else if (value instanceof Block) add(value.cells);
    else if (value instanceof Closure) add(value.captured);
    else if (value instanceof InterfaceValue) add([value.value]);
    else if (Array.isArray(value)) add(value);
    // The machine's own objects that hold values: a map's table and a deferred call.
    else if (!(value instanceof Channel) && 'values' in value) add([value.values as Value]);
  }
  return found;
}
