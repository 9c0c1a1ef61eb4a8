// Expected: the signal that came too early, however much happens after it.

package main

import "sync"

func main() {
	ready := sync.NewCond(new(sync.Mutex))
	go func() {
		ready.Signal() // tells: calls ready.Signal, which wakes nobody
	}()
	other := make(chan int, 1)
	for i := range 20 {
		other <- i // untold
		<-other
	}
	ready.L.Lock()
	ready.Wait() // tells: waits for good in sync.Cond.Wait on ready
}
