package main

import "fmt"

func try(what string, f func()) {
	defer func() { fmt.Printf("%s: %v\n", what, recover()) }()
	f()
}

func main() {
	type pair struct {
		name string
		at   [2]int
	}
	c := make(chan pair, 3)
	p := pair{"first", [2]int{1, 2}}
	c <- p
	p.at[0] = 99
	c <- p
	close(c)
	for i := 0; i < 3; i++ {
		fmt.Print(len(c), cap(c), " ")
		v, ok := <-c
		fmt.Println(v, ok)
	}
	try("send", func() { c <- p })
	try("close", func() { close(c) })
	try("close nil", func() { close(chan int(nil)) })
	try("select", func() {
		select {
		case c <- p:
		default:
		}
	})
	size := -1
	try("make", func() { _ = make(chan int, size) })

	// Closing wakes a blocked sender with a panic.
	full, done := make(chan int), make(chan bool)
	go func() {
		try("blocked send", func() { full <- 1 })
		done <- true
	}()
	close(full)
	<-done
}
