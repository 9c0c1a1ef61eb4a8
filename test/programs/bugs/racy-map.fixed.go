// A lock guards the map.
package main

import (
	"fmt"
	"sync"
)

func main() {
	lengths := map[string]int{}
	var mu sync.Mutex
	var wg sync.WaitGroup
	wg.Add(2)
	for _, word := range []string{"one", "three"} {
		go func(word string) {
			defer wg.Done()
			mu.Lock()
			defer mu.Unlock()
			lengths[word] = len(word)
		}(word)
	}
	wg.Wait()
	fmt.Println(lengths)
}
