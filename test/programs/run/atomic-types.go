package main

import (
	"fmt"
	"sync"
	"sync/atomic"
)

type limits struct{ Low, High int }

type Server struct {
	started  atomic.Bool
	starts   atomic.Int32
	bytes    atomic.Int64
	serial   atomic.Uint32
	checksum atomic.Uint64
	limits   atomic.Value
}

func (s *Server) handle(n int) {
	if s.started.CompareAndSwap(false, true) {
		s.starts.Add(1)
	}
	s.bytes.Add(int64(n) * 1e15)
	s.serial.Add(1 << 30)
	s.checksum.Add(1<<63 + 1)
	s.limits.Store(limits{n, n + 10})
	if l := s.limits.Load().(limits); l.High-l.Low != 10 {
		panic("torn value")
	}
}

func main() {
	s := new(Server)
	fmt.Println(s.limits.Load(), s.started.Load())
	var wg sync.WaitGroup
	for n := 1; n <= 7; n++ {
		wg.Add(1)
		go func(n int) {
			defer wg.Done()
			s.handle(n)
		}(n)
	}
	wg.Wait()
	fmt.Println(s.starts.Load(), s.bytes.Swap(0), s.bytes.Load(), s.serial.Load(), s.checksum.Load())
	fmt.Println(s.started.Swap(false), s.started.Load())

	s.limits.Store(limits{1, 2})
	fmt.Println(s.limits.CompareAndSwap(limits{0, 0}, limits{3, 4}), s.limits.CompareAndSwap(limits{1, 2}, limits{5, 6}))
	fmt.Println(s.limits.Swap(limits{}))
	defer func() { fmt.Println(recover()) }()
	s.limits.Store("another type")
}
