// What the test runner prints, where real Go prints the same every time.
package main

import (
	"fmt"
	"testing"
)

func check(t testing.TB, got int) {
	t.Helper()
	t.Errorf("got %d\nand a second line", got)
}

func TestNames(t *testing.T) {
	for _, name := range []string{"a b", "a b", "", "", "é\x00"} {
		t.Run(name, func(t *testing.T) { t.Log(t.Name()) })
	}
}

func TestHelper(t *testing.T) {
	check(t, 1)
	fmt.Println(t.Failed())
}

func TestCleanupThatFails(t *testing.T) {
	t.Cleanup(func() { fmt.Println("first added") })
	t.Cleanup(func() { t.FailNow() })
}

func TestFailNowOnParent(outer *testing.T) {
	outer.Run("inner", func(*testing.T) { outer.SkipNow() })
	fmt.Println("not reached")
}

func TestSkip(t *testing.T) {
	defer func() { fmt.Println(t.Skipped()) }()
	t.Skipf("%d reasons", 2)
}

func BenchmarkNotRun(b *testing.B) {
	b.ResetTimer()
	for i := 0; i < b.N; i++ {
		check(b, i)
	}
}
