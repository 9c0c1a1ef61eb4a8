package main

import (
	"fmt"
	"sync"
	"time"
)

func main() {
	never := time.AfterFunc(time.Hour, func() { fmt.Println("never") })
	fmt.Println(never.C == nil, never.Stop(), never.Stop())

	var mu sync.Mutex
	var retry *time.Timer
	attempts := 0
	finished := make(chan struct{})
	mu.Lock()
	retry = time.AfterFunc(time.Millisecond, func() {
		mu.Lock()
		defer mu.Unlock()
		attempts++
		fmt.Println("attempt", attempts)
		if attempts == 3 {
			close(finished)
			return
		}
		retry.Reset(time.Millisecond << attempts)
	})
	mu.Unlock()
	<-finished
	fmt.Println(retry.Stop())

	// The function has a goroutine of its own, so it may block.
	handover := make(chan int)
	var wg sync.WaitGroup
	wg.Add(1)
	time.AfterFunc(0, func() { handover <- 42 })
	time.AfterFunc(2*time.Millisecond, wg.Done)
	wg.Wait()
	fmt.Println(<-handover)
}
