package runtime

import (
	"context"
	"iter"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func TestMap(t *testing.T) {
	var m sync.Map
	pair := func(value any, ok bool) [2]any { return [2]any{value, ok} }
	equal(t, pair(m.LoadOrStore("a", 1)), pair(1, false))
	equal(t, pair(m.LoadOrStore("a", 2)), pair(1, true))
	equal(t, pair(m.Swap("b", nil)), pair(nil, false))
	equal(t, pair(m.Load("b")), pair(nil, true))
	equal(t, []bool{m.CompareAndSwap("a", 2, 3), m.CompareAndSwap("a", 1, 3), m.CompareAndDelete("c", nil)}, []bool{false, true, false})
	equal(t, pair(m.LoadAndDelete("b")), pair(nil, true))
	m.Store(7, 8)
	seen := map[any]any{}
	for key, value := range m.Range {
		seen[key] = value
	}
	equal(t, seen, map[any]any{"a": 3, 7: 8})
	equal(t, recovered(func() { m.Load([]int{}) }) != nil, true)
	m.Clear()
	equal(t, pair(m.Load("a")), pair(nil, false))
	m.Store("a", 1)
	m = sync.Map{}
	equal(t, pair(m.Load("a")), pair(nil, false))
}

func TestOnceValueAndPointer(t *testing.T) {
	calls := 0
	next := sync.OnceValue(func() int { calls++; return calls })
	equal(t, next()+next(), 2)
	var pointer atomic.Pointer[int]
	pair := new([2]int)
	equal(t, []bool{pointer.CompareAndSwap(nil, &pair[0]), pointer.CompareAndSwap(&pair[1], nil), pointer.CompareAndSwap(&pair[0], nil)}, []bool{true, false, true})
}

func TestTimerChannels(t *testing.T) {
	timer := time.NewTimer(time.Millisecond)
	start := time.Now()
	time.Sleep(5 * time.Millisecond)
	equal(t, time.Since(start) > 5*time.Millisecond, true)
	equal(t, len(timer.C)+cap(timer.C), 0)
	equal(t, timer.Reset(time.Hour), true)
	select {
	case <-timer.C:
		t.Error("a stale value")
	default:
	}
	equal(t, []bool{timer.Stop(), timer.Stop()}, []bool{true, false})
}

func TestCancelTwice(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	child, stop := context.WithTimeout(ctx, time.Hour)
	defer stop()
	cancel(context.DeadlineExceeded)
	cancel(nil)
	<-child.Done()
	equal(t, context.Cause(child), context.DeadlineExceeded)
}

func TestPull(t *testing.T) {
	time.Sleep(10 * time.Millisecond)
	before := runtime.NumGoroutine()
	next, stop := iter.Pull(slices.Values([]int{4, 5, 6}))
	first, _ := next()
	second, _ := next()
	during := runtime.NumGoroutine()
	stop()
	_, ok := next()
	equal(t, []any{first, second, ok, during - before, runtime.NumGoroutine() - before}, []any{4, 5, false, 1, 0})
}

func TestWorkOutlastsAFastTicker(t *testing.T) {
	ticker, end := time.NewTicker(time.Nanosecond), time.After(time.Millisecond)
	defer ticker.Stop()
	for ticks := 0; ticks < 15000; ticks++ {
		select {
		case <-end:
			return
		case <-ticker.C:
			done := make(chan bool)
			go close(done)
			<-done
		}
	}
	t.Error("starting a goroutine and waiting for it takes less than 70 ns")
}
