package runtime

// The program's memory is the host's, so nothing is collected that a program could notice, and nothing is measured.
// A test that asks for either is skipped. Other code gets zeros, and finalizers that never run, which Go allows.

// GC only lets other goroutines run.
func GC() { Gosched() }

// KeepAlive does nothing.
func KeepAlive(x any) {}

// SetFinalizer sets a function that is never called.
func SetFinalizer(obj any, finalizer any) {
	if finalizer != nil {
		refuseInTest("runtime.SetFinalizer, as finalizers are never called")
	}
}

// A Cleanup stands for a call of AddCleanup.
type Cleanup struct{ id uint64 }

// AddCleanup sets a function that is never called.
func AddCleanup[T, S any](ptr *T, cleanup func(S), arg S) Cleanup {
	if ptr == nil {
		panic("runtime.AddCleanup: ptr is nil")
	}
	refuseInTest("runtime.AddCleanup, as cleanups are never called")
	return Cleanup{1}
}

// Stop does nothing.
func (c Cleanup) Stop() {}

// A Pinner does nothing, as nothing moves.
type Pinner struct{ _ *Pinner }

func (p *Pinner) Pin(pointer any) {}
func (p *Pinner) Unpin()          {}

// MemStats has the fields of Go's.
type MemStats struct {
	Alloc, TotalAlloc, Sys, Lookups, Mallocs, Frees                    uint64
	HeapAlloc, HeapSys, HeapIdle, HeapInuse, HeapReleased, HeapObjects uint64
	StackInuse, StackSys, MSpanInuse, MSpanSys, MCacheInuse, MCacheSys uint64
	BuckHashSys, GCSys, OtherSys, NextGC, LastGC, PauseTotalNs         uint64
	PauseNs, PauseEnd                                                  [256]uint64
	NumGC, NumForcedGC                                                 uint32
	GCCPUFraction                                                      float64
	EnableGC, DebugGC                                                  bool
	BySize                                                             [61]struct {
		Size           uint32
		Mallocs, Frees uint64
	}
}

// ReadMemStats sets every figure to zero.
func ReadMemStats(m *MemStats) {
	refuseInTest("runtime.ReadMemStats, as memory is not measured")
	*m = MemStats{EnableGC: true}
}

// refuseInTest ends the run if the function that calls it was called from a test file.
func refuseInTest(thing string)
