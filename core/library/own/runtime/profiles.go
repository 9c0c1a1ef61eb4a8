package runtime

// Profiles are empty, and there is no execution trace.

// MemProfileRate has no effect.
var MemProfileRate = 512 * 1024

// A StackRecord is one stack of a profile.
type StackRecord struct{ Stack0 [32]uintptr }

// Stack returns the addresses that are set.
func (r *StackRecord) Stack() []uintptr { return beforeZero(r.Stack0[:]) }

// A BlockProfileRecord counts the waits at one stack.
type BlockProfileRecord struct {
	Count, Cycles int64
	StackRecord
}

// A MemProfileRecord counts the allocations at one stack.
type MemProfileRecord struct {
	AllocBytes, FreeBytes, AllocObjects, FreeObjects int64
	Stack0                                           [32]uintptr
}

func (r *MemProfileRecord) InUseBytes() int64   { return r.AllocBytes - r.FreeBytes }
func (r *MemProfileRecord) InUseObjects() int64 { return r.AllocObjects - r.FreeObjects }
func (r *MemProfileRecord) Stack() []uintptr    { return beforeZero(r.Stack0[:]) }

func beforeZero(pcs []uintptr) []uintptr {
	count := 0
	for count < len(pcs) && pcs[count] != 0 {
		count++
	}
	return pcs[:count]
}

func BlockProfile(p []BlockProfileRecord) (n int, ok bool)             { return 0, true }
func MutexProfile(p []BlockProfileRecord) (n int, ok bool)             { return 0, true }
func MemProfile(p []MemProfileRecord, inuseZero bool) (n int, ok bool) { return 0, true }
func ThreadCreateProfile(p []StackRecord) (n int, ok bool)             { return 0, true }
func SetBlockProfileRate(rate int)                                     {}
func SetCPUProfileRate(hz int)                                         {}
func SetMutexProfileFraction(rate int) int                             { return 0 }

// GoroutineProfile gives a record with no addresses for each goroutine.
func GoroutineProfile(p []StackRecord) (n int, ok bool) {
	n = NumGoroutine()
	if n <= len(p) {
		clear(p[:n])
	}
	return n, n <= len(p)
}

// Nothing stands behind these, so a call ends the run and says so.
func CPUProfile() []byte
func StartTrace() error
func ReadTrace() []byte
func StopTrace()
