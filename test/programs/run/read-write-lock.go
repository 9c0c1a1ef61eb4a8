package main

import (
	"fmt"
	"sync"
	"time"
)

func main() {
	var rw sync.RWMutex
	var inside, finished sync.WaitGroup

	// All three readers hold the lock together, or this would never end.
	inside.Add(3)
	finished.Add(3)
	for i := 0; i < 3; i++ {
		go func() {
			defer finished.Done()
			rw.RLock()
			defer rw.RUnlock()
			inside.Done()
			inside.Wait()
		}()
	}
	finished.Wait()
	fmt.Println("readers share")

	version := 1
	rw.RLock()
	fmt.Println("write while reading:", rw.TryLock())
	go func() {
		rw.Lock()
		version++
		rw.Unlock()
	}()
	for rw.TryRLock() {
		rw.RUnlock()
		time.Sleep(time.Millisecond)
	}
	fmt.Println("a waiting writer keeps new readers out")
	seen := make(chan int)
	go func() {
		rw.RLock()
		defer rw.RUnlock()
		seen <- version
	}()
	fmt.Println("early reader sees", version)
	rw.RUnlock()
	fmt.Println("late reader sees", <-seen)
}
