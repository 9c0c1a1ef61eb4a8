package main

import (
	"fmt"
	"time"
)

// Two polling selects never meet, but a poll does meet a select that waits.
func main() {
	work, quit := make(chan int), make(chan bool)
	handled := make(chan int)
	go func() {
		total := 0
		for {
			select {
			case n := <-work:
				total += n
			case <-quit:
				handled <- total
				return
			}
		}
	}()
	for sent := 0; sent < 3; {
		select {
		case work <- 10 + sent:
			sent++
		default:
			time.Sleep(time.Millisecond)
		}
	}
	quit <- true
	fmt.Println(<-handled)

	// Nor does a select meet itself.
	self := make(chan int)
	select {
	case self <- 1:
		fmt.Println("sent")
	case <-self:
		fmt.Println("received")
	case <-time.After(2 * time.Millisecond):
		fmt.Println("alone")
	}
}
