package main

import (
	"fmt"
	"time"
)

func main() {
	start := time.Now()
	ticker := time.NewTicker(4 * time.Millisecond)
	defer ticker.Stop()
	for i := 1; i <= 4; i++ {
		now := <-ticker.C
		fmt.Println("tick", i, now.After(start))
	}
	fmt.Println(time.Since(start) >= 16*time.Millisecond)

	slow := time.NewTicker(time.Hour)
	slow.Reset(time.Millisecond)
	<-slow.C
	slow.Stop()
	fmt.Println("a reset ticker ticks")

	stopped := time.NewTicker(time.Hour)
	stopped.Stop()
	select {
	case <-stopped.C:
		fmt.Println("stopping closed the channel")
	case <-time.After(5 * time.Millisecond):
		fmt.Println("a stopped ticker is silent")
	}

	countdown := 3
	for range time.Tick(2 * time.Millisecond) {
		fmt.Println(countdown)
		if countdown--; countdown == 0 {
			break
		}
	}
	fmt.Println(time.Tick(0) == nil)

	defer func() { fmt.Println("refused:", recover() != nil) }()
	time.NewTicker(0)
}
