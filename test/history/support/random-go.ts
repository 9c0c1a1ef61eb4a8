import type { Random } from '../../../core/machine/random';

/** By row of the edge table. `C` is a channel and `N` a number; `seen` is what the goroutine has observed. */
const STATEMENTS: Record<string, string[]> = {
  queues: ['C <- N', 'C <- N', 'C <- seen + N', 'seen = seen*3 + <-C', 'seen = seen*3 + <-C'],
  close: [
    'attempt(&seen, func() { close(C) })',
    'attempt(&seen, func() { C <- N })',
    'attempt(&seen, func() { C <- N })',
    'if v, ok := <-C; ok { seen += v } else { seen-- }',
  ],
  looks: [
    'seen = seen*3 + len(C)',
    'seen = seen*3 + <-C + len(C)',
    'select { case v := <-C: seen += v; default: seen++ }',
    'select { case C <- N: seen += 2; default: seen++ }',
    'select { case v := <-C: seen += v; case C <- N: seen += 2; default: }',
  ],
  select: [
    'select { case v := <-C: seen += v; case C <- N: seen += 2 }',
    'select { case v := <-C: seen += v; case <-tau: seen++ }',
  ],
  variables: [
    'counter++',
    'seen = seen*3 + counter',
    'captured = N',
    'seen = seen*3 + captured',
    'pair.left = N',
    'pair.right += N',
    'if copied := pair; copied.left < copied.right { seen++ }',
    'cells[N%3] = seen',
    'seen = seen*3 + cells[N%3]',
    'copy(cells, cells[1:])',
    'table[N%3] = N',
    'delete(table, N%3)',
    'for key, value := range table { seen = seen*3 + key + value }',
  ],
  atomics: [
    'seen += int(atomic.AddInt64(&total, N))',
    'seen = seen*3 + int(atomic.LoadInt64(&total))',
    'seen = seen*3 + int(total)',
  ],
  locks: [
    'lock.Lock(); guarded += N; lock.Unlock()',
    'lock.Lock(); seen++; lock.Unlock()',
    'if lock.TryLock() { seen++; lock.Unlock() }',
    'shared.RLock(); seen++; shared.RUnlock()',
    'shared.RLock(); seen++; shared.RUnlock()',
    'shared.Lock(); seen++; shared.Unlock()',
    'if copied := shared; copied.TryLock() { seen++ }',
    'once.Do(func() { seen += N })',
  ],
  conditions: [
    'lock.Lock(); if guarded == 0 { changed.Wait() }; lock.Unlock()',
    'lock.Lock(); guarded++; lock.Unlock(); changed.Signal()',
    'changed.Broadcast()',
  ],
  groups: [
    'group.Add(1); go func() { group.Done() }()',
    'group.Add(1); seen++; attempt(&seen, group.Done)',
    'group.Add(1); go func() { attempt(new(int), group.Done) }()',
    'attempt(&seen, group.Done)',
    'group.Wait()',
  ],
  printing: ['fmt.Println(seen, N)', 'fmt.Print(N, " ")'],
  time: [
    'time.Sleep(N * time.Millisecond)',
    'select { case v := <-C: seen += v; case <-time.After(N * time.Millisecond): seen++ }',
    'if timer.Stop() { seen++ }',
    'timer.Reset(N * time.Millisecond)',
    'seen += int(time.Since(start) / time.Millisecond)',
  ],
  chance: [
    'seen = seen*3 + rand.Intn(10)',
    'go func(v int) { C <- v }(seen)',
    'seen = seen*3 + runtime.NumGoroutine()',
  ],
};

/** What goes into stretches. Some of it races with the rows above, but none hands another goroutine a new object. */
const COMPUTING = [
  'for i := 0; i < 5; i++ { seen = (seen*3 + i) % 1000 }',
  'seen += fib(4)',
  'for i := range 4 { counter += i; seen += counter }',
  'for i := range cells { cells[i] += seen; seen++ }',
  'for i := range 3 { table[i+N] = seen; seen++ }',
  'for key := range table { seen = (seen*3 + key) % 1000 }',
  'for i := range 3 { own = append(own, i); seen += len(own) }',
  'for i := range 3 { list = &node{i, list}; list.value++; byNode[list] = i }',
  'for key, value := range byNode { key.value += value; seen += key.value; delete(byNode, key) }',
  'for i := range 40 { byNode[&node{}] = i }; for key := range byNode { delete(byNode, key) }',
  'for n := list; n != nil; n = n.next { n.value++; seen += n.value }',
  'clear(byNode)',
  'attempt(&seen, func() { for i := 0; ; i++ { cells[i]++ } })',
  'for v := range upTo(3) { seen += fib(v) }',
  'for i := range 3 { seen += rand.Intn(10) + i }',
];

const FOR_COMPUTING = `
type node struct { value int; next *node }

func fib(n int) int {
	if n < 2 { return n }
	sum := fib(n-1)
	sum += fib(n-2)
	return sum
}

func upTo(n int) func(func(int) bool) {
	return func(yield func(int) bool) { for i := 0; i < n && yield(i); i++ {} }
}
`;

/** Goroutines that do a few things each, from a few rows of the table, so that they often meet. */
export function randomGoProgram(random: Random, computes = false): string {
  const pick = <Item>(items: Item[]): Item => items[random.below(items.length)];
  const rows = Object.keys(STATEMENTS);
  const chosen = ['queues', pick(rows), pick(rows), ...(random.below(4) === 0 ? rows : [])];
  const channels = ['a', 'b', 'c'].slice(random.below(3));
  let count = 0;
  const statement = () =>
    pick(computes && random.below(2) === 0 ? COMPUTING : STATEMENTS[pick(chosen)])
      .replace(/\bC\b/g, () => pick(channels))
      .replace(/\bN\b/g, () => String(++count));
  const worker = () => {
    const body = Array.from({ length: 1 + random.below(computes ? 9 : 5) }, statement);
    if (computes)
      body.unshift('own, list, byNode := []int{}, &node{}, map[*node]int{}; _, _, _ = own, list, byNode');
    return `\tgo func() {\n\t\tseen := 0\n\t\t${body.join('\n\t\t')}\n\t}()\n`;
  };
  const made = channels.map(
    (name) => `\t${name} := make(chan int, ${pick(['0', '1', '2', '3', '*', '*'])})\n`,
  );
  return `package main

import ("fmt"; "math/rand"; "runtime"; "sync"; "sync/atomic"; "time")

var counter, guarded int
var total int64
var pair struct{ left, right int }
var lock sync.Mutex
var shared sync.RWMutex
var once sync.Once
var group sync.WaitGroup

func attempt(seen *int, f func()) {
	defer func() { if recover() != nil { *seen += 100 } }()
	f()
}
${computes ? FOR_COMPUTING : ''}
func main() {
${made.join('')}	captured, cells, table := 0, make([]int, 3), map[int]int{7: 7}
	changed, start := sync.NewCond(&lock), time.Now()
	timer := ${chosen.includes('time') ? 'time.AfterFunc(5*time.Millisecond, func() { counter++ })' : '&time.Timer{}'}
${Array.from({ length: 3 + random.below(4) }, worker).join('')}	${pick(['select {}', 'time.Sleep(time.Hour)', `counter = <-${channels[0]}`])}
}
`;
}
