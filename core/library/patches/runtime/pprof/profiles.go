package pprof

import (
	"io"
	"unsafe"
)

// Labels are kept in contexts, but not on goroutines.
func runtime_setProfLabel(labels unsafe.Pointer) {}
func runtime_getProfLabel() unsafe.Pointer       { return nil }

// The goroutine profile is always written as a panic would print it.
func writeGoroutine(w io.Writer, debug int) error { return writeGoroutineStacks(w) }

// Nothing stands behind this, so a call ends the run and says so.
func StartCPUProfile(w io.Writer) error
