package runtime

import (
	"context"
	"fmt"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func TestBubbleClockIsExact(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		equal(t, start.UTC().String(), "2000-01-01 00:00:00 +0000 UTC")
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		time.Sleep(time.Second - 1)
		synctest.Wait()
		equal(t, ctx.Err(), nil)
		time.Sleep(1)
		synctest.Wait()
		equal(t, ctx.Err(), context.DeadlineExceeded)
		ticker := time.NewTicker(10 * 365 * 24 * time.Hour)
		<-ticker.C
		equal(t, (<-ticker.C).Sub(start), 20*365*24*time.Hour+time.Second)
	})
}

func TestWaitFindsEveryoneWaiting(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var group sync.WaitGroup
		c, relay := make(chan int), make(chan int)
		condition := sync.NewCond(new(sync.Mutex))
		got := 0
		group.Go(func() { relay <- 1 })
		group.Go(func() { got = <-relay; got += <-c })
		group.Go(func() { condition.L.Lock(); condition.Wait() })
		go group.Wait()
		synctest.Wait()
		equal(t, got, 1)
		select {
		case c <- 2:
		default:
			t.Error("nobody was waiting")
		}
		condition.Signal()
		group.Wait()
		equal(t, got, 3)
	})
}

func TestOutsideChannelHoldsTheClock(t *testing.T) {
	outside := time.After(10 * time.Millisecond)
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		time.AfterFunc(time.Second, func() { t.Error("the clock moved") })
		<-outside
		equal(t, time.Since(start), 0)
	})
}

func TestBubbleDeadlocks(t *testing.T) {
	in := func(f func()) string {
		return fmt.Sprint(recovered(func() { synctest.Test(t, func(*testing.T) { f() }) }))
	}
	equal(t, in(func() { select {} }), "deadlock: all goroutines in bubble are blocked")
	equal(t, in(func() { go time.Sleep(1) }), "deadlock: main bubble goroutine has exited but blocked goroutines remain")
	equal(t, recovered(synctest.Wait), any("goroutine is not in a bubble"))
}

func TestTiesFallEitherWay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		winners := map[string]bool{}
		for try := 0; try < 200 && len(winners) < 2; try++ {
			select {
			case <-time.After(time.Second):
				winners["first"] = true
			case <-time.After(time.Second):
				winners["second"] = true
			}
		}
		equal(t, len(winners), 2)
	})
}
