package server

import (
	"fmt"
	"testing"
)

func start(t *testing.T) chan<- string {
	t.Helper()
	requests, stopped := make(chan string), make(chan int)
	go func() {
		served := 0
		for range requests {
			served++
		}
		stopped <- served
	}()
	t.Cleanup(func() {
		close(requests)
		fmt.Println(t.Name(), "served", <-stopped)
	})
	return requests
}

func TestCleanupOrder(t *testing.T) {
	requests := start(t)
	t.Cleanup(func() { requests <- "from a later cleanup" })
	defer fmt.Println("defers come before cleanups")
	t.Run("inner", func(t *testing.T) {
		start(t) <- "own server"
		requests <- "outer server"
	})
}

func TestSkip(t *testing.T) {
	start(t)
	defer func() { fmt.Println("skipped:", t.Skipped()) }()
	t.Skip("needs a database")
	t.Error("must not run")
}

func TestSkippedSubtestsPass(t *testing.T) {
	a := t.Run("formatted", func(t *testing.T) { t.Skipf("needs %d cores", 64) })
	b := t.Run("silent", func(t *testing.T) { t.SkipNow() })
	fmt.Println(a, b, t.Skipped())
}
