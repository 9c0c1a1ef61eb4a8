package main

import (
	"fmt"
	"sync"
)

type Queue struct {
	mu                sync.Mutex
	notEmpty, notFull *sync.Cond
	ring              [3]int
	head, size        int
	closed            bool
}

func NewQueue() *Queue {
	q := &Queue{}
	q.notEmpty, q.notFull = sync.NewCond(&q.mu), sync.NewCond(&q.mu)
	return q
}

func (q *Queue) Put(n int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.size == len(q.ring) {
		q.notFull.Wait()
	}
	q.ring[(q.head+q.size)%len(q.ring)] = n
	q.size++
	q.notEmpty.Signal()
}

func (q *Queue) Take() (n int, ok bool) {
	q.notEmpty.L.Lock()
	defer q.notEmpty.L.Unlock()
	for q.size == 0 {
		if q.closed {
			return
		}
		q.notEmpty.Wait()
	}
	n, q.head, q.size = q.ring[q.head], (q.head+1)%len(q.ring), q.size-1
	q.notFull.Signal()
	return n, true
}

func (q *Queue) Close() {
	q.mu.Lock()
	q.closed = true
	q.mu.Unlock()
	q.notEmpty.Broadcast()
}

func main() {
	q := NewQueue()
	sums := make(chan int)
	for i := 0; i < 3; i++ {
		go func() {
			sum := 0
			for n, ok := q.Take(); ok; n, ok = q.Take() {
				sum += n
			}
			sums <- sum
		}()
	}
	for n := 1; n <= 30; n++ {
		q.Put(n)
	}
	q.Close()
	fmt.Println(<-sums + <-sums + <-sums)
}
