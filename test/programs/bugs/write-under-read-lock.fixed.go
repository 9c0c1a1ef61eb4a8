// The readers count their hits atomically.
package main

import (
	"fmt"
	"sync"
	"sync/atomic"
)

type Cache struct {
	sync.RWMutex
	value string
	hits  int64
}

func (c *Cache) Get() string {
	c.RLock()
	defer c.RUnlock()
	atomic.AddInt64(&c.hits, 1)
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
