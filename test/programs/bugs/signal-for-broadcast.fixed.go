// Broadcast wakes every waiter.
package main

import (
	"fmt"
	"sync"
)

func main() {
	gate := sync.NewCond(new(sync.Mutex))
	open := false
	passed := make(chan int)
	for id := 1; id <= 2; id++ {
		go func(id int) {
			gate.L.Lock()
			for !open {
				gate.Wait()
			}
			gate.L.Unlock()
			passed <- id
		}(id)
	}
	gate.L.Lock()
	open = true
	gate.Broadcast()
	gate.L.Unlock()
	fmt.Println(<-passed + <-passed)
}
