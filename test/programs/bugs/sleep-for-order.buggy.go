// A sleep orders nothing.
//
// Finding: race
package main

import (
	"fmt"
	"time"
)

type Settings struct{ retries int }

func main() {
	settings := &Settings{}
	go func() {
		settings.retries = 3
	}()
	time.Sleep(20 * time.Millisecond)
	fmt.Println(settings.retries)
}
