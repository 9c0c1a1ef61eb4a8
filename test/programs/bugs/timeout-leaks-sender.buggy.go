// When the timeout wins, nobody is left to take the reply.
//
// Finding: leak
package main

import (
	"fmt"
	"time"
)

func lookUp(name string) (int, bool) {
	reply := make(chan int)
	go func() {
		time.Sleep(10 * time.Millisecond)
		reply <- len(name)
	}()
	select {
	case n := <-reply:
		return n, true
	case <-time.After(time.Second):
		return 0, false
	}
}

func main() {
	fmt.Println(lookUp("gopher"))
}
