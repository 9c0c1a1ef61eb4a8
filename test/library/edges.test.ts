// The library must order what synchronises, and nothing else.
import { expect, it } from 'vitest';
import { allActions, movedBy, open, record } from '../history/support/sessions';
import { withMain } from './snippets';

/** Runs `first` and, later, `second`, each in a goroutine. Does undoing the one undo the end of the other? */
function areOrdered(setUp: string, first: string, second = first, wrap = withMain): boolean {
  const history = record(
    open(
      wrap(`${setUp}; go func() {
        println()
        ${first} }(); go func() { time.Sleep(time.Second); ${second}
        println()
        }(); time.Sleep(time.Minute)`),
    ),
  );
  const [start, end] = [3, 5].map((line) =>
    allActions(history).find((action) => history.journal.site(action).line === line)!,
  );
  return movedBy(history.planRollback([start], 'causal')).includes(history.idOf(end));
}

const CONTEXT = 'c, cancel := context.WithTimeout(context.WithValue(context.TODO(), 1, 2), time.Hour)';

it.each([
  ['', 'fmt.Println(1, io.EOF, time.Second)'],
  ['s := []int{1}', 'fmt.Fprintf(os.Stderr, "%v %p", s, s)'],
  ['log.SetPrefix("p")', 'log.Println(1)'],
  ['l := log.New(io.Discard, "", 0)', 'l.Println(1)'],
  ['', 'rand.Seed(1); rand.Intn(5); rand.Perm(3)'],
  ['', 'time.Now(); <-time.After(1); runtime.Gosched(); runtime.GOMAXPROCS(0)'],
  ['var m sync.RWMutex', 'm.RLock(); m.RUnlock()'],
  ['var m sync.Map; m.Store(1, 1)', 'm.Load(1)'],
  ['var wg sync.WaitGroup; wg.Add(2)', 'wg.Done()'],
  ['var o sync.Once; o.Do(func() {})', 'o.Do(nil)'],
  ['c := sync.NewCond(nil)', 'c.Signal(); c.Broadcast()'],
  ['var m sync.Mutex; m.Lock()', 'm.TryLock()'],
  ['var p sync.Pool; p.Put(1)', 'p.Get()'],
  ['var p sync.Pool', 'p.Put(1); p.Get()'],
  [`${CONTEXT}; cancel()`, 'cancel()'],
  ['var n atomic.Int64', 'n.Load(); n.CompareAndSwap(1, 2)'],
  [CONTEXT, 'c.Err(); c.Done(); c.Value(1); c.Deadline()'],
  [`${CONTEXT}; cancel()`, '<-c.Done(); c.Err()'],
  ['s := []int{1, 2}', 'sort.Ints(s)'],
])('after `%s`, two goroutines that do `%s` are independent', (setUp, both) => {
  expect(areOrdered(setUp, both)).toBe(false);
});

it('leaves goroutines that log to one test independent', () => {
  const asTest = (body: string) => `import ("testing"; "time"); func TestA(t *testing.T) {\n${body}\n}`;
  expect(areOrdered('', 't.Helper(); t.Log(t.Name(), t.Failed())', undefined, asTest)).toBe(false);
});

it.each([
  ['var m sync.Mutex', 'm.Lock(); m.Unlock()', 'm.Lock()'],
  ['var m sync.Mutex', 'm.Lock()', 'm.TryLock()'],
  ['var m sync.RWMutex', 'm.RLock(); m.RUnlock()', 'm.Lock()'],
  ['var m sync.RWMutex', 'm.Lock(); m.Unlock()', 'm.RLock()'],
  ['var m sync.RWMutex; m.RLock()', 'm.Lock()', 'm.TryRLock()'],
  ['var m sync.RWMutex; m.RLock()', 'm.RUnlock()', 'm.TryLock()'],
  ['var wg sync.WaitGroup; wg.Add(1)', 'wg.Done()', 'wg.Wait()'],
  ['var wg sync.WaitGroup; wg.Add(1)', 'wg.Done()', 'func() { defer func() { recover() }(); wg.Done() }()'],
  ['var o sync.Once', 'o.Do(func() {})', 'o.Do(nil)'],
  ['var p sync.Pool', 'p.Put(1)', 'p.Get()'],
  ['', '', 'runtime.NumGoroutine()'],
  ['c := sync.NewCond(new(sync.Mutex))', 'time.Sleep(2 * time.Second); c.Signal()', 'c.L.Lock(); c.Wait()'],
  ['var n atomic.Value', 'n.Load()', 'n.Store(1)'],
  ['t := time.NewTimer(time.Hour)', 't.Reset(1)', '<-t.C'],
  ['t := time.NewTimer(time.Hour)', 't.Stop()', 't.Stop()'],
  ['t := time.NewTicker(time.Millisecond)', 'time.Sleep(time.Second / 2); <-t.C', '<-t.C'],
  [CONTEXT, 'cancel()', 'c.Err()'],
  ['p := &struct{ m map[int][]int }{map[int][]int{1: {1}}}', 'p.m[1][0] = 2', 'fmt.Println(p)'],
  ['m := map[int]int{}', 'fmt.Println(m)', 'm[1] = 1'],
  ['s := []string{"a"}', 'strings.Join(s, "")', 's[0] = "b"'],
  ['l := log.New(new(bytes.Buffer), "", 0)', 'l.Print()', 'l.Print()'],
])('after `%s`, `%s` comes before `%s`', (setUp, first, second) => {
  expect(areOrdered(setUp, first, second)).toBe(true);
});

it.each([
  'fmt.Println("n", 1, 2.5, []int{3})',
  'fmt.Printf("%v %d\\n", time.Second, 2)',
  'log.Println("a")',
  'm.Lock()',
  'rw.RLock()',
  'wg.Add(1)',
  'wg.Wait()',
  'time.Sleep(1)',
  'sort.Strings(strings.Fields("b a"))',
])('`%s` is one action', (statement) => {
  const history = record(
    open(withMain(`var m sync.Mutex; var rw sync.RWMutex; var wg sync.WaitGroup\n${statement}`)),
  );
  expect(allActions(history).filter((action) => history.journal.site(action).line === 3)).toHaveLength(1);
});
