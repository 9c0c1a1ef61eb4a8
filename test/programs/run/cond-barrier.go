package main

import (
	"fmt"
	"sync"
)

type Barrier struct {
	sync.Cond
	parties, waiting, round int
	onRelease               func(round int)
}

func (b *Barrier) Await() {
	b.L.Lock()
	defer b.L.Unlock()
	if b.waiting++; b.waiting == b.parties {
		b.onRelease(b.round)
		b.waiting = 0
		b.round++
		b.Broadcast()
		return
	}
	for round := b.round; round == b.round; {
		b.Wait()
	}
}

func main() {
	var cells, next [6]int
	cells[0] = 1
	barrier := &Barrier{Cond: sync.Cond{L: new(sync.Mutex)}, parties: len(cells)}
	barrier.onRelease = func(round int) {
		cells = next
		fmt.Println(round, cells)
	}
	done := make(chan bool)
	for i := range cells {
		go func(i int) {
			for round := 0; round < 5; round++ {
				next[i] = cells[i]
				if i > 0 {
					next[i] += cells[i-1]
				}
				barrier.Await()
			}
			done <- true
		}(i)
	}
	for i := 0; i < len(cells); i++ {
		<-done
	}
}
