// What the library panics with, and the edges of its synchronising types.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

func try(f func()) {
	defer func() {
		cause := recover()
		_, isRuntime := cause.(runtime.Error)
		fmt.Println(cause, isRuntime)
	}()
	f()
}

type wrapper struct {
	context.Context
	done chan struct{}
}

func (w wrapper) Done() <-chan struct{} { return w.done }

func (w wrapper) Err() error {
	select {
	case <-w.done:
		return context.Canceled
	default:
		return nil
	}
}

func main() {
	var value atomic.Value
	var once sync.Once
	try(func() { (*sync.Mutex)(nil).Lock() })
	try(func() { atomic.AddInt32(nil, 1) })
	try(func() { new(sync.WaitGroup).Done() })
	try(func() { value.Store(nil) })
	try(func() {
		conds := []sync.Cond{*sync.NewCond(new(sync.Mutex))}
		conds[0].Signal()
		conds = append(conds, conds[0])
		conds[1].Signal()
	})
	for _, ctx := range []context.Context{(*wrapper)(nil)} {
		try(func() { ctx.Err() })
	}
	try(func() { value.Store(1); value.Store("a") })
	try(func() { value.CompareAndSwap("a", 2) })
	try(func() { once.Do(func() { panic("once") }) })
	try(func() { once.Do(func() { panic("twice") }) })
	try(func() { time.NewTicker(0) })
	try(func() { new(time.Timer).Stop() })
	try(func() { rand.Intn(0) })
	try(func() { strings.Repeat("a", -1) })
	try(func() { errors.As(context.Canceled, 1) })
	try(func() { errors.As(context.Canceled, new(int)) })
	try(func() { context.WithValue(context.TODO(), []int{}, 1) })

	var lock sync.RWMutex
	fmt.Println(lock.TryRLock(), lock.TryRLock(), lock.TryLock())
	lock.RUnlock()
	lock.RLocker().Unlock()
	fmt.Println(lock.TryLock(), lock.TryRLock())

	var small atomic.Int32
	var large atomic.Uint64
	small.Store(math.MaxInt32)
	fmt.Println(small.Add(1), large.Add(math.MaxUint64), large.CompareAndSwap(math.MaxUint64, 2), value.CompareAndSwap(1, 2))
	fmt.Printf("%v %v %+v\n", &small, &large, new(sync.Mutex))

	pool := sync.Pool{New: func() any { return "fresh" }}
	fmt.Println(pool.Get())

	// A parent of the program's own, with its own channel.
	base, cancelBase := context.WithCancel(context.Background())
	defer cancelBase()
	parent := wrapper{base, make(chan struct{})}
	child, cancel := context.WithTimeout(parent, time.Hour)
	defer cancel()
	close(parent.done)
	<-child.Done()
	fmt.Println(child.Err(), base.Err(), base)

	var lines bytes.Buffer
	logger := log.New(&lines, "p: ", log.Lshortfile|log.Lmsgprefix)
	logger.Print("a", 1)
	func() { logger.Output(2, "outer\n") }()
	logger.SetFlags(0)
	try(func() { logger.Panicf("%03d", 5) })
	fmt.Print(lines.String(), logger.Prefix(), log.Flags(), "\n")
}
