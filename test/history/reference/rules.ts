// The paper's forward and backward rules, on systems that are never changed in place. Sequences are oldest first.
import { evaluate, NIL, numberOf, substitute, type CoreProgram, type Expression, type Term } from './terms';

export interface Message {
  key: string;
  value: Expression;
}

/** A history item. */
export interface Item {
  kind: 'internal' | 'newchan' | 'send' | 'receive';
  /** The term that acted, which holds all that the paper's items keep for undoing. */
  before: Term;
  branch: number;
  channels: number[];
  children: number[];
  key?: string;
}

export interface Process {
  /** Absent while it is inactive. */
  term: Term | undefined;
  history: Item[];
  replay: Item[];
}

export interface Queue {
  active: boolean;
  replay: Message[];
  queued: Message[];
  received: Message[];
}

export interface System {
  program: CoreProgram;
  processes: Record<number, Process>;
  queues: Record<number, Queue>;
}

/** Whether two adjacent messages may be swapped. */
export type Independence = (first: string, second: string) => boolean;

export function initialSystem(program: CoreProgram): System {
  return { program, processes: { 1: { term: program.main, history: [], replay: [] } }, queues: {} };
}

export function pids(system: System): number[] {
  return Object.keys(system.processes).map(Number);
}

/**
 * One forward transition of the plain semantics, if there is one with this branch. `fresh` names the channels
 * and then the processes that a `newchan` makes. A key is named after its send.
 */
export function step(
  system: System,
  pid: number,
  branch: number,
  fresh: readonly number[],
): System | undefined {
  const { term, history, replay } = system.processes[pid];
  if (term === undefined || term.is === 'nil') return undefined;
  const next = copy(system);
  const item: Item = { kind: 'internal', before: term, branch, channels: [], children: [] };
  const become = (after: Term): System => {
    next.processes[pid] = { term: after, history: [...history, item], replay: replay.slice(1) };
    return next;
  };
  if (term.is === 'if') return become(numberOf(evaluate(term.condition)) ? term.yes : term.no);
  if (term.is === 'invoke') {
    const { parameters, body } = system.program.definitions[term.name];
    return become(substitute(body, parameters, term.values.map(evaluate)));
  }
  if (term.is === 'newchan') {
    item.kind = 'newchan';
    item.channels = fresh.slice(0, term.names.length);
    item.children = fresh.slice(term.names.length);
    for (const id of item.channels) {
      next.queues[id] = { active: true, replay: system.queues[id]?.replay ?? [], queued: [], received: [] };
    }
    const values = item.channels.map((id): Expression => ({ is: 'channel', id }));
    term.processes.forEach((process, place) => {
      const child = item.children[place];
      const replay = system.processes[child]?.replay ?? [];
      next.processes[child] = { term: substitute(process, term.names, values), history: [], replay };
    });
    return become(NIL);
  }
  const { prefix, then } = term.branches[branch];
  if (prefix.is === 'tau') return become(then);
  const id = numberOf(prefix.channel);
  const queue = system.queues[id];
  item.kind = prefix.is;
  item.channels = [id];
  if (prefix.is === 'send') {
    item.key = `k${pid}.${history.length}`;
    const message = { key: item.key, value: evaluate(prefix.value) };
    next.queues[id] = { ...queue, replay: queue.replay.slice(1), queued: [...queue.queued, message] };
    return become(then);
  }
  const [head, ...rest] = queue.queued;
  if (head === undefined) return undefined;
  item.key = head.key;
  next.queues[id] = { ...queue, queued: rest, received: [...queue.received, head] };
  return become(substitute(then, [prefix.name], [head.value]));
}

/** Redoes a process's next action as its sequence for replay says, swapping messages if that helps. */
export function redo(system: System, pid: number, independent: Independence): System | undefined {
  const [item] = system.processes[pid].replay;
  if (item === undefined) return undefined;
  const part = item.kind === 'send' ? 'replay' : 'queued';
  const swapped = item.key === undefined ? system : swapTo('front', system, item, part, independent);
  return swapped && step(swapped, pid, item.branch, [...item.channels, ...item.children]);
}

/** Undoes a process's last action, swapping messages if that helps. */
export function undo(system: System, pid: number, independent: Independence): System | undefined {
  const { history, replay } = system.processes[pid];
  const item = history.at(-1);
  if (item === undefined || item.children.some((child) => system.processes[child].history.length > 0)) {
    return undefined;
  }
  const part = item.kind === 'send' ? 'queued' : 'received';
  const next = item.key === undefined ? copy(system) : swapTo('end', system, item, part, independent);
  if (next === undefined) return undefined;
  next.processes[pid] = { term: item.before, history: history.slice(0, -1), replay: [item, ...replay] };
  for (const child of item.children) next.processes[child] = { ...next.processes[child], term: undefined };
  for (const id of item.channels) {
    const queue = next.queues[id];
    const to = item.kind === 'send' ? 'replay' : 'queued';
    next.queues[id] =
      item.kind === 'newchan'
        ? { ...queue, active: false }
        : { ...queue, [part]: queue[part].slice(0, -1), [to]: [queue[part].at(-1), ...queue[to]] };
  }
  return next;
}

/** Brings an item's message to one end of a part of its queue, one adjacent swap at a time. */
function swapTo(
  end: 'front' | 'end',
  system: System,
  { channels: [id], key }: Item,
  part: 'replay' | 'queued' | 'received',
  independent: Independence,
): System | undefined {
  const messages = [...system.queues[id][part]];
  const way = end === 'front' ? -1 : 1;
  let at = messages.findIndex((message) => message.key === key);
  if (at < 0) return undefined;
  for (; messages[at + way] !== undefined; at += way) {
    if (!independent(messages[at].key, messages[at + way].key)) return undefined;
    [messages[at], messages[at + way]] = [messages[at + way], messages[at]];
  }
  const next = copy(system);
  next.queues[id] = { ...system.queues[id], [part]: messages };
  return next;
}

function copy(system: System): System {
  return { ...system, processes: { ...system.processes }, queues: { ...system.queues } };
}
