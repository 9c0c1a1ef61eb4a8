package main

import (
	"fmt"
	"runtime"
	"time"
)

func main() {
	fmt.Println(runtime.NumGoroutine(), runtime.NumCPU() > 0, runtime.GOMAXPROCS(0) > 0)
	started := make(chan bool)
	go func() {
		defer fmt.Println("never deferred")
		started <- true
		select {}
	}()
	go func() {
		started <- true
		time.Sleep(time.Hour)
		fmt.Println("never woken")
	}()
	<-started
	<-started
	fmt.Println(runtime.NumGoroutine())
	defer fmt.Println("main's own defer runs")
}
