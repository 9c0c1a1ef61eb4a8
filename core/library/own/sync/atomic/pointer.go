package atomic

// A Pointer is a *T that is only used atomically.
type Pointer[T any] struct {
	_ [0]*T
	_ noCopy
	v *T
}

// Load returns x.
func (x *Pointer[T]) Load() *T

// Store sets x.
func (x *Pointer[T]) Store(val *T)

// Swap sets x and returns what it was.
func (x *Pointer[T]) Swap(new *T) (old *T)

// CompareAndSwap sets x to new if it is old, and reports whether it was.
func (x *Pointer[T]) CompareAndSwap(old, new *T) (swapped bool)
