// Two callers can both find the channel open, and both close it.
//
// Finding: panic
package main

import (
	"fmt"
	"sync"
)

type Connection struct {
	closed chan struct{}
}

func (c *Connection) Close() {
	select {
	case <-c.closed:
	default:
		close(c.closed)
	}
}

func main() {
	c := &Connection{closed: make(chan struct{})}
	var wg sync.WaitGroup
	for i := 0; i < 2; i++ {
		wg.Add(1)
		go func() {
			defer wg.Done()
			c.Close()
		}()
	}
	wg.Wait()
	fmt.Println("closed")
}
