// Two readers may hold the lock together, and both of them write.
//
// Finding: race
package main

import (
	"fmt"
	"sync"
)

type Cache struct {
	sync.RWMutex
	value string
	hits  int64
}

func (c *Cache) Get() string {
	c.RLock()
	defer c.RUnlock()
	c.hits++
	return c.value
}

func main() {
	cache := &Cache{value: "v"}
	got := make(chan string, 1)
	go func() { got <- cache.Get() }()
	mine := cache.Get()
	fmt.Println(mine, <-got)
	fmt.Println(cache.hits)
}
