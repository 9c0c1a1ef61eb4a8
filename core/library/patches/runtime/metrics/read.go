package metrics

import (
	"math"
	"runtime"
	"unsafe"
)

// Read gives zero for everything but the number of goroutines and GOMAXPROCS.
func Read(m []Sample) {
	for index := range m {
		m[index].Value = valueOf(m[index].Name)
	}
}

func valueOf(name string) Value {
	switch name {
	case "/sched/goroutines:goroutines":
		return Value{kind: KindUint64, scalar: uint64(runtime.NumGoroutine())}
	case "/sched/gomaxprocs:threads":
		return Value{kind: KindUint64, scalar: uint64(runtime.GOMAXPROCS(0))}
	}
	for _, description := range All() {
		if description.Name != name {
			continue
		}
		if description.Kind != KindFloat64Histogram {
			return Value{kind: description.Kind}
		}
		empty := &Float64Histogram{Counts: []uint64{0, 0}, Buckets: []float64{math.Inf(-1), 0, math.Inf(1)}}
		return Value{kind: description.Kind, pointer: unsafe.Pointer(empty)}
	}
	return Value{}
}
