// Random programs as data, which `reachability.ts` interprets and `goSource` spells for the engine.
import type { Random } from '../../../core/machine/random';

/** A receive, or with a value a send. */
export interface Case {
  channel: number;
  value?: number;
}

/** A plain send or receive is a select with one case. `timeout` is in milliseconds. */
export type Operation =
  | { kind: 'select'; cases: Case[]; hasDefault?: boolean; timeout?: number }
  | { kind: 'len' | 'close'; channel: number }
  | { kind: 'sleep'; milliseconds: number }
  | { kind: 'spawn'; goroutine: number }
  | { kind: 'cancel' | 'isCancelled' | 'awaitCancel'; context: 'parent' | 'child' }
  | { kind: keyof typeof PLAIN_STATEMENTS };

export interface ModelProgram {
  capacities: number[];
  /** The first is `main`, which never ends. */
  goroutines: Operation[][];
}

/** Each operation yields a number. A select yields ten times what it received, plus the number of its case. */
export const DEFAULT_TAKEN = -1;
export const TIMED_OUT = -2;
export const PANICKED = -3;

const PLAIN_STATEMENTS = {
  now: 'return int(time.Since(start))',
  count: 'return runtime.NumGoroutine()',
  lock: 'mutex.Lock()',
  unlock: 'mutex.Unlock()',
  probe: 'if mutex.TryLock() { mutex.Unlock(); return 1 }',
  readLock: 'shared.RLock()',
  readUnlock: 'shared.RUnlock()',
  writeLock: 'shared.Lock()',
  writeUnlock: 'shared.Unlock()',
  add: 'group.Add(1)',
  done: 'group.Done()',
  wait: 'group.Wait()',
  once: 'first := 0; once.Do(func() { first = 1 }); return first',
  awaitSignal: 'mutex.Lock(); changed.Wait(); mutex.Unlock()',
  signal: 'changed.Signal()',
  increment: 'return int(total.Add(1))',
};

export function randomModelProgram(random: Random): ModelProgram {
  const pick = <Item>(items: Item[]): Item => items[random.below(items.length)];
  const capacities = pick([[2], [3], [0, 1], [0, 1], [0, 2], [1, 2]]);
  let values = 0;
  const channel = () => random.below(capacities.length);
  const send = (): Case => ({ channel: channel(), value: ++values });
  const receive = (): Case => ({ channel: channel() });
  const either = () => pick([send, receive])();
  const context = () => pick(['parent', 'child'] as const);
  const sleep = (): Operation[] => [{ kind: 'sleep', milliseconds: 1 + random.below(4) }];
  const plain = (kind: keyof typeof PLAIN_STATEMENTS) => (): Operation[] => [{ kind }];
  const queues: (() => Operation[])[] = [
    () => [{ kind: 'select', cases: [send()] }],
    () => [{ kind: 'select', cases: [receive()] }],
  ];
  const around =
    (enter: 'lock' | 'readLock' | 'writeLock' | 'add', leave: keyof typeof PLAIN_STATEMENTS) =>
    (): Operation[] => [{ kind: enter }, ...pick([...queues, plain('increment')])(), { kind: leave }];
  const themes: (() => Operation[])[][] = [
    [sleep, plain('now'), () => [...pick(queues)(), { kind: 'now' }], () => [...sleep(), ...pick(queues)()]],
    [sleep, plain('now'), () => [{ kind: 'select', cases: [either()], timeout: 1 + random.below(4) }]],
    [
      () => [{ kind: 'select', cases: capacities.map((_, index) => ({ ...either(), channel: index })) }],
      () => [...sleep(), { kind: 'select', cases: [either()], hasDefault: true }],
      () => [{ kind: 'select', cases: [either(), either()], hasDefault: true }],
    ],
    [() => [{ kind: 'len', channel: channel() }], () => [{ kind: 'close', channel: channel() }]],
    [plain('count'), sleep],
    [around('lock', 'unlock'), plain('probe'), plain('awaitSignal'), plain('signal')],
    [around('readLock', 'readUnlock'), around('writeLock', 'writeUnlock')],
    [around('add', 'done'), plain('wait'), plain('once')],
    (['cancel', 'isCancelled', 'awaitCancel'] as const).map((kind) => () => [{ kind, context: context() }]),
  ];
  const makers = [...queues, ...queues, ...pick(themes), ...(random.below(2) ? pick(themes) : [])];
  const mixed = () => Array.from({ length: 1 + random.below(3) }, () => pick(makers)()).flat();
  // Messages can overtake only where few ties bind their goroutines, so each of these has just one.
  const maybe = (make: () => Operation[]) => (random.below(2) ? make() : []);
  const timed = (_: unknown, index: number) => [
    ...maybe(sleep),
    ...queues[index % 2](),
    ...maybe(sleep),
    ...maybe(plain('now')),
  ];
  const workers =
    random.below(5) === 0
      ? Array.from({ length: 4 }, timed)
      : Array.from({ length: 3 + random.below(2) }, mixed);
  const spawns = workers.map((_, index): Operation => ({ kind: 'spawn', goroutine: index + 1 }));
  return { capacities, goroutines: [spawns, ...workers] };
}

/** Each operation prints `goroutine` before it starts, and `goroutine result` once it has ended. */
export function goSource({ capacities, goroutines }: ModelProgram): string {
  const functions = goroutines.map((operations, id) => {
    const steps = operations.map(
      (operation) => `\tstep(${id}, func() int { ${statementOf(operation)}; return 0 })\n`,
    );
    return `func g${id}() {\n${steps.join('')}}\n`;
  });
  return `import ("context"; "runtime"; "sync"; "sync/atomic"; "time")

var c = [...]chan int{${capacities.map((capacity) => `make(chan int, ${capacity})`).join(', ')}}
var start = time.Now()
var mutex sync.Mutex
var shared sync.RWMutex
var group sync.WaitGroup
var once sync.Once
var total atomic.Int32
var changed = sync.NewCond(&mutex)
var parent, cancelparent = context.WithCancel(context.Background())
var child, cancelchild = context.WithCancel(parent)

func step(id int, operation func() int) {
	println(id)
	result := ${PANICKED}
	defer func() { recover(); println(id, result) }()
	result = operation()
}

func main() { g0(); select {} }

${functions.join('\n')}`;
}

function statementOf(operation: Operation): string {
  switch (operation.kind) {
    case 'select': {
      const clauses = operation.cases.map(({ channel, value }, index) =>
        value === undefined
          ? `case v := <-c[${channel}]: return 10*v + ${index}`
          : `case c[${channel}] <- ${value}: return ${index}`,
      );
      if (operation.hasDefault) clauses.push(`default: return ${DEFAULT_TAKEN}`);
      if (operation.timeout)
        clauses.push(`case <-time.After(${operation.timeout} * time.Millisecond): return ${TIMED_OUT}`);
      return `select { ${clauses.join('; ')} }`;
    }
    case 'len':
      return `return len(c[${operation.channel}])`;
    case 'close':
      return `close(c[${operation.channel}])`;
    case 'sleep':
      return `time.Sleep(${operation.milliseconds} * time.Millisecond)`;
    case 'spawn':
      return `go g${operation.goroutine}()`;
    case 'cancel':
      return `cancel${operation.context}()`;
    case 'isCancelled':
      return `if ${operation.context}.Err() != nil { return 1 }`;
    case 'awaitCancel':
      return `<-${operation.context}.Done()`;
    default:
      return PLAIN_STATEMENTS[operation.kind];
  }
}
