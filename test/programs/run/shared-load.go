package main

import (
	"fmt"
	"sync"
	"time"
)

type slot struct {
	ready chan struct{}
	value string
}

// Cache loads each key once, however many ask for it together.
type Cache struct {
	sync.Mutex
	slots map[int]*slot
	loads map[int]int
}

func (c *Cache) Get(key int) string {
	c.Lock()
	if s := c.slots[key]; s != nil {
		c.Unlock()
		<-s.ready
		return s.value
	}
	s := &slot{ready: make(chan struct{})}
	c.slots[key] = s
	c.loads[key]++
	c.Unlock()

	time.Sleep(3 * time.Millisecond)
	s.value = fmt.Sprintf("row-%03d", key)
	close(s.ready)
	return s.value
}

func main() {
	cache := Cache{slots: map[int]*slot{}, loads: map[int]int{}}
	answers := make([]string, 9)
	var wg sync.WaitGroup
	wg.Add(len(answers))
	for i := range answers {
		go func(i int) {
			answers[i] = cache.Get(i % 3 * 7)
			wg.Done()
		}(i)
	}
	wg.Wait()
	fmt.Printf("%q\n%v\n", answers, cache.loads)
}
