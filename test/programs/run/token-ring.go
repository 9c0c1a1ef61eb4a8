package main

import (
	"fmt"
	"sync"
)

const size = 5

type token struct {
	left int
	path []int
}

func main() {
	var ring [size]chan token
	for i := range ring {
		ring[i] = make(chan token, 1)
	}
	stop := make(chan struct{})
	var wg sync.WaitGroup
	for id := range ring {
		wg.Add(1)
		go func(id int) {
			defer wg.Done()
			for {
				select {
				case t := <-ring[id]:
					t.path = append(t.path, id)
					if t.left--; t.left == 0 {
						fmt.Printf("stopped at %d: %+v\n", id, t)
						close(stop)
						continue
					}
					ring[(id+2)%size] <- t
				case <-stop:
					return
				}
			}
		}(id)
	}
	ring[0] <- token{left: 13}
	wg.Wait()
}
