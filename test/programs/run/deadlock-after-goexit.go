package main

import (
	"fmt"
	"runtime"
)

func main() {
	leaving := make(chan struct{})
	go func() {
		<-leaving
		fmt.Println("the others outlive main")
	}()
	defer close(leaving)
	defer fmt.Println("main leaves")
	runtime.Goexit()
}
