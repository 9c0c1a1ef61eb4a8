// A Signal that comes before the Wait wakes nobody.
//
// Finding: deadlock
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
	loaded.Wait()
	fmt.Println(config)
	mu.Unlock()
}
