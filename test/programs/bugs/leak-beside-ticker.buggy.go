// The consumer's channel is never closed. The heartbeat runs for ever and is no leak.
//
// Finding: leak
package main

import (
	"fmt"
	"sync/atomic"
	"time"
)

var beats int64

func heartbeat() {
	for range time.NewTicker(time.Second).C {
		atomic.AddInt64(&beats, 1)
	}
}

func main() {
	go heartbeat()
	jobs, results := make(chan int), make(chan int)
	go func() {
		for n := range jobs {
			results <- n * n
		}
	}()
	jobs <- 7
	fmt.Println(<-results)
}
