// Closing the channel orders the write before the read.
package main

import (
	"fmt"
)

type Settings struct{ retries int }

func main() {
	settings := &Settings{}
	loaded := make(chan struct{})
	go func() {
		settings.retries = 3
		close(loaded)
	}()
	<-loaded
	fmt.Println(settings.retries)
}
