package main

import (
	"fmt"
	"sync"
)

type guarded struct{ sync.Mutex }

type Inventory struct {
	guarded
	stock map[string]int
}

type Shelf struct {
	*sync.Mutex
	items *int
}

func (s Shelf) Add() {
	s.Lock()
	defer s.Unlock()
	*s.items++
}

var stats struct {
	sync.RWMutex
	calls int
}

func locked(l sync.Locker, f func()) {
	l.Lock()
	defer l.Unlock()
	f()
}

func main() {
	inventory := &Inventory{stock: map[string]int{}}
	shelf := Shelf{&inventory.Mutex, new(int)}
	var wg sync.WaitGroup
	for _, item := range []string{"nut", "bolt", "nut", "washer", "nut"} {
		item := item
		wg.Add(1)
		go func() {
			defer wg.Done()
			for i := 0; i < 10; i++ {
				locked(inventory, func() { inventory.stock[item]++ })
				locked(&stats, func() { stats.calls++ })
				shelf.Add()
			}
		}()
	}
	wg.Wait()
	locked(stats.RLocker(), func() { fmt.Println(inventory.stock, *shelf.items, stats.calls) })
	fmt.Println(inventory.TryLock(), shelf.TryLock())

	// A lock belongs to no goroutine: another may release it.
	go shelf.Unlock()
	inventory.guarded.Mutex.Lock()
	fmt.Println("taken again")
}
