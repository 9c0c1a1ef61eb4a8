// Nothing orders the increments.
//
// Finding: race
package main

import (
	"fmt"
	"sync"
)

func main() {
	var wg sync.WaitGroup
	count := 0
	wg.Add(2)
	for worker := 0; worker < 2; worker++ {
		go func() {
			defer wg.Done()
			for i := 0; i < 3; i++ {
				count++
			}
		}()
	}
	wg.Wait()
	fmt.Println(count)
}
