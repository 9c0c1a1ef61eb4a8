package main

import (
	"fmt"
	"sync/atomic"
	"time"
)

type Semaphore chan struct{}

func (s Semaphore) Acquire() { s <- struct{}{} }
func (s Semaphore) Release() { <-s }
func (s Semaphore) TryAcquire() bool {
	select {
	case s <- struct{}{}:
		return true
	default:
		return false
	}
}

func main() {
	sem := make(Semaphore, 3)
	var inside, crowded, served int32
	for i := 0; i < 12; i++ {
		sem.Acquire()
		go func() {
			defer sem.Release()
			if atomic.AddInt32(&inside, 1) > 3 {
				atomic.StoreInt32(&crowded, 1)
			}
			time.Sleep(2 * time.Millisecond)
			atomic.AddInt32(&inside, -1)
			atomic.AddInt32(&served, 1)
		}()
	}
	for i := 0; i < cap(sem); i++ {
		sem.Acquire()
	}
	fmt.Println(inside, crowded, served, len(sem), sem.TryAcquire())
	sem.Release()
	fmt.Println(sem.TryAcquire(), sem.TryAcquire())
}
