// A WaitGroup's counter stays negative after the panic.
package main

import (
	"fmt"
	"sync"
)

func main() {
	var group sync.WaitGroup
	for _, delta := range []int{-2, 0, 1, 1, -1, 1} {
		func() {
			defer func() { fmt.Println(delta, recover()) }()
			group.Add(delta)
		}()
	}
	group.Wait()
}
