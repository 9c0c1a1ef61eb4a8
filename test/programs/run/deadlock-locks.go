package main

import (
	"fmt"
	"sync"
	"time"
)

func main() {
	var a, b sync.Mutex
	var holding, finished sync.WaitGroup
	take := func(first, second *sync.Mutex) {
		defer finished.Done()
		first.Lock()
		holding.Done()
		holding.Wait()
		second.Lock()
	}
	holding.Add(2)
	finished.Add(2)
	go take(&a, &b)
	go take(&b, &a)
	go func() {
		time.Sleep(10 * time.Millisecond)
		fmt.Println("a sleeper puts off the deadlock")
	}()
	finished.Wait()
	fmt.Println("unreachable")
}
