import { describe, expect, test } from 'vitest';
import { stuckGoroutines } from '../../core/explore/leaks/stuck-goroutines';
import { Machine } from '../../core/machine/machine';
import { Scheduler } from '../../core/machine/scheduler';
import { compile } from '../support/run-go';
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
      'on a channel of a value that a loop holds, whose methods it never calls': `type S struct{ c chan int }; func (s *S) Get() { <-s.c }; func (s *S) Close() { close(s.c) }; func main() { s := &S{make(chan int)}; ${ticking('_ = len(s.c)')}; go s.Get() }`,
      'on a channel that a goroutine used before its endless loop': `func main() { c := make(chan int); go func() { <-c; for { time.Sleep(9); _ = len(c) } }(); for range 2 { go func() { c <- 1 }() } }`,
      'on a channel that a loop would close on a signal that nobody can send': `func main() { stop, done := make(chan bool), make(chan bool); go func() { time.Sleep(1); for { select { case <-time.After(9): case <-stop: close(done); return } } }(); go func() { select { case stop <- true: default: }; <-done }() }`,
      'in two goroutines that only each other could free': `func main() { ${ticking()}; a, b := make(chan int), make(chan int); go func() { <-a; b <- 1 }(); go func() { <-b; a <- 1 }() }`,
    }),
  )('%s', (_, program) => expect(found(program, { runs: 7 })).toEqual(['leak:1']));
});

describe('there is no leak in a goroutine', () => {
  const late = (release) => `go func() { time.Sleep(1000 * time.Hour); ${release} }(); ${ticking()}`;
  /** A loop closes `done` when it receives from the channel. */
  const stoppedBy = (channel, before, after = '') =>
    `func main() { done := make(chan int); go func() { <-done }(); ${before}
      go func() { time.Sleep(9); for { select { case <-time.After(9): case _, ok := <-${channel}: _ = ok; time.Sleep(9); close(done); return } } }(); ${after} }`;
  const programs = {
    'that a loop will free when a sleeper stops it': stoppedBy(
      'stop',
      'stop := make(chan bool)',
      late('stop <- true'),
    ),
    'that a loop will free when it meets a blocked sender': stoppedBy(
      'stop',
      'stop := make(chan bool); go func() { stop <- true }()',
    ),
    'that a loop will free when it finds a queued message': stoppedBy(
      'stop',
      'stop := make(chan bool, 1); stop <- true',
    ),
    'that a loop will free when it finds a channel closed': stoppedBy(
      'stop',
      'stop := make(chan bool); go close(stop)',
    ),
    'that a loop will free when its context times out': stoppedBy(
      'ctx.Done()',
      'ctx, _ := context.WithTimeout(context.Background(), time.Hour)',
    ),
    'that a loop will free when a context yet to be made times out': stoppedBy(
      'soon()',
      'soon := func() <-chan struct{} { ctx, _ := context.WithTimeout(context.Background(), 1); return ctx.Done() }',
    ),
    'that a loop will free on a tick': stoppedBy('time.After(1)', ''),
    'that a loop will free on tau': stoppedBy('tau', ''),
    'that a generic function will free': `func put[T any](c chan T, v T) { c <- v }; func main() { c := make(chan int); go func() { <-c }(); ${late('put(c, 1)')} }`,
    'that a function generic in the channel will free': `func end[C ~chan []E, E any](c C) { close(c) }; func main() { c := make(chan []int); go func() { <-c }(); ${late('end(c)')} }`,
    'that a method of a generic type will free': `type Box[T any] struct{ c chan *Box[T] }; func (b *Box[T]) Free() { b.c <- b }
        func call[F interface{ Free() }](f F) { f.Free() }; func main() { b := &Box[int]{make(chan *Box[int])}; go func() { <-b.c }(); ${late('call(b)')} }`,
    'whose channel is in a sync.Map': `func main() { var m sync.Map; func() { c := make(chan int); m.Store(1, c); go func() { <-c }() }(); ${late('c, _ := m.Load(1); close(c.(chan int))')} }`,
    'that sleeps': `func main() { go time.Sleep(1 << 62); go func() { for { time.Sleep(9) } }() }`,
    'that waits for a timer': `func main() { ${ticking()}; go func() { <-time.After(1000 * time.Hour) }() }`,
    'that stands for a forgotten timer': `func main() { time.NewTicker(9); time.AfterFunc(time.Hour, func() {}) }`,
    'that a sleeper will send to': `func main() { c := make(chan int); go func() { <-c }(); ${late('c <- 1')} }`,
    'that a sleeper will reach through a global and two calls': `var m = map[int]chan int{1: make(chan int)}
        type I interface{ free() }; type T struct{}; func (T) free() { close(m[1]) }; func call(i I) { i.free() }
        func main() { go func() { <-m[1] }(); ${late('call(T{})')} }`,
    'that a String method will free': `var c = make(chan int); type T struct{}; func (T) String() string { close(c); return "" }
        func main() { go func() { <-c }(); ${late('fmt.Sprint(T{})')} }`,
    'that sorting will free': `var c = make(chan int); type T struct{ sort.IntSlice }; func (T) Len() int { close(c); return 0 }
        func main() { go func() { <-c }(); ${late('sort.Sort(T{})')} }`,
    'that an anonymous interface of the library will free': `var c = make(chan int); type T struct{ error }; func (T) Unwrap() error { close(c); return nil }
        func main() { go func() { <-c }(); ${late('errors.Unwrap(T{})')} }`,
    'that a method expression will free': `type T chan int; func (t T) Free() { close(t) }; func main() { c := make(T); go func() { <-c }(); ${late('T.Free(c)')} }`,
    'that a method expression in a global will free': `type T chan int; func (t T) Free() { close(t) }; var free = T.Free; func main() { c := make(T); go func() { <-c }(); ${late('free(c)')} }`,
    'that a promoted method will free': `type T chan int; func (t T) Free() { close(t) }; type U struct{ T }; func main() { c := make(T); go func() { <-c }(); var u interface{ Free() } = U{c}; ${late('u.Free()')} }`,
    'that a timer will free by a method': `type T chan int; func (t T) Free() { close(t) }; func main() { c := make(T); go func() { <-c }(); time.AfterFunc(time.Hour, c.Free); ${ticking()} }`,
    'that the start of a loop will free': `func main() { c := make(chan int); go func() { <-c }(); ${ticking()}; go func() { for i := 0; i < 2; i++ { if i == 1 { close(c) }; time.Sleep(time.Hour) } }() }`,
    'that code before a goto will free': `func main() { c := make(chan int); go func() { <-c }(); ${ticking()}; go func() { late := false; again: if late { close(c); return }; time.Sleep(time.Hour); late = true; goto again }() }`,
    'that a close deferred in a branch will free': `func main() { c := make(chan int); go func() { <-c }(); ${ticking()}; go func() { if c != nil { defer close(c) }; time.Sleep(time.Hour) }() }`,
    'that a call deferred before a panic will free': `func main() { c := make(chan int); go func() { <-c }(); ${ticking()}; go func() { defer close(c); defer func() { time.Sleep(time.Hour); recover() }(); panic(1) }() }`,
    'that a function made earlier will free': `func main() { c := make(chan int); go func() { <-c }(); ${ticking()}; go func() { free := func() { close(c) }; time.Sleep(time.Hour); free() }() }`,
    'that a caller will free': `func nap() { time.Sleep(time.Hour) }; func main() { c := make(chan int); go func() { <-c }(); ${ticking()}; go func() { nap(); close(c) }() }`,
    'that a sleeper was started to free': `func nap() int { time.Sleep(time.Hour); return 1 }; func main() { c := make(chan int); go func() { <-c }(); ${ticking()}; go func() { c <- nap() }() }`,
    'whose channel is queued in another': `func main() { cs := make(chan chan int, 1); func() { c := make(chan int); cs <- c; go func() { <-c }() }(); ${late('<-cs <- 1')} }`,
    'at the end of a chain': `func main() { a, b := make(chan int), make(chan int); go func() { <-b }(); go func() { b <- <-a }(); ${late('a <- 1')} }`,
    'that a deferred call will free': `func main() { var wg sync.WaitGroup; wg.Add(1); go wg.Wait(); ${ticking()}; go func() { defer wg.Done(); time.Sleep(time.Hour) }() }`,
    'that WaitGroup.Go will free': `func main() { var wg sync.WaitGroup; wg.Go(func() { time.Sleep(time.Hour) }); go func() { wg.Wait() }(); ${ticking()} }`,
    "that a timer's method value will free": `func main() { var wg sync.WaitGroup; wg.Add(1); go func() { wg.Wait() }(); time.AfterFunc(time.Hour, wg.Done); ${ticking()} }`,
    'whose context will time out': `func main() { ctx, _ := context.WithTimeout(context.Background(), time.Hour); child, _ := context.WithCancel(ctx); go func() { <-child.Done() }(); ${ticking()} }`,
    'whose lock another will unlock': `func main() { var m sync.Mutex; m.Lock(); go func() { m.Lock() }(); ${late('m.Unlock()')} }`,
    'whose lock a sleeper holds for reading': `func main() { var m sync.RWMutex; m.RLock(); go func() { m.Lock() }(); ${late('m.RUnlock()')} }`,
    'that will be signalled': `func main() { c := sync.NewCond(new(sync.Mutex)); c.L.Lock(); go func() { c.Wait() }(); ${late('c.L.Lock(); c.Signal(); c.L.Unlock()')} }`,
    'that a later test will free': `var c = make(chan int); func TestA(t *testing.T) { go func() { <-c }(); time.Sleep(time.Minute) }; func TestB(t *testing.T) { close(c) }`,
    'that a go statement with a library call will free': `func main() { var wg sync.WaitGroup; wg.Add(1); go wg.Wait(); time.Sleep(1); go wg.Done(); for {} }`,
    'that a go statement with a close will free': `func main() { c := make(chan int); go func() { <-c }(); time.Sleep(1); go close(c); for {} }`,
    'that a go statement with an unlock will free': `func main() { var m sync.Mutex; go m.Lock(); go m.Lock(); time.Sleep(1); go func() { go m.Unlock() }(); for {} }`,
  };
  test.each(
    Object.entries({
      ...programs,
      'that is main, in an empty select': `func main() { ${ticking()}; select {} }`,
      'that os.Exit cuts off': `func main() { go func() { select {} }(); os.Exit(0) }`,
    }),
  )('%s', (_, program) => expect(found(program, { runs: 8 })).toEqual([]));

  test.each(Object.entries(programs))('%s, wherever the run is cut short', (_, program) => {
    const machine = new Machine(compile(go(program)), { outliveMain: true });
    const scheduler = new Scheduler(machine);
    while (machine.actionCount < 80 && scheduler.step())
      expect(stuckGoroutines(machine).map(({ id }) => id)).toEqual([]);
  });
});

test('main stuck beside a ticker is a deadlock, which Go would not report', () => {
  const { findings } = search(
    go(`func main() { ${ticking()}; done := make(chan int); go func() { _ = len(done) }(); <-done }`),
    { runs: 5 },
  );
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
