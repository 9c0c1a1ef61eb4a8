// One producer closes the channel while the other may be sending. Go's race
// detector also counts a send and a close that nothing orders as a data race.
//
// Finding: panic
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
		close(results)
	}()
	wg.Wait()
	fmt.Println(<-results + <-results)
}
