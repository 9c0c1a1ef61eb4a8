// Package runtime lets a program ask about, and give way to, its goroutines.
package runtime

import "unsafe"

// The system that a program seems to run on, whatever the real one is.
const (
	GOOS     = "linux"
	GOARCH   = "amd64"
	Compiler = "gc"
)

// Gosched lets other goroutines run.
func Gosched()

// Goexit runs the goroutine's deferred calls and ends it.
func Goexit()

// NumGoroutine counts the goroutines that have not finished.
func NumGoroutine() int

// NumCPU returns 4 on every computer, so that a run can be repeated anywhere.
func NumCPU() int { return 4 }

// NumCgoCall returns 0, as there is no cgo.
func NumCgoCall() int64 { return 0 }

var processors int

// GOMAXPROCS returns the setting, and changes it if n is positive. Scheduling takes no notice of it.
func GOMAXPROCS(n int) int {
	previous := load(&processors)
	if previous == 0 {
		previous = NumCPU()
	}
	if n > 0 && n != previous {
		swap(&processors, n)
	}
	return previous
}

// SetDefaultGOMAXPROCS undoes GOMAXPROCS.
func SetDefaultGOMAXPROCS() { GOMAXPROCS(NumCPU()) }

// Version names the release of Go whose library the program runs on.
func Version() string

// GOROOT returns the folder that the standard library was read from.
func GOROOT() string

// Breakpoint does nothing.
func Breakpoint() {}

// LockOSThread does nothing, as there are no threads.
func LockOSThread() {}

// UnlockOSThread does nothing, as there are no threads.
func UnlockOSThread() {}

// SetCgoTraceback does nothing, as there is no cgo.
func SetCgoTraceback(version int, traceback, context, symbolizer unsafe.Pointer) {}

func load(setting *int) int
func swap(setting *int, value int) int

// Dependencies reach these by go:linkname.
func nanotime() int64
func rand() uint64
func fastrand() uint32          { return uint32(rand()) }
func fastrand64() uint64        { return rand() }
func fastrandn(n uint32) uint32 { return uint32(uint64(fastrand()) * uint64(n) >> 32) }
func cputicks() int64           { return nanotime() }
