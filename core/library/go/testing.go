// Package testing runs a file's Test functions, and prints what go test -v prints.
package testing

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// Short returns false.
func Short() bool { return false }

// Verbose returns true: a test's log is printed as it is written.
func Verbose() bool { return true }

// TB is what tests and benchmarks have in common.
type TB interface {
	Cleanup(f func())
	Context() context.Context
	Error(args ...any)
	Errorf(format string, args ...any)
	Fail()
	FailNow()
	Failed() bool
	Fatal(args ...any)
	Fatalf(format string, args ...any)
	Helper()
	Log(args ...any)
	Logf(format string, args ...any)
	Name() string
	Skip(args ...any)
	SkipNow()
	Skipf(format string, args ...any)
	Skipped() bool
}

// common is used from any goroutine. Logging only reads it, so that it orders nothing.
type common struct {
	name   string
	parent *common

	failed   atomic.Bool // It, or a subtest.
	reported atomic.Bool // It failed itself.
	skipped  atomic.Bool
	stopped  atomic.Bool // Its function returned, or called FailNow or SkipNow.

	// Unguarded on purpose: as in Go, a goroutine that the test does not wait for races with its end.
	done bool

	lock     sync.Mutex // Guards the rest.
	cleanups []func()
	context  context.Context
	cancel   func()
	cleaning bool
}

// Name returns the test's name, after those of the tests that it is inside.
func (c *common) Name() string { return c.name }

// Log prints its operands as Println does, after the place of the call.
func (c *common) Log(args ...any) { c.log(fmt.Sprintln(args...)) }

// Logf prints as Printf does, after the place of the call.
func (c *common) Logf(format string, args ...any) { c.log(fmt.Sprintf(format, args...)) }

// Error is Log and then Fail.
func (c *common) Error(args ...any) { c.fail(log(fmt.Sprintln(args...))) }

// Errorf is Logf and then Fail.
func (c *common) Errorf(format string, args ...any) { c.fail(log(fmt.Sprintf(format, args...))) }

// Fatal is Log and then FailNow.
func (c *common) Fatal(args ...any) {
	c.Error(args...)
	c.stop()
}

// Fatalf is Logf and then FailNow.
func (c *common) Fatalf(format string, args ...any) {
	c.Errorf(format, args...)
	c.stop()
}

// Fail marks the test as failed, and lets it go on.
func (c *common) Fail() { c.fail("") }

// FailNow marks the test as failed, and ends the calling goroutine, which should be the test's.
func (c *common) FailNow() {
	c.Fail()
	c.stop()
}

// Failed reports whether the test, or one inside it, has failed.
func (c *common) Failed() bool { return c.failed.Load() }

// Skip is Log and then SkipNow.
func (c *common) Skip(args ...any) {
	c.Log(args...)
	c.SkipNow()
}

// Skipf is Logf and then SkipNow.
func (c *common) Skipf(format string, args ...any) {
	c.Logf(format, args...)
	c.SkipNow()
}

// SkipNow marks the test as skipped, and ends the calling goroutine, which should be the test's.
func (c *common) SkipNow() {
	c.skipped.Store(true)
	c.stop()
}

// Skipped is true once Skip, Skipf or SkipNow has been called.
func (c *common) Skipped() bool { return c.skipped.Load() }

// Helper makes what the calling function logs show the place of its own caller.
func (c *common) Helper() { markHelper() }

// Cleanup has f called once the test and its subtests have ended. The last one added is called first.
func (c *common) Cleanup(f func()) {
	c.lock.Lock()
	c.cleanups = append(c.cleanups, f)
	c.lock.Unlock()
}

// Context returns a context that is cancelled just before the cleanups are called.
func (c *common) Context() context.Context {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.context == nil {
		c.context, c.cancel = context.WithCancel(context.Background())
		if c.cleaning {
			c.cancel()
		}
	}
	return c.context
}

func (c *common) log(message string) {
	_ = c.done
	log(message)
}

func (c *common) fail(message string) {
	if c.done {
		panic("Fail in goroutine after " + c.name + " has completed")
	}
	if !c.reported.Swap(true) {
		noteFailure(c.name, message)
		c.markFailed()
	}
}

func (c *common) markFailed() {
	for ; c != nil; c = c.parent {
		c.failed.Store(true)
	}
}

func (c *common) stop() {
	c.stopped.Store(true)
	runtime.Goexit()
}

func (c *common) isStopping() bool { return c != nil && (c.stopped.Load() || c.parent.isStopping()) }

func (c *common) cleanUp() {
	var last func()
	c.lock.Lock()
	cancel := c.cancel
	c.cleaning = true
	if count := len(c.cleanups); count > 0 {
		last, c.cleanups = c.cleanups[count-1], c.cleanups[:count-1]
	}
	c.lock.Unlock()
	if cancel != nil {
		cancel()
	}
	if last != nil {
		// Deferred, so that the others run even if this one calls FailNow.
		defer c.cleanUp()
		last()
	}
}

// A T is passed to a Test function to report on it.
type T struct {
	common
	outer     *T
	indent    string
	parallel  bool
	abandoned bool // Its goroutine was ended by a FailNow or SkipNow meant for a test around it.
	started   time.Time
	elapsed   time.Duration

	turn    sync.WaitGroup // Held until it ends or calls Parallel.
	body    sync.WaitGroup // Held until its function ends, which lets parallel subtests go on.
	running sync.WaitGroup // Counts its parallel subtests.

	// Guarded by the lock.
	subtests []*T
	nameUses map[string]int
}

func run(names []string, tests []func(*T)) int {
	root := &T{}
	root.body.Add(1)
	for index, test := range tests {
		root.Run(names[index], test)
	}
	root.body.Done()
	root.running.Wait()
	if root.Failed() {
		write("FAIL\n")
		return 2
	}
	write("PASS\n")
	return 0
}

// Run runs f as a subtest in a new goroutine, and waits until it ends or calls Parallel.
// It reports whether the subtest had not failed by then.
func (t *T) Run(name string, f func(t *T)) bool {
	subtest := &T{outer: t}
	subtest.parent = &t.common
	if name = plainName(name); t.outer != nil {
		name, subtest.indent = t.name+"/"+name, t.indent+"    "
	}

	t.lock.Lock()
	if t.nameUses == nil {
		t.nameUses = map[string]int{}
	}
	subtest.name = name
	if uses := t.nameUses[name]; uses > 0 || name == t.name+"/" {
		subtest.name = fmt.Sprintf("%s#%02d", name, uses)
	}
	t.nameUses[name]++
	t.subtests = append(t.subtests, subtest)
	t.lock.Unlock()

	subtest.turn.Add(1)
	subtest.body.Add(1)
	write("=== RUN   " + subtest.name + "\n")
	go runTest(subtest, f)
	subtest.turn.Wait()
	if !subtest.parallel && subtest.abandoned {
		runtime.Goexit()
	}
	return !subtest.Failed()
}

// Parallel pauses the test until the function of the test around it has ended,
// and then runs it together with the others that did the same.
func (t *T) Parallel() {
	if t.parallel {
		panic("testing: t.Parallel called multiple times")
	}
	t.parallel = true
	t.elapsed = time.Since(t.started)
	t.outer.running.Add(1)
	write("=== PAUSE " + t.name + "\n")
	t.turn.Done()
	t.outer.body.Wait()
	write("=== CONT  " + t.name + "\n")
	t.started = time.Now()
}

// Deadline reports that tests have none.
func (t *T) Deadline() (deadline time.Time, ok bool) { return deadline, false }

func runTest(t *T, f func(t *T)) {
	defer t.finish()
	defer t.cleanUp()
	defer t.awaitSubtests()
	t.started = time.Now()
	f(t)
	t.stopped.Store(true)
}

func (t *T) awaitSubtests() {
	t.elapsed += time.Since(t.started)
	if t.stopped.Load() {
		t.body.Done()
		t.running.Wait()
	}
}

func (t *T) finish() {
	cause := recover()
	if cause == nil && !t.stopped.Load() {
		const message = "test executed panic(nil) or runtime.Goexit"
		if t.abandoned = !t.parallel && t.parent.isStopping(); t.abandoned {
			t.Error(message + ": subtest may have called FailNow on a parent test")
		} else {
			cause = message
		}
	}
	if cause != nil {
		t.markFailed()
		results := ""
		for test := t; test.outer != nil; test = test.outer {
			results = test.result(t.elapsed) + results
		}
		write(results)
		panic(cause)
	}
	t.done = true
	if t.outer.outer == nil {
		write(t.results())
	}
	if t.parallel {
		t.outer.running.Done()
	} else {
		t.turn.Done()
	}
}

func (t *T) results() string {
	t.lock.Lock()
	defer t.lock.Unlock()
	text := t.result(t.elapsed)
	for _, subtest := range t.subtests {
		text += subtest.results()
	}
	return text
}

func (t *T) result(elapsed time.Duration) string {
	verdict := "PASS"
	if t.Failed() {
		verdict = "FAIL"
	} else if t.Skipped() {
		verdict = "SKIP"
	}
	return fmt.Sprintf("%s--- %s: %s (%.2fs)\n", t.indent, verdict, t.name, elapsed.Seconds())
}

// A B is passed to a Benchmark function. Benchmarks are checked for errors, but not run.
type B struct {
	common
	// N is how many times to do the work.
	N     int
	loops int
}

// Loop returns true b.N times.
func (b *B) Loop() bool {
	b.loops++
	return b.loops <= b.N
}

// Run calls f.
func (b *B) Run(name string, f func(b *B)) bool {
	f(b)
	return !b.Failed()
}

// RunParallel calls body, whose PB counts to b.N.
func (b *B) RunParallel(body func(*PB)) { body(&PB{b}) }

// Nothing is measured, so these do nothing.
func (b *B) ResetTimer()          {}
func (b *B) StartTimer()          {}
func (b *B) StopTimer()           {}
func (b *B) ReportAllocs()        {}
func (b *B) SetBytes(n int64)     {}
func (b *B) SetParallelism(p int) {}

// A PB counts the iterations of RunParallel.
type PB struct{ benchmark *B }

// Next reports whether there is work left.
func (pb *PB) Next() bool { return pb.benchmark.Loop() }

// log returns the message without its last newline.
func log(message string) string
func write(text string) int
func markHelper()
func noteFailure(test, message string)
func plainName(name string) string
