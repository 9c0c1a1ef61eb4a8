package main

import (
	"fmt"
	"runtime"
	"sync"
)

type Fork struct {
	sync.Mutex
	uses int
}

type Philosopher struct {
	first, second *Fork
	meals         int
}

func (p *Philosopher) dine(wg *sync.WaitGroup) {
	for p.meals < 4 {
		p.first.Lock()
		p.second.Lock()
		p.first.uses++
		p.second.uses++
		p.meals++
		p.second.Unlock()
		p.first.Unlock()
		runtime.Gosched()
	}
	wg.Done()
}

func main() {
	forks := make([]Fork, 5)
	table := make([]Philosopher, 5)
	wg := new(sync.WaitGroup)
	for i := range table {
		a, b := i, (i+1)%len(forks)
		if a > b {
			a, b = b, a
		}
		table[i] = Philosopher{first: &forks[a], second: &forks[b]}
		wg.Add(1)
		go table[i].dine(wg)
	}
	wg.Wait()
	for i := range table {
		fmt.Println("seat", i, "ate", table[i].meals, "fork used", forks[i].uses)
	}
}
