// A small model of Go that shares no code with the engine. It searches all schedules of a program for one in
// which each goroutine performs exactly as many operations as it has results, and gets those results.
import { DEFAULT_TAKEN, PANICKED, TIMED_OUT, type Case, type ModelProgram, type Operation } from './programs';

type Select = Extract<Operation, { kind: 'select' }>;

interface Thread {
  life: 'unborn' | 'alive' | 'ended';
  /** How many operations it has finished. */
  done: number;
  /** How far it is into an operation of several steps. */
  stage: number;
  /** When its sleep or timeout is due. */
  due: number;
}

interface State {
  threads: Thread[];
  queues: number[][];
  closed: boolean[];
  /** The earliest time that it can be, in nanoseconds. Any goroutine may be slow, so it may be any later. */
  now: number;
  locked: boolean;
  readers: number;
  writing: boolean;
  counter: number;
  onceDone: boolean;
  total: number;
  /** Those that wait for a signal, oldest first. */
  sleepers: number[];
  cancelled: { parent: boolean; child: boolean };
}

/** What a step gives: the operation's result, or that it goes on, or that it cannot be taken now. */
type Outcome = number | 'goes on' | 'blocked';

export function isReachable(program: ModelProgram, results: number[][]): boolean {
  const search = new Search(program, results);
  const pending = [initialState(program)];
  const seen = new Set<string>();
  for (let state = pending.pop(); state; state = pending.pop()) {
    if (state.threads.every(({ done }, id) => done === results[id].length)) return true;
    const key = JSON.stringify(state);
    if (!seen.has(key)) pending.push(...search.successors(state));
    seen.add(key);
  }
  return false;
}

function initialState({ goroutines, capacities }: ModelProgram): State {
  return {
    threads: goroutines.map((_, id) => ({ life: id === 0 ? 'alive' : 'unborn', done: 0, stage: 0, due: 0 })),
    queues: capacities.map(() => []),
    closed: capacities.map(() => false),
    now: 0,
    locked: false,
    readers: 0,
    writing: false,
    counter: 0,
    onceDone: false,
    total: 0,
    sleepers: [],
    cancelled: { parent: false, child: false },
  };
}

function copyOf(state: State): State {
  return {
    ...state,
    threads: state.threads.map((thread) => ({ ...thread })),
    queues: state.queues.map((queue) => [...queue]),
    closed: [...state.closed],
    sleepers: [...state.sleepers],
    cancelled: { ...state.cancelled },
  };
}

function finish(thread: Thread): void {
  Object.assign(thread, { done: thread.done + 1, stage: 0, due: 0 });
}

class Search {
  constructor(
    private readonly program: ModelProgram,
    private readonly results: number[][],
  ) {}

  *successors(state: State): Generator<State> {
    for (const [id, { life, done }] of state.threads.entries()) {
      if (life !== 'alive') continue;
      const operation = this.nextOperation(state, id);
      const next = copyOf(state);
      const thread = next.threads[id];
      if (operation) {
        const wanted = this.results[id][done];
        const outcome = step(this.program, next, id, operation, wanted);
        if (outcome === wanted) finish(thread);
        else thread.stage++;
        if (outcome === wanted || outcome === 'goes on') yield next;
        if (operation.kind === 'select') yield* this.handovers(state, id, operation);
      } else if (id > 0 && done === this.program.goroutines[id].length) {
        thread.life = 'ended';
        yield next;
      }
    }
  }

  private nextOperation({ threads }: State, id: number): Operation | undefined {
    const { life, done } = threads[id];
    return life === 'alive' && done < this.results[id].length ? this.program.goroutines[id][done] : undefined;
  }

  private *handovers(state: State, sender: number, sending: Select): Generator<State> {
    const sent = sending.cases[this.results[sender][state.threads[sender].done]];
    if (sent?.value === undefined || this.program.capacities[sent.channel] > 0 || state.closed[sent.channel])
      return;
    for (const [receiver, { done }] of state.threads.entries()) {
      const receiving = this.nextOperation(state, receiver);
      if (receiver === sender || receiving?.kind !== 'select') continue;
      const received = receiving.cases[this.results[receiver][done] - 10 * sent.value];
      if (received?.channel !== sent.channel || received.value !== undefined) continue;
      // A select with a default never waits, so the other must, which it does only if no case is ready.
      const canWait = ({ cases, hasDefault }: Select) =>
        !hasDefault && !cases.some((one) => isReady(this.program, state, one));
      if ((sending.hasDefault && !canWait(receiving)) || (receiving.hasDefault && !canWait(sending)))
        continue;
      const next = copyOf(state);
      finish(next.threads[sender]);
      finish(next.threads[receiver]);
      yield next;
    }
  }
}

function isReady({ capacities }: ModelProgram, { queues, closed }: State, { channel, value }: Case): boolean {
  const { length } = queues[channel];
  return closed[channel] || (value === undefined ? length > 0 : length < capacities[channel]);
}

/** Takes the next step of an operation. Where it has a choice, it makes the one that could give `wanted`. */
function step(
  program: ModelProgram,
  state: State,
  id: number,
  operation: Operation,
  wanted: number,
): Outcome {
  const thread = state.threads[id];
  const when = (isPossible: boolean, change: Partial<State>, outcome: Outcome = 0): Outcome => {
    Object.assign(state, change);
    return isPossible ? outcome : 'blocked';
  };
  const sleep = (milliseconds: number, result: number): Outcome => {
    if (thread.stage > 0) return when(true, { now: Math.max(state.now, thread.due) }, result);
    thread.due = state.now + milliseconds * 1e6;
    return 'goes on';
  };
  switch (operation.kind) {
    case 'select':
      return wanted === TIMED_OUT
        ? sleep(operation.timeout!, TIMED_OUT)
        : select(program, state, operation, wanted);
    case 'len':
      return state.queues[operation.channel].length;
    case 'close':
      if (state.closed[operation.channel]) return PANICKED;
      state.closed[operation.channel] = true;
      return 0;
    case 'sleep':
      return sleep(operation.milliseconds, 0);
    case 'now':
      return when(state.now <= wanted, { now: wanted }, wanted);
    case 'spawn':
      state.threads[operation.goroutine].life = 'alive';
      return 0;
    case 'count':
      return state.threads.filter(({ life }) => life === 'alive').length;
    case 'lock':
      return when(!state.locked, { locked: true });
    case 'unlock':
      return when(true, { locked: false });
    case 'probe':
      if (thread.stage > 0) return when(true, { locked: false }, 1);
      return state.locked ? 0 : when(true, { locked: true }, 'goes on');
    case 'readLock':
      return when(!state.writing, { readers: state.readers + 1 });
    case 'readUnlock':
      return when(true, { readers: state.readers - 1 });
    case 'writeLock':
      return when(!state.writing && state.readers === 0, { writing: true });
    case 'writeUnlock':
      return when(true, { writing: false });
    case 'add':
    case 'done':
      return when(true, { counter: state.counter + (operation.kind === 'add' ? 1 : -1) });
    case 'wait':
      return when(state.counter === 0, {});
    case 'once':
      return when(true, { onceDone: true }, state.onceDone ? 0 : 1);
    case 'increment':
      return ++state.total;
    case 'awaitSignal':
      // It locks, joins the sleepers, unlocks, locks again once it is woken, and unlocks.
      if (thread.stage === 0) return when(!state.locked, { locked: true }, 'goes on');
      if (thread.stage === 1) return when(true, { sleepers: [...state.sleepers, id] }, 'goes on');
      if (thread.stage === 3)
        return when(!state.locked && !state.sleepers.includes(id), { locked: true }, 'goes on');
      return when(true, { locked: false }, thread.stage === 2 ? 'goes on' : 0);
    case 'signal':
      return when(true, { sleepers: state.sleepers.slice(1) });
    case 'cancel':
      // A parent is cancelled a moment before its child.
      if (operation.context === 'parent' && thread.stage === 0)
        return when(true, { cancelled: { ...state.cancelled, parent: true } }, 'goes on');
      state.cancelled.child = true;
      return 0;
    case 'isCancelled':
      return Number(state.cancelled[operation.context]);
    case 'awaitCancel':
      return when(state.cancelled[operation.context], {});
  }
}

/** Leaves out handovers, which take two. */
function select(program: ModelProgram, state: State, { cases, hasDefault }: Select, wanted: number): Outcome {
  const ready = cases.filter((one) => isReady(program, state, one));
  if (ready.length === 0) return hasDefault ? DEFAULT_TAKEN : 'blocked';
  if (wanted === PANICKED)
    return ready.some(({ channel, value }) => value !== undefined && state.closed[channel])
      ? PANICKED
      : 'blocked';
  const index = wanted % 10;
  if (!ready.includes(cases[index])) return 'blocked';
  const { channel, value } = cases[index];
  if (value === undefined) return 10 * (state.queues[channel].shift() ?? 0) + index;
  if (state.closed[channel]) return PANICKED;
  state.queues[channel].push(value);
  return index;
}
