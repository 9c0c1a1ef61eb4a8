// The sender waits with the lock that the receiver needs before it receives again.
//
// Finding: deadlock
package main

import (
	"fmt"
	"sync"
)

type Queue struct {
	mu      sync.Mutex
	pending int
	items   chan string
}

func (q *Queue) Push(item string) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.pending++
	q.items <- item
}

func (q *Queue) Pop() string {
	item := <-q.items
	q.mu.Lock()
	defer q.mu.Unlock()
	q.pending--
	return item
}

func main() {
	q := &Queue{items: make(chan string)}
	go func() {
		q.Push("a")
		q.Push("b")
	}()
	fmt.Println(q.Pop(), q.Pop())
}
