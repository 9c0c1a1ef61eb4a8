// The look and the take happen under one hold of the lock.
package main

import (
	"fmt"
	"sync"
)

type Stock struct {
	mu    sync.Mutex
	items []string
}

func (s *Stock) Take() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.items) == 0 {
		return "nothing"
	}
	item := s.items[0]
	s.items = s.items[1:]
	return item
}

func main() {
	stock := &Stock{items: []string{"lamp"}}
	taken := make(chan string)
	for i := 0; i < 2; i++ {
		go func() { taken <- stock.Take() }()
	}
	fmt.Println(<-taken, <-taken)
}
