// The waiter tests a condition, so it does not need to catch the Signal.
package main

import (
	"fmt"
	"sync"
)

func main() {
	var mu sync.Mutex
	loaded := sync.NewCond(&mu)
	config := ""
	go func() {
		mu.Lock()
		config = "verbose"
		mu.Unlock()
		loaded.Signal()
	}()
	mu.Lock()
	for config == "" {
		loaded.Wait()
	}
	fmt.Println(config)
	mu.Unlock()
}
