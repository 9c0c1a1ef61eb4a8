// A buffer of one keeps the signal until main wants it.
package main

import (
	"fmt"
	"time"
)

func notify(wake chan<- struct{}) {
	select {
	case wake <- struct{}{}:
	default:
	}
}

func main() {
	wake := make(chan struct{}, 1)
	go func() {
		time.Sleep(20 * time.Millisecond)
		notify(wake)
	}()
	fmt.Println("waiting")
	<-wake
	fmt.Println("woken")
}
