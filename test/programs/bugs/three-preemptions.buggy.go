// The monitor reads the phase twice. It fails only if the job is preempted
// while copying, the monitor between its reads, and the job again while verifying.
//
// Finding: panic
package main

import (
	"fmt"
	"sync/atomic"
)

const (
	queued int32 = iota
	copying
	verifying
	finished
)

var phase int32

func job(done chan<- bool) {
	atomic.StoreInt32(&phase, copying)
	atomic.StoreInt32(&phase, verifying)
	atomic.StoreInt32(&phase, finished)
	done <- true
}

func monitor() string {
	if atomic.LoadInt32(&phase) != copying {
		return "no copy under way"
	}
	switch atomic.LoadInt32(&phase) {
	case copying:
		return "copying"
	case finished:
		return "just finished"
	}
	panic("unexpected phase")
}

func main() {
	done := make(chan bool)
	go job(done)
	fmt.Println(monitor())
	<-done
}
