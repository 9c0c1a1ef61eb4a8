package main

import "fmt"

const links = 100000

func relay(in <-chan int, out chan<- int) {
	hops := <-in
	out <- hops + 1
}

func main() {
	head := make(chan int)
	tail := head
	for i := 0; i < links; i++ {
		next := make(chan int)
		go relay(tail, next)
		tail = next
	}
	head <- 0
	fmt.Println(<-tail, "hops")
}
