package main

import "fmt"

// elastic queues without bound, switching its cases off with nil channels.
func elastic(in <-chan int, out chan<- int) {
	var queue []int
	for in != nil || len(queue) > 0 {
		var ready chan<- int
		var head int
		if len(queue) > 0 {
			ready, head = out, queue[0]
		}
		select {
		case n, ok := <-in:
			if !ok {
				in = nil
				break
			}
			queue = append(queue, n)
		case ready <- head:
			queue = queue[1:]
		}
	}
	close(out)
}

func main() {
	in, out := make(chan int), make(chan int)
	go elastic(in, out)
	for n := 0; n < 10; n++ {
		in <- n * n
	}
	close(in)
	for n := range out {
		fmt.Print(n, ",")
	}
	var none chan int
	fmt.Println(none, len(none), cap(none), none == nil, in == out, (<-chan int)(in) == in)
	go func() { <-none }()
	go func() { none <- 1 }()
}
