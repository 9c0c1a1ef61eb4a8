package main

import (
	"fmt"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
)

type spinLock uint32

func (l *spinLock) Lock() {
	for !atomic.CompareAndSwapUint32((*uint32)(l), 0, 1) {
		runtime.Gosched()
	}
}

func (l *spinLock) Unlock() { atomic.StoreUint32((*uint32)(l), 0) }

func raise(highest *int64, n int64) {
	for {
		old := atomic.LoadInt64(highest)
		if n <= old || atomic.CompareAndSwapInt64(highest, old, n) {
			return
		}
	}
}

func main() {
	var (
		lock    spinLock
		plain   int
		metrics struct {
			highest int64
			buckets [3]uint64
		}
		wg sync.WaitGroup
	)
	for w := 1; w <= 4; w++ {
		wg.Add(1)
		go func(w int) {
			defer wg.Done()
			for i := 0; i < 15; i++ {
				raise(&metrics.highest, int64(w*i)<<50)
				atomic.AddUint64(&metrics.buckets[i%3], uint64(w))
				lock.Lock()
				plain++
				lock.Unlock()
			}
		}(w)
	}
	wg.Wait()
	fmt.Printf("%d %+v\n", plain, metrics)

	small := int32(math.MaxInt32)
	fmt.Println(atomic.AddInt32(&small, 1), atomic.SwapInt32(&small, 5), atomic.LoadInt32(&small))
	var unsigned uint64
	fmt.Println(atomic.AddUint64(&unsigned, ^uint64(0)), atomic.AddUint64(&unsigned, 2))
}
