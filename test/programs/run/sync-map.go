package main

import (
	"fmt"
	"sort"
	"sync"
	"sync/atomic"
)

type point struct{ x, y int }

func main() {
	var hits sync.Map
	var created int64
	var wg sync.WaitGroup
	for i := 0; i < 12; i++ {
		wg.Add(1)
		go func(key string) {
			defer wg.Done()
			counter, loaded := hits.LoadOrStore(key, new(int64))
			if !loaded {
				atomic.AddInt64(&created, 1)
			}
			atomic.AddInt64(counter.(*int64), 1)
		}(string(rune('a' + i%5)))
	}
	wg.Wait()
	var lines []string
	hits.Range(func(key, value interface{}) bool {
		lines = append(lines, fmt.Sprint(key, "=", *value.(*int64)))
		hits.Delete(key)
		return true
	})
	sort.Strings(lines)
	fmt.Println(created, lines)
	fmt.Println(hits.Load("a"))

	m := &sync.Map{}
	m.Store(1, "int")
	m.Store(int64(1), "int64")
	m.Store(point{1, 2}, nil)
	fmt.Println(m.Load(int64(1)))
	fmt.Println(m.Load(point{1, 2}))
	fmt.Println(m.LoadAndDelete(1))
	fmt.Println(m.LoadAndDelete(1))
	visits := 0
	m.Range(func(_, _ any) bool { visits++; return false })
	fmt.Println(visits)
}
