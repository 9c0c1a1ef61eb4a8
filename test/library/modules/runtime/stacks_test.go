// These tests pass under go test too, which is what makes them right.
package runtime

import (
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"
)

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func recovered(f func()) (cause any) {
	defer func() { cause = recover() }()
	f()
	return nil
}

type box struct{}

func (*box) callers() (names []string) {
	pcs := make([]uintptr, 10)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		names = append(names, frame.Function)
	}
	return names
}

func nameOf(f any) string { return runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Name() }

func TestCallers(t *testing.T) {
	const own = "example.com/run%2etime."
	equal(t, new(box).callers(), []string{
		"runtime.Callers", own + "(*box).callers", own + "TestCallers", "testing.tRunner", "runtime.goexit",
	})
	pc, file, line, ok := runtime.Caller(0)
	equal(t, ok && strings.HasSuffix(file, "/stacks_test.go"), true)
	equal(t, line, 47)
	_, again := runtime.FuncForPC(pc).FileLine(pc)
	equal(t, again, line)
	equal(t, nameOf(recovered), own+"recovered")
	equal(t, nameOf(new(box).callers), own+"(*box).callers-fm")
	equal(t, nameOf(func() {}), own+"TestCallers.func1")
	_, _, _, ok = runtime.Caller(50)
	equal(t, ok, false)
}

func receiver(c chan int)       { <-c }
func locker(lock *sync.RWMutex) { lock.RLock() }

func TestStackOfAll(t *testing.T) {
	c := make(chan int)
	var lock sync.RWMutex
	lock.Lock()
	go receiver(c)
	go locker(&lock)
	defer lock.Unlock()
	defer close(c)
	time.Sleep(50 * time.Millisecond)
	text := make([]byte, 1<<13)
	text = text[:runtime.Stack(text, true)]
	for _, pattern := range []string{
		`^goroutine \d+ \[running\]:\n\S+\.TestStackOfAll\(.*\)\n\t/.*_test.go:72`,
		`\n\ngoroutine 1 \[chan receive\]:\ntesting.\(\*T\).Run\(`,
		`\[chan receive\]:\n\S+\.receiver\(.*\)\n\t.*:59.*\ncreated by \S+TestStackOfAll in goroutine \d+\n\t.*:66 `,
		`\[sync.RWMutex.RLock\]:\nsync.runtime_SemacquireRWMutexR\(`,
	} {
		if !regexp.MustCompile(pattern).Match(text) {
			t.Errorf("no %s in\n%s", pattern, text)
		}
	}
}

func TestStackUnderPanic(t *testing.T) {
	func() {
		defer func() {
			recover()
			_, _, line, _ := runtime.Caller(2)
			text := make([]byte, 1<<10)
			equal(t, line, 94)
			equal(t, regexp.MustCompile(`\npanic\(.+\)\n.*\n\S+TestStackUnderPanic.func1\(`).Match(text[:runtime.Stack(text, false)]), true)
		}()
		panic("now")
	}()
}

func TestRuntimeErrors(t *testing.T) {
	var value any = 1
	_, isAssertion := recovered(func() { _ = value.(string) }).(*runtime.TypeAssertionError)
	_, isNil := recovered(func() { panic(nil) }).(*runtime.PanicNilError)
	_, isError := recovered(func() { _ = []int{}[value.(int)] }).(runtime.Error)
	equal(t, []bool{isAssertion, isNil, isError}, []bool{true, true, true})
}
