package debug

import (
	"runtime"
	"sync/atomic"
	"time"
)

// The settings are only remembered.
var settings struct{ gcPercent, maxStack, maxThreads, memoryLimit, panicOnFault atomic.Pointer[int64] }

func exchange(setting *atomic.Pointer[int64], value, initial int64) int64 {
	if previous := setting.Swap(&value); previous != nil {
		return *previous
	}
	return initial
}

func setGCPercent(percent int32) int32 {
	return int32(exchange(&settings.gcPercent, int64(max(percent, -1)), 100))
}

func setMaxStack(bytes int) int   { return int(exchange(&settings.maxStack, int64(bytes), 1e9)) }
func setMaxThreads(count int) int { return int(exchange(&settings.maxThreads, int64(count), 10_000)) }

func setMemoryLimit(limit int64) int64 {
	const none = 1<<63 - 1
	if limit >= 0 {
		return exchange(&settings.memoryLimit, limit, none)
	}
	if current := settings.memoryLimit.Load(); current != nil {
		return *current
	}
	return none
}

func setPanicOnFault(enabled bool) bool {
	var value int64
	if enabled {
		value = 1
	}
	return exchange(&settings.panicOnFault, value, 0) == 1
}

func freeOSMemory()                      { runtime.GC() }
func SetTraceback(level string)          {}
func runtime_setCrashFD(uintptr) uintptr { return ^uintptr(0) }

// ReadGCStats reports that there has been no collection.
func ReadGCStats(stats *GCStats) {
	clear(stats.PauseQuantiles)
	*stats = GCStats{LastGC: time.Unix(0, 0), PauseQuantiles: stats.PauseQuantiles}
}

// ReadBuildInfo gives the release of Go and the package, but no modules.
func ReadBuildInfo() (info *BuildInfo, ok bool) {
	return &BuildInfo{GoVersion: runtime.Version(), Path: mainPackage()}, true
}

func mainPackage() string
