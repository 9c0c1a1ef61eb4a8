package failing

import (
	"fmt"
	"testing"
)

func mustEqual(t *testing.T, got, want int) {
	t.Helper()
	if got != want {
		t.Fatalf("got %d, want %d", got, want)
	}
}

func TestErrorGoesOn(t *testing.T) {
	t.Log("shown because the test fails")
	t.Error("first", 1)
	t.Errorf("second\nover two lines")
	fmt.Println("still running, failed:", t.Failed())
}

func TestFatalStops(t *testing.T) {
	t.Cleanup(func() { fmt.Println("cleanup runs") })
	defer fmt.Println("defer runs")
	mustEqual(t, 2+2, 5)
	fmt.Println("must not run")
}

func TestPasses(t *testing.T) {
	mustEqual(t, 2+2, 4)
}

func TestSubtestFailsItsParent(t *testing.T) {
	bad := t.Run("bad", func(t *testing.T) {
		t.Run("deeper", func(t *testing.T) { t.FailNow() })
	})
	good := t.Run("good", func(t *testing.T) {})
	fmt.Println(bad, good, t.Failed())
}

func TestErrorFromAnotherGoroutine(t *testing.T) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		t.Error("from a worker")
	}()
	<-done
}

func TestSkipDoesNotUndoFail(t *testing.T) {
	t.Fail()
	t.Skip("too late")
}
