// Expected: who kept the test waiting, and the wake-up that was dropped.

package wake

import (
	"testing"
	"time"
)

func TestWakes(t *testing.T) {
	wake, done := make(chan bool), make(chan bool)
	go func() {
		<-wake // tells: still waits in chan receive on wake
		close(done)
	}()
	select { // tells: takes default
	case wake <- true:
	default:
	}
	select {
	case <-done:
	case <-time.After(time.Second):
		t.Fatal("never woken")
	}
}
