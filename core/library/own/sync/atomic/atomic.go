// Package atomic reads and changes a variable in one step, which no other goroutine can see half done.
package atomic

// These take no room. They make the typed values print as in Go.
type (
	noCopy  struct{}
	align64 struct{}
)

// A Value holds values of one type. Its zero value holds nil.
type Value struct{ v any }

// Load returns what was last stored.
func (v *Value) Load() (val any)

// Store sets the value. It panics if val is nil or of another type than before.
func (v *Value) Store(val any)

// Swap stores new and returns the value before.
func (v *Value) Swap(new any) (old any)

// CompareAndSwap stores new if the value is old, and reports whether it was.
func (v *Value) CompareAndSwap(old, new any) (swapped bool)

// A Bool is a bool that is only used atomically.
type Bool struct {
	_ noCopy
	v bool
}

// Load returns x.
func (x *Bool) Load() bool

// Store sets x.
func (x *Bool) Store(val bool)

// Swap sets x and returns what it was.
func (x *Bool) Swap(new bool) (old bool)

// CompareAndSwap sets x to new if it is old, and reports whether it was.
func (x *Bool) CompareAndSwap(old, new bool) (swapped bool)

// An Int32 is an int32 that is only used atomically.
type Int32 struct {
	_ noCopy
	v int32
}

// Load returns x.
func (x *Int32) Load() int32

// Store sets x.
func (x *Int32) Store(val int32)

// Swap sets x and returns what it was.
func (x *Int32) Swap(new int32) (old int32)

// CompareAndSwap sets x to new if it is old, and reports whether it was.
func (x *Int32) CompareAndSwap(old, new int32) (swapped bool)

// Add adds delta to x and returns the sum.
func (x *Int32) Add(delta int32) (new int32)

// And keeps only the bits of mask in x, and returns what it was.
func (x *Int32) And(mask int32) (old int32)

// Or sets the bits of mask in x, and returns what it was.
func (x *Int32) Or(mask int32) (old int32)

// LoadInt32 returns *addr.
func LoadInt32(addr *int32) int32

// StoreInt32 sets *addr.
func StoreInt32(addr *int32, val int32)

// SwapInt32 sets *addr and returns what it was.
func SwapInt32(addr *int32, new int32) (old int32)

// CompareAndSwapInt32 sets *addr to new if it is old, and reports whether it was.
func CompareAndSwapInt32(addr *int32, old, new int32) (swapped bool)

// AddInt32 adds delta to *addr and returns the sum.
func AddInt32(addr *int32, delta int32) (new int32)

// AndInt32 keeps only the bits of mask in *addr, and returns what it was.
func AndInt32(addr *int32, mask int32) (old int32)

// OrInt32 sets the bits of mask in *addr, and returns what it was.
func OrInt32(addr *int32, mask int32) (old int32)

// An Int64 is an int64 that is only used atomically.
type Int64 struct {
	_ noCopy
	_ align64
	v int64
}

// Load returns x.
func (x *Int64) Load() int64

// Store sets x.
func (x *Int64) Store(val int64)

// Swap sets x and returns what it was.
func (x *Int64) Swap(new int64) (old int64)

// CompareAndSwap sets x to new if it is old, and reports whether it was.
func (x *Int64) CompareAndSwap(old, new int64) (swapped bool)

// Add adds delta to x and returns the sum.
func (x *Int64) Add(delta int64) (new int64)

// And keeps only the bits of mask in x, and returns what it was.
func (x *Int64) And(mask int64) (old int64)

// Or sets the bits of mask in x, and returns what it was.
func (x *Int64) Or(mask int64) (old int64)

// LoadInt64 returns *addr.
func LoadInt64(addr *int64) int64

// StoreInt64 sets *addr.
func StoreInt64(addr *int64, val int64)

// SwapInt64 sets *addr and returns what it was.
func SwapInt64(addr *int64, new int64) (old int64)

// CompareAndSwapInt64 sets *addr to new if it is old, and reports whether it was.
func CompareAndSwapInt64(addr *int64, old, new int64) (swapped bool)

// AddInt64 adds delta to *addr and returns the sum.
func AddInt64(addr *int64, delta int64) (new int64)

// AndInt64 keeps only the bits of mask in *addr, and returns what it was.
func AndInt64(addr *int64, mask int64) (old int64)

// OrInt64 sets the bits of mask in *addr, and returns what it was.
func OrInt64(addr *int64, mask int64) (old int64)

// A Uint32 is a uint32 that is only used atomically.
type Uint32 struct {
	_ noCopy
	v uint32
}

// Load returns x.
func (x *Uint32) Load() uint32

// Store sets x.
func (x *Uint32) Store(val uint32)

// Swap sets x and returns what it was.
func (x *Uint32) Swap(new uint32) (old uint32)

// CompareAndSwap sets x to new if it is old, and reports whether it was.
func (x *Uint32) CompareAndSwap(old, new uint32) (swapped bool)

// Add adds delta to x and returns the sum.
func (x *Uint32) Add(delta uint32) (new uint32)

// And keeps only the bits of mask in x, and returns what it was.
func (x *Uint32) And(mask uint32) (old uint32)

// Or sets the bits of mask in x, and returns what it was.
func (x *Uint32) Or(mask uint32) (old uint32)

// LoadUint32 returns *addr.
func LoadUint32(addr *uint32) uint32

// StoreUint32 sets *addr.
func StoreUint32(addr *uint32, val uint32)

// SwapUint32 sets *addr and returns what it was.
func SwapUint32(addr *uint32, new uint32) (old uint32)

// CompareAndSwapUint32 sets *addr to new if it is old, and reports whether it was.
func CompareAndSwapUint32(addr *uint32, old, new uint32) (swapped bool)

// AddUint32 adds delta to *addr and returns the sum.
func AddUint32(addr *uint32, delta uint32) (new uint32)

// AndUint32 keeps only the bits of mask in *addr, and returns what it was.
func AndUint32(addr *uint32, mask uint32) (old uint32)

// OrUint32 sets the bits of mask in *addr, and returns what it was.
func OrUint32(addr *uint32, mask uint32) (old uint32)

// A Uint64 is a uint64 that is only used atomically.
type Uint64 struct {
	_ noCopy
	_ align64
	v uint64
}

// Load returns x.
func (x *Uint64) Load() uint64

// Store sets x.
func (x *Uint64) Store(val uint64)

// Swap sets x and returns what it was.
func (x *Uint64) Swap(new uint64) (old uint64)

// CompareAndSwap sets x to new if it is old, and reports whether it was.
func (x *Uint64) CompareAndSwap(old, new uint64) (swapped bool)

// Add adds delta to x and returns the sum.
func (x *Uint64) Add(delta uint64) (new uint64)

// And keeps only the bits of mask in x, and returns what it was.
func (x *Uint64) And(mask uint64) (old uint64)

// Or sets the bits of mask in x, and returns what it was.
func (x *Uint64) Or(mask uint64) (old uint64)

// LoadUint64 returns *addr.
func LoadUint64(addr *uint64) uint64

// StoreUint64 sets *addr.
func StoreUint64(addr *uint64, val uint64)

// SwapUint64 sets *addr and returns what it was.
func SwapUint64(addr *uint64, new uint64) (old uint64)

// CompareAndSwapUint64 sets *addr to new if it is old, and reports whether it was.
func CompareAndSwapUint64(addr *uint64, old, new uint64) (swapped bool)

// AddUint64 adds delta to *addr and returns the sum.
func AddUint64(addr *uint64, delta uint64) (new uint64)

// AndUint64 keeps only the bits of mask in *addr, and returns what it was.
func AndUint64(addr *uint64, mask uint64) (old uint64)

// OrUint64 sets the bits of mask in *addr, and returns what it was.
func OrUint64(addr *uint64, mask uint64) (old uint64)

// A Uintptr is a uintptr that is only used atomically.
type Uintptr struct {
	_ noCopy
	v uintptr
}

// Load returns x.
func (x *Uintptr) Load() uintptr

// Store sets x.
func (x *Uintptr) Store(val uintptr)

// Swap sets x and returns what it was.
func (x *Uintptr) Swap(new uintptr) (old uintptr)

// CompareAndSwap sets x to new if it is old, and reports whether it was.
func (x *Uintptr) CompareAndSwap(old, new uintptr) (swapped bool)

// Add adds delta to x and returns the sum.
func (x *Uintptr) Add(delta uintptr) (new uintptr)

// And keeps only the bits of mask in x, and returns what it was.
func (x *Uintptr) And(mask uintptr) (old uintptr)

// Or sets the bits of mask in x, and returns what it was.
func (x *Uintptr) Or(mask uintptr) (old uintptr)

// LoadUintptr returns *addr.
func LoadUintptr(addr *uintptr) uintptr

// StoreUintptr sets *addr.
func StoreUintptr(addr *uintptr, val uintptr)

// SwapUintptr sets *addr and returns what it was.
func SwapUintptr(addr *uintptr, new uintptr) (old uintptr)

// CompareAndSwapUintptr sets *addr to new if it is old, and reports whether it was.
func CompareAndSwapUintptr(addr *uintptr, old, new uintptr) (swapped bool)

// AddUintptr adds delta to *addr and returns the sum.
func AddUintptr(addr *uintptr, delta uintptr) (new uintptr)

// AndUintptr keeps only the bits of mask in *addr, and returns what it was.
func AndUintptr(addr *uintptr, mask uintptr) (old uintptr)

// OrUintptr sets the bits of mask in *addr, and returns what it was.
func OrUintptr(addr *uintptr, mask uintptr) (old uintptr)
