package main

import (
	"fmt"
	"sync"
)

type reading struct {
	sensor string
	seq    int
}

func sensor(name string, count int) <-chan reading {
	c := make(chan reading)
	go func() {
		for i := 0; i < count; i++ {
			c <- reading{sensor: name, seq: i}
		}
		close(c)
	}()
	return c
}

func combine(sources []<-chan reading) <-chan reading {
	var running sync.WaitGroup
	all := make(chan reading, 3)
	for _, source := range sources {
		running.Add(1)
		go func(source <-chan reading) {
			defer running.Done()
			for r := range source {
				all <- r
			}
		}(source)
	}
	go func() { running.Wait(); close(all) }()
	return all
}

func main() {
	seen := map[string][]int{}
	for r := range combine([]<-chan reading{sensor("wind", 5), sensor("rain", 3), sensor("fog", 0), sensor("heat", 6)}) {
		seen[r.sensor] = append(seen[r.sensor], r.seq)
	}
	fmt.Println(seen, seen["fog"] == nil)
}
