package main

import (
	"fmt"
	"sync"
)

func main() {
	var wg sync.WaitGroup
	wg.Wait()
	for round := 1; round <= 2; round++ {
		wg.Add(2)
		go wg.Done()
		go wg.Add(-1)
		wg.Wait()
		fmt.Println("round", round)
	}
	defer func() {
		r := recover()
		fmt.Println(r)
		panic(r)
	}()
	wg.Done()
}
