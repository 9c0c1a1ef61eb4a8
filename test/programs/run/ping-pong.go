package main

import "fmt"

type ball struct{ hits int }

func player(name string, in <-chan *ball, out chan<- *ball, done chan<- string) {
	for b := range in {
		b.hits++
		fmt.Println(name, b.hits)
		if b.hits == 9 {
			break
		}
		out <- b
	}
	close(out)
	done <- name
}

func main() {
	left, right := make(chan *ball), make(chan *ball)
	done := make(chan string)
	go player("ping", left, right, done)
	go player("pong", right, left, done)
	b := new(ball)
	left <- b
	fmt.Println(len(<-done+<-done), *b)
}
