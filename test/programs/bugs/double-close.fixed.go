// Once lets only one caller close the channel.
package main

import (
	"fmt"
	"sync"
)

type Connection struct {
	closed chan struct{}
	once   sync.Once
}

func (c *Connection) Close() {
	c.once.Do(func() { close(c.closed) })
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
