// Package runtime lets a program ask about, and give way to, its goroutines.
package runtime

// The system that a program seems to run on, whatever the real one is.
const (
	GOOS     = "linux"
	GOARCH   = "amd64"
	Compiler = "gc"
)

// An Error is the value of a run-time panic, such as an index out of range.
type Error interface {
	error
	RuntimeError()
}

type errorString string

func (e errorString) Error() string { return string(e) }
func (e errorString) RuntimeError() {}

// Gosched lets other goroutines run.
func Gosched()

// Goexit runs the goroutine's deferred calls and ends it.
func Goexit()

// NumGoroutine counts the goroutines that have not finished.
func NumGoroutine() int

// NumCPU returns 4 on every computer, so that a run can be repeated anywhere.
func NumCPU() int { return 4 }

var processors int

// GOMAXPROCS returns the setting, and changes it if n is positive. Scheduling takes no notice of it.
func GOMAXPROCS(n int) int {
	var previous int
	if n > 0 {
		previous = swap(&processors, n)
	} else {
		previous = load(&processors)
	}
	if previous == 0 {
		return NumCPU()
	}
	return previous
}

// Version names the release of Go whose behaviour is followed.
func Version() string { return "go1.22" }

// Caller gives the place of a call on this goroutine's stack: with skip 0, the call of Caller. pc is always 0.
func Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	file, line = caller(skip)
	return 0, file, line, line > 0
}

// Stack writes this goroutine's stack trace, and no other's, to buf, and returns its length.
func Stack(buf []byte, all bool) int { return copy(buf, stackText(len(buf))) }

// GC only lets other goroutines run.
func GC() { Gosched() }

// KeepAlive does nothing, as there are no finalizers.
func KeepAlive(x any) {}

// Breakpoint does nothing.
func Breakpoint() {}

// LockOSThread does nothing, as there are no threads.
func LockOSThread() {}

// UnlockOSThread does nothing, as there are no threads.
func UnlockOSThread() {}

func caller(skip int) (file string, line int)
func stackText(mostBytes int) string
func load(setting *int) int
func swap(setting *int, value int) int
