// The channel is closed once both producers have finished.
package main

import (
	"fmt"
	"sync"
)

func main() {
	results := make(chan int, 2)
	var wg sync.WaitGroup
	wg.Add(2)
	go func() {
		defer wg.Done()
		results <- 1
	}()
	go func() {
		defer wg.Done()
		results <- 2
	}()
	wg.Wait()
	close(results)
	fmt.Println(<-results + <-results)
}
