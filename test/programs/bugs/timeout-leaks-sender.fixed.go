// The reply has a buffer to wait in, whether or not anybody takes it.
package main

import (
	"fmt"
	"time"
)

func lookUp(name string) (int, bool) {
	reply := make(chan int, 1)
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
