package main

import (
	"fmt"
	"time"
)

func main() {
	timer := time.NewTimer(time.Hour)
	fmt.Println("stop pending:", timer.Stop())
	fmt.Println("stop again:", timer.Stop())
	fmt.Println("reset stopped:", timer.Reset(time.Hour))
	fmt.Println("reset pending:", timer.Reset(2*time.Millisecond))
	<-timer.C
	fmt.Println("stop fired:", timer.Stop())
	fmt.Println("reset fired:", timer.Reset(0))
	<-timer.C

	// An idle timeout that each message pushes back.
	messages := make(chan string, 3)
	messages <- "a"
	messages <- "b"
	messages <- "last"
	timer.Reset(time.Minute)
	for {
		select {
		case m := <-messages:
			if !timer.Stop() {
				<-timer.C
			}
			idle := time.Minute
			if m == "last" {
				idle = 3 * time.Millisecond
			}
			timer.Reset(idle)
			fmt.Println(m, idle)
		case <-timer.C:
			fmt.Println("idle")
			return
		}
	}
}
