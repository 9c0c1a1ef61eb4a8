package parallel

import (
	"fmt"
	"sync/atomic"
	"testing"
	"time"
)

func TestSubtestsWaitForTheirParent(t *testing.T) {
	var finished int32
	t.Run("group", func(t *testing.T) {
		t.Cleanup(func() { fmt.Println("at cleanup:", atomic.LoadInt32(&finished)) })
		for i := 1; i <= 3; i++ {
			delay := time.Duration(i) * time.Millisecond
			t.Run(delay.String(), func(t *testing.T) {
				fmt.Println("before Parallel:", t.Name())
				t.Parallel()
				time.Sleep(delay)
				atomic.AddInt32(&finished, 1)
			})
		}
		fmt.Println("at the end of the body:", atomic.LoadInt32(&finished))
	})
	if finished != 3 {
		t.Fatalf("Run returned with %d of 3 finished", finished)
	}
}

var sequentialRan bool

func TestParallelRunsLast(t *testing.T) {
	t.Parallel()
	if !sequentialRan {
		t.Error("resumed before the sequential tests had run")
	}
}

func TestSequential(t *testing.T) {
	sequentialRan = true
}
