// The paper's relations, and exhaustive searches over its rules.
import { initialSystem, pids, redo, step, undo, type Independence, type Item, type System } from './rules';

export type OrderName = 'fifo' | 'keys' | 'causal';
type Relation = Map<string, Set<string>>;

/** How many actions each process has done. */
export function cutOf(system: System): string {
  return pids(system)
    .map((pid) => `${pid}:${system.processes[pid].history.length}`)
    .join(' ');
}

function itemsOf(tip: System): Map<string, Item> {
  return new Map(
    pids(tip).flatMap((pid) =>
      tip.processes[pid].history.map((item, index) => [`${pid}:${index}`, item] as const),
    ),
  );
}

function relate(things: string[], holds: (first: string, second: string) => boolean): Relation {
  return new Map(things.map((first) => [first, new Set(things.filter((second) => holds(first, second)))]));
}

function transitively(relation: Relation): Relation {
  return new Map(
    [...relation].map(([first, direct]) => {
      const reached = new Set(direct);
      for (const middle of reached) for (const next of relation.get(middle)!) reached.add(next);
      return [first, reached];
    }),
  );
}

function mustHappenBefore(tip: System): Relation {
  const items = itemsOf(tip);
  return relate([...items.keys()], (first, second) => {
    const [[pid, index], [otherPid, otherIndex]] = [first, second].map((id) => id.split(':').map(Number));
    const [item, other] = [items.get(first)!, items.get(second)!];
    return (
      (pid === otherPid && index + 1 === otherIndex) ||
      (item.children.includes(otherPid) && otherIndex === 0) ||
      (item.kind === 'send' && other.kind === 'receive' && item.key === other.key)
    );
  });
}

/** For `keys`, the complement of the paper's communication dependency. */
export function independence(tip: System, order: OrderName): Independence {
  if (order !== 'keys') return () => order === 'causal';
  const items = itemsOf(tip);
  const before = transitively(mustHappenBefore(tip));
  const actionsOf = (key: string) => [...items.keys()].filter((id) => items.get(id)!.key === key);
  const keys = [...new Set([...items.values()].flatMap(({ key }) => key ?? []))];
  const depends = transitively(
    relate(keys, (key, other) =>
      actionsOf(key).some((first) => actionsOf(other).some((second) => before.get(first)!.has(second))),
    ),
  );
  return (key, other) => !depends.get(key)!.has(other) && !depends.get(other)!.has(key);
}

/** The paper's action dependency, closed, and taken over all dependent pairs. */
export function actionDependency(tip: System, independent: Independence): Relation {
  const items = itemsOf(tip);
  const before = mustHappenBefore(tip);
  return transitively(
    relate([...items.keys()], (first, second) => {
      if (before.get(first)!.has(second)) return true;
      const [item, other] = [items.get(first)!, items.get(second)!];
      if (!item.key || item.kind !== other.kind || item.channels[0] !== other.channels[0]) return false;
      const { received, queued } = tip.queues[item.channels[0]];
      const keys = [...received, ...queued].map(({ key }) => key);
      return keys.indexOf(item.key) < keys.indexOf(other.key!) && !independent(item.key, other.key!);
    }),
  );
}

/** The end of a shortest derivation that undoes the action if it is done, or else redoes it. */
export function nearest(start: System, pid: number, index: number, independent: Independence): System {
  const isDone = (system: System) => index < system.processes[pid].history.length;
  const rule = isDone(start) ? undo : redo;
  const seen = new Map([[cutOf(start), start]]);
  for (const system of seen.values()) {
    if (isDone(system) !== isDone(start)) return system;
    for (const mover of pids(system)) {
      const next = rule(system, mover, independent);
      if (next !== undefined && !seen.has(cutOf(next))) seen.set(cutOf(next), next);
    }
  }
  throw new Error(`no derivation moves ${pid}:${index}`);
}

/**
 * Tries every schedule of the plain semantics for one in which each process does just what its history says.
 * If `queued` is given, the schedule must also leave each of those queues with these keys in this order.
 */
export function isReachable(target: System, queued: Record<number, string[]> = {}): boolean {
  const stays = (id: number, key: string) => target.queues[id].queued.some((message) => message.key === key);
  const seen = new Set<string>();
  const search = (system: System): boolean => {
    let state = cutOf(system);
    for (const id of Object.keys(system.queues).map(Number)) {
      const keys = system.queues[id].queued.map(({ key }) => key);
      const staying = keys.filter((key) => stays(id, key));
      if (id in queued && staying.some((key, place) => key !== queued[id][place])) return false;
      // Nothing can tell apart the messages that nobody receives.
      state += `|${keys.map((key) => (stays(id, key) ? '-' : key))}`;
    }
    if (seen.has(state)) return false;
    seen.add(state);
    const behind = pids(system).filter(
      (pid) => system.processes[pid].history.length < target.processes[pid].history.length,
    );
    if (behind.length === 0) return true;
    return behind.some((pid) => {
      const item = target.processes[pid].history[system.processes[pid].history.length];
      const next = step(system, pid, item.branch, [...item.channels, ...item.children]);
      return next !== undefined && next.processes[pid].history.at(-1)!.key === item.key && search(next);
    });
  };
  return search(initialSystem(target.program));
}
