// The signal is dropped unless main is already waiting for it.
//
// Finding: deadlock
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
	wake := make(chan struct{})
	go func() {
		time.Sleep(20 * time.Millisecond)
		notify(wake)
	}()
	fmt.Println("waiting")
	<-wake
	fmt.Println("woken")
}
