package main

import (
	"fmt"
	"time"
)

type Limiter struct {
	tokens chan struct{}
	stop   chan struct{}
}

func NewLimiter(burst int) *Limiter {
	l := &Limiter{tokens: make(chan struct{}, burst), stop: make(chan struct{})}
	for len(l.tokens) < burst {
		l.tokens <- struct{}{}
	}
	return l
}

func (l *Limiter) Refill(every time.Duration) {
	t := time.NewTicker(every)
	defer t.Stop()
	for {
		select {
		case <-l.stop:
			return
		case <-t.C:
			select {
			case l.tokens <- struct{}{}:
			default:
			}
		}
	}
}

func (l *Limiter) Allow() (ok bool) {
	select {
	case _, ok = <-l.tokens:
	default:
	}
	return
}

func main() {
	limiter := NewLimiter(3)
	defer close(limiter.stop)
	for request := 1; request <= 5; request++ {
		fmt.Println("burst", request, limiter.Allow())
	}
	const every = 5 * time.Millisecond
	start := time.Now()
	go limiter.Refill(every)
	for request := 1; request <= 4; request++ {
		<-limiter.tokens
		fmt.Println("paced", request, time.Since(start) >= time.Duration(request)*every)
	}
}
