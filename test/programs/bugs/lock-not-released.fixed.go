// A deferred Unlock runs on every path.
package main

import (
	"errors"
	"fmt"
	"sync"
)

type Till struct {
	mu   sync.Mutex
	cash int
}

func (t *Till) Change(amount int) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.cash+amount < 0 {
		return errors.New("not enough cash")
	}
	t.cash += amount
	return nil
}

func main() {
	var till Till
	outcomes := make(chan error)
	go func() { outcomes <- till.Change(20) }()
	go func() { outcomes <- till.Change(-5) }()
	fmt.Println(<-outcomes, <-outcomes)
}
