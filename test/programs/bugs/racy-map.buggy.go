// Different keys are no protection: a map is one location.
//
// Finding: race
package main

import (
	"fmt"
	"sync"
)

func main() {
	lengths := map[string]int{}
	var wg sync.WaitGroup
	wg.Add(2)
	for _, word := range []string{"one", "three"} {
		go func(word string) {
			defer wg.Done()
			lengths[word] = len(word)
		}(word)
	}
	wg.Wait()
	fmt.Println(lengths)
}
