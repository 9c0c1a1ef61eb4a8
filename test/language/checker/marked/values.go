package p

import (
	"fmt" // ERROR "fmt" imported and not used
	"unsafe"
)

type inner struct{ x int }
type outer struct{ inner }
type linked struct{ *inner }

func _(c complex128, f float32, l linked) {
	unused := 1    // ERROR declared and not used: unused
	_ = c < c      // ERROR operator < not defined on complex128
	_ = float64(c) // ERROR cannot convert c
	_ = c / 0
	_ = 1i / 0              // ERROR division by zero
	_ = complex(f, real(c)) // ERROR mismatched types float32 and float64
	var _ float64 = 1 + 1i  // ERROR (truncated)
	var _ int = 1i * 1i
	_ = new(nil)                    // ERROR use of untyped nil in argument to new
	_ = outer{inner: inner{}, x: 1} // ERROR cannot specify promoted field x and enclosing embedded field inner
	_ = linked{x: 1}                // ERROR invalid implicit pointer indirection to reach x
	_ = unsafe.Offsetof(l.x)        // ERROR is embedded via a pointer
	_ = unsafe.Pointer(f)           // ERROR cannot convert f
	_ = (*[1 << 40]byte)(unsafe.Pointer(&f))
}
