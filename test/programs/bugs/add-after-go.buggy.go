// Wait can return before a worker has added itself.
//
// Finding: panic
// Race: on some schedules
package main

import (
	"fmt"
	"sync"
	"sync/atomic"
)

func main() {
	var wg sync.WaitGroup
	var finished int32
	for i := 0; i < 2; i++ {
		go func() {
			wg.Add(1)
			defer wg.Done()
			atomic.AddInt32(&finished, 1)
		}()
	}
	wg.Wait()
	if n := atomic.LoadInt32(&finished); n != 2 {
		panic(fmt.Sprint("only ", n, " finished"))
	}
}
