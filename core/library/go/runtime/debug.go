// Package debug gives stack traces.
package debug

import (
	"os"
	"runtime"
)

// Stack returns this goroutine's stack trace.
func Stack() []byte {
	for size := 1024; ; size *= 4 {
		text := make([]byte, size)
		if length := runtime.Stack(text, false); length < size {
			return text[:length]
		}
	}
}

// PrintStack writes this goroutine's stack trace to standard error.
func PrintStack() { os.Stderr.Write(Stack()) }
