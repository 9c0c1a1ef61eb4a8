package panicking

import (
	"fmt"
	"testing"
)

func TestExpectedPanic(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("closing a nil channel did not panic")
		}
	}()
	var c chan int
	close(c)
}

func TestUnexpectedPanic(t *testing.T) {
	t.Cleanup(func() { fmt.Println("cleanup runs") })
	var counts map[string]int
	counts["a"]++
}

func TestNeverReached(t *testing.T) {
	fmt.Println("must not run")
}
