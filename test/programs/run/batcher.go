package main

import (
	"fmt"
	"time"
)

// batch flushes when it holds size items, on demand, or when the input ends.
func batch(in <-chan int, force <-chan bool, size int, out chan<- []int) {
	defer close(out)
	var held []int
	var overdue <-chan time.Time
	flush := func() {
		if len(held) > 0 {
			out <- held
		}
		held, overdue = nil, nil
	}
	defer flush()
	for {
		select {
		case n, ok := <-in:
			if !ok {
				return
			}
			if held = append(held, n); len(held) == size {
				flush()
			} else if overdue == nil {
				overdue = time.After(time.Hour)
			}
		case <-force:
			flush()
		case <-overdue:
			flush()
		}
	}
}

func main() {
	in, force, out := make(chan int), make(chan bool), make(chan []int)
	go batch(in, force, 4, out)
	go func() {
		for n := 1; n <= 13; n++ {
			in <- n
			if n == 6 {
				force <- true
				force <- true
			}
		}
		close(in)
	}()
	for b := range out {
		fmt.Println(b)
	}
}
