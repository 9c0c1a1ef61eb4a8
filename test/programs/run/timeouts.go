package main

import (
	"errors"
	"fmt"
	"time"
)

func call(work, patience time.Duration) (string, error) {
	reply := make(chan string, 1)
	go func() {
		time.Sleep(work)
		reply <- "done after " + work.String()
	}()
	select {
	case r := <-reply:
		return r, nil
	case <-time.After(patience):
		return "", errors.New("gave up after " + patience.String())
	}
}

func main() {
	start := time.Now()
	fmt.Println(call(5*time.Millisecond, 30*time.Second))
	fmt.Println(call(90*time.Second, 10*time.Millisecond))
	fmt.Println(call(0, time.Minute))
	fmt.Println(call(time.Hour, -1))
	elapsed := time.Since(start)
	fmt.Println(elapsed >= 15*time.Millisecond, elapsed < 30*time.Second)
}
