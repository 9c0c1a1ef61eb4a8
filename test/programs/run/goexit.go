package main

import (
	"fmt"
	"runtime"
)

func run(name string, f func()) {
	ended := make(chan string)
	go func() {
		how := "exited"
		defer func() {
			if r := recover(); r != nil {
				how = fmt.Sprint("panicked with ", r)
			}
			ended <- how
		}()
		f()
		how = "returned"
	}()
	fmt.Println(name, <-ended)
}

func main() {
	run("plain", func() {})
	run("goexit", func() {
		defer fmt.Println("outer defer")
		func() {
			defer func() { fmt.Println("nothing to recover:", recover()) }()
			runtime.Goexit()
		}()
		fmt.Println("not reached")
	})
	run("goexit in a defer", func() { defer runtime.Goexit() })
	run("panic while exiting", func() {
		defer panic("late")
		runtime.Goexit()
	})
	run("recovered while exiting", func() {
		func() {
			defer func() { fmt.Println(recover()) }()
			defer panic("brief")
			runtime.Goexit()
		}()
		fmt.Println("not reached either")
	})
}
