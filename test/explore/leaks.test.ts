import { describe, expect, test } from 'vitest';
import { found, go, search } from './support';

const ticking = (body = '') => `go func() { for range time.Tick(time.Millisecond) { ${body} } }()`;

describe('a leak is found', () => {
  test.each(
    Object.entries({
      'on a nil channel': `func main() { var c chan int; go func() { <-c }() }`,
      'on a stopped ticker': `func main() { t := time.NewTicker(time.Hour); t.Stop(); go func() { <-t.C }() }`,
      'after a long sleep': `func main() { go func() { time.Sleep(time.Hour); select {} }() }`,
      'after long work beside a ticker': `func main() { ${ticking()}; go func() { for i := 0; i < 3000; i++ {}; go func() { select {} }() }() }`,
      'beside a busy loop': `func main() { go func() { for {} }(); go func() { make(chan int) <- 1 }() }`,
      'while main goes on for ever': `func main() { go func() { make(chan int) <- 1 }(); for { time.Sleep(9) } }`,
      'on a global that the ticker never names': `var c = make(chan int); func main() { ${ticking()}; go func() { <-c }() }`,
      'on a channel that the ticker holds but only receives from': `type S struct{ stop, out chan int }; func main() { s := &S{make(chan int), make(chan int)}; ${ticking('select { case <-s.stop: default: }')}; go func() { <-s.out }() }`,
      'on a lock whose holder has ended, beside one that the ticker uses': `func main() { var m [2]sync.Mutex; ${ticking('m[0].Lock(); m[0].Unlock()')}; m[1].Lock(); go func() { m[1].Lock() }() }`,
      'on a WaitGroup that the ticker holds': `func main() { var s struct{ wg sync.WaitGroup; n int }; s.wg.Add(1); ${ticking('s.n++')}; go func() { s.wg.Wait() }() }`,
      'on a context that nobody can cancel': `func main() { ${ticking()}; ctx, _ := context.WithCancel(context.Background()); go func() { <-ctx.Done() }() }`,
      'in two goroutines that only each other could free': `func main() { ${ticking()}; a, b := make(chan int), make(chan int); go func() { <-a; b <- 1 }(); go func() { <-b; a <- 1 }() }`,
    }),
  )('%s', (_, program) => expect(found(program, { runs: 7 })).toEqual(['leak:1']));
});

describe('there is no leak in a goroutine', () => {
  const late = (release) => `go func() { time.Sleep(1000 * time.Hour); ${release} }(); ${ticking()}`;
  test.each(
    Object.entries({
      'that sleeps': `func main() { go time.Sleep(1 << 62); go func() { for { time.Sleep(9) } }() }`,
      'that waits for a timer': `func main() { ${ticking()}; go func() { <-time.After(1000 * time.Hour) }() }`,
      'that stands for a forgotten timer': `func main() { time.NewTicker(9); time.AfterFunc(time.Hour, func() {}) }`,
      'that a sleeper will send to': `func main() { c := make(chan int); go func() { <-c }(); ${late('c <- 1')} }`,
      'that a sleeper will reach through a global and two calls': `var m = map[int]chan int{1: make(chan int)}
        type I interface{ free() }; type T struct{}; func (T) free() { close(m[1]) }; func call(i I) { i.free() }
        func main() { go func() { <-m[1] }(); ${late('call(T{})')} }`,
      'that a String method will free': `var c = make(chan int); type T struct{}; func (T) String() string { close(c); return "" }
        func main() { go func() { <-c }(); ${late('fmt.Sprint(T{})')} }`,
      'whose channel is queued in another': `func main() { cs := make(chan chan int, 1); func() { c := make(chan int); cs <- c; go func() { <-c }() }(); ${late('<-cs <- 1')} }`,
      'at the end of a chain': `func main() { a, b := make(chan int), make(chan int); go func() { <-b }(); go func() { b <- <-a }(); ${late('a <- 1')} }`,
      'that a deferred call will free': `func main() { var wg sync.WaitGroup; wg.Add(1); go wg.Wait(); ${ticking()}; go func() { defer wg.Done(); time.Sleep(time.Hour) }() }`,
      'that WaitGroup.Go will free': `func main() { var wg sync.WaitGroup; wg.Go(func() { time.Sleep(time.Hour) }); go func() { wg.Wait() }(); ${ticking()} }`,
      "that a timer's method value will free": `func main() { var wg sync.WaitGroup; wg.Add(1); go func() { wg.Wait() }(); time.AfterFunc(time.Hour, wg.Done); ${ticking()} }`,
      'whose context will time out': `func main() { ctx, _ := context.WithTimeout(context.Background(), time.Hour); child, _ := context.WithCancel(ctx); go func() { <-child.Done() }(); ${ticking()} }`,
      'whose lock another will unlock': `func main() { var m sync.Mutex; m.Lock(); go func() { m.Lock() }(); ${late('m.Unlock()')} }`,
      'whose lock a sleeper holds for reading': `func main() { var m sync.RWMutex; m.RLock(); go func() { m.Lock() }(); ${late('m.RUnlock()')} }`,
      'that will be signalled': `func main() { c := sync.NewCond(new(sync.Mutex)); c.L.Lock(); go func() { c.Wait() }(); ${late('c.L.Lock(); c.Signal(); c.L.Unlock()')} }`,
      'that a later test will free': `var c = make(chan int); func TestA(t *testing.T) { go func() { <-c }(); ${ticking()}; time.Sleep(time.Minute) }; func TestB(t *testing.T) { close(c) }`,
      'that is main, in an empty select': `func main() { ${ticking()}; select {} }`,
      'that os.Exit cuts off': `func main() { go func() { select {} }(); os.Exit(0) }`,
    }),
  )('%s', (_, program) => expect(found(program, { runs: 8 })).toEqual([]));
});

test('main stuck beside a ticker is a deadlock, which Go would not report', () => {
  const { findings } = search(go(`func main() { ${ticking()}; <-make(chan int) }`), { runs: 5 });
  expect(findings).toMatchObject([
    { kind: 'deadlock', message: expect.stringContaining('while other goroutines still run') },
  ]);
});

test('separate leaks are told apart, and a cycle of locks is one', () => {
  const program = `func main() { var a, b sync.Mutex; held := make(chan int)
    for i := 0; i < 3; i++ { go func() { make(chan int) <- 1 }() }
    go func() { a.Lock(); held <- 1; b.Lock() }()
    go func() { b.Lock(); <-held; a.Lock() }()
  }`;
  expect(found(program)).toEqual(['leak:2', 'leak:3']);
});

test('core notation ends in a deadlock only if a process still waits', () => {
  const kinds = (text) => search(text, { runs: 20 }).findings.map(({ kind }) => kind);
  expect(kinds('in newchan(c: int) { c!<1> || c?(x) }')).toEqual([]);
  expect(kinds('in newchan(c: int) { c!<1> || c?(x) || c?(y) }')).toEqual(['deadlock']);
  expect(kinds('L() = tau; L<>\nin newchan(c: int) { L<> || c?(x) }')).toEqual(['leak']);
});
