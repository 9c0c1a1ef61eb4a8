package main

import (
	"fmt"
	"time"
)

func offer(c chan<- string, s string) {
	select {
	case c <- s:
		fmt.Println("sent", s)
	default:
		fmt.Println("dropped", s)
	}
}

func poll(c <-chan string) {
	select {
	case s, ok := <-c:
		fmt.Printf("got %q %v\n", s, ok)
	default:
		fmt.Println("nothing")
	}
}

func main() {
	direct := make(chan string)
	offer(direct, "too early")
	poll(direct)

	// A goroutine that has had time to block is found waiting.
	echo := make(chan string)
	go func() { echo <- <-direct }()
	time.Sleep(100 * time.Millisecond)
	offer(direct, "on time")
	time.Sleep(100 * time.Millisecond)
	poll(echo)

	buffered := make(chan string, 1)
	offer(buffered, "fits")
	offer(buffered, "overflows")
	close(buffered)
	poll(buffered)
	poll(buffered)
	offer(nil, "nowhere")
	poll(nil)
}
