package main

import "fmt"

func channel(name string, c chan int) chan int {
	fmt.Println("channel", name)
	return c
}

func value(n int) int {
	fmt.Println("value", n)
	return n
}

func main() {
	ready, idle := make(chan int, 4), make(chan int)
	slots := make([]int, 3)
	ready <- 7
	select {
	case channel("a", idle) <- value(1):
	case slots[value(2)] = <-channel("b", ready):
	case slots[value(0)] = <-channel("c", nil):
	case channel("d", nil) <- value(3):
	}
	fmt.Println(slots)

	var box interface{}
	found := map[string]bool{}
	ready <- 8
	select {
	case box, found["ready"] = <-ready:
	}
	fmt.Println(box, found)

	nested := make(chan chan int, 1)
	nested <- ready
	ready <- 9
	select {
	case n := <-<-nested:
		fmt.Println(n)
	default:
		fmt.Println("empty")
	}

	// Of two cases that are always ready, each is taken sooner or later.
	close(ready)
	close(idle)
	var first, second bool
	for !first || !second {
		select {
		case <-ready:
			first = true
		case <-idle:
			second = true
		}
	}
	fmt.Println("fair")
}
