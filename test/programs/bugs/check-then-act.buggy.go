// Every access is locked, but the stock can change between the look and the take.
//
// Finding: panic
package main

import (
	"fmt"
	"sync"
)

type Stock struct {
	mu    sync.Mutex
	items []string
}

func (s *Stock) empty() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.items) == 0
}

func (s *Stock) Take() string {
	if s.empty() {
		return "nothing"
	}
	s.mu.Lock()
	defer s.mu.Unlock()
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
