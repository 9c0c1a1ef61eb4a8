package reflect

import "unsafe"

// The name and the bits of flag are Go's, because go-spew looks for them.
type Value struct {
	typ *rtype
	ptr unsafe.Pointer
	flag
}

type flag uintptr

type ValueError struct {
	Method string
	Kind   Kind
}

func (e *ValueError) Error() string {
	what := "zero"
	if e.Kind != Invalid {
		what = e.Kind.String()
	}
	return "reflect: call of " + e.Method + " on " + what + " Value"
}

type SliceHeader struct {
	Data     uintptr
	Len, Cap int
}

type StringHeader struct {
	Data uintptr
	Len  int
}

func Append(s Value, x ...Value) Value
func AppendSlice(s, t Value) Value
func Copy(dst, src Value) int
func DeepEqual(x, y any) bool
func MakeSlice(typ Type, len, cap int) Value
func New(typ Type) Value
func NewAt(typ Type, p unsafe.Pointer) Value
func SliceAt(typ Type, p unsafe.Pointer, n int) Value
func TypeAssert[T any](v Value) (T, bool)
func ValueOf(i any) Value
func Zero(typ Type) Value

func (v Value) Addr() Value
func (v Value) Bool() bool
func (v Value) Bytes() []byte
func (v Value) CanAddr() bool
func (v Value) CanInterface() bool
func (v Value) CanSet() bool
func (v Value) Cap() int
func (v Value) Clear()
func (v Value) Complex() complex128
func (v Value) Convert(t Type) Value
func (v Value) Elem() Value
func (v Value) Field(i int) Value
func (v Value) Float() float64
func (v Value) Grow(n int)
func (v Value) Index(i int) Value
func (v Value) Int() int64
func (v Value) Interface() (i any)
func (v Value) IsNil() bool
func (v Value) IsValid() bool
func (v Value) IsZero() bool
func (v Value) Kind() Kind
func (v Value) Len() int
func (v Value) Method(i int) Value
func (v Value) MethodByName(name string) Value
func (v Value) NumField() int
func (v Value) NumMethod() int
func (v Value) OverflowInt(x int64) bool
func (v Value) OverflowUint(x uint64) bool
func (v Value) Pointer() uintptr
func (v Value) Set(x Value)
func (v Value) SetBool(x bool)
func (v Value) SetBytes(x []byte)
func (v Value) SetCap(n int)
func (v Value) SetComplex(x complex128)
func (v Value) SetFloat(x float64)
func (v Value) SetInt(x int64)
func (v Value) SetLen(n int)
func (v Value) SetPointer(x unsafe.Pointer)
func (v Value) SetString(x string)
func (v Value) SetUint(x uint64)
func (v Value) SetZero()
func (v Value) Slice(i, j int) Value
func (v Value) Slice3(i, j, k int) Value
func (v Value) String() string
func (v Value) Type() Type
func (v Value) Uint() uint64
func (v Value) UnsafeAddr() uintptr
func (v Value) UnsafePointer() unsafe.Pointer

func (v Value) CanInt() bool     { return v.Kind().isSigned() }
func (v Value) CanUint() bool    { return v.Kind().isUnsigned() }
func (v Value) CanFloat() bool   { return v.Kind().isFloat() }
func (v Value) CanComplex() bool { return v.Kind().isComplex() }

// require panics unless the value is of a kind that a method is for.
func (v Value) require(fits bool, method string) {
	if !fits {
		panic(&ValueError{"reflect.Value." + method, v.Kind()})
	}
}

func Indirect(v Value) Value {
	if v.Kind() == Pointer {
		return v.Elem()
	}
	return v
}

func Swapper(slice any) func(i, j int) {
	elements := swappable(slice)
	return func(i, j int) { swap(elements, i, j) }
}

func swappable(slice any) Value
func swap(slice Value, i, j int)

func (v Value) InterfaceData() [2]uintptr {
	v.require(v.Kind() == Interface, "InterfaceData")
	held := v.revealed()
	return *(*[2]uintptr)(unsafe.Pointer(&held))
}

// An infinity fits in a float32.
func exceedsFloat32(x float64) bool {
	const largest = 0x1p127 * (2 - 0x1p-23)
	return (x > largest || x < -largest) && x-x == 0
}

func (v Value) OverflowFloat(x float64) bool {
	v.require(v.CanFloat(), "OverflowFloat")
	return v.Kind() == Float32 && exceedsFloat32(x)
}

func (v Value) OverflowComplex(x complex128) bool {
	v.require(v.CanComplex(), "OverflowComplex")
	return v.Kind() == Complex64 && (exceedsFloat32(real(x)) || exceedsFloat32(imag(x)))
}

func (v Value) CanConvert(t Type) bool {
	if !v.Type().ConvertibleTo(t) {
		return false
	}
	if v.Kind() == Slice && t.Kind() == Pointer {
		t = t.Elem()
	}
	return v.Kind() != Slice || t.Kind() != Array || t.Len() <= v.Len()
}

// parts gives the number of an array's elements or a struct's fields, and a way to each.
func (v Value) parts() (int, func(Value, int) Value) {
	if v.Kind() == Array {
		return v.Len(), Value.Index
	}
	return v.NumField(), Value.Field
}

func (v Value) Comparable() bool {
	switch v.Kind() {
	case Invalid:
		return true
	case Interface:
		return v.Elem().Comparable()
	case Array, Struct:
		count, part := v.parts()
		for index := range count {
			if !part(v, index).Comparable() {
				return false
			}
		}
		return true
	}
	return v.Type().Comparable()
}

func (v Value) Equal(u Value) bool {
	if v.Kind() == Interface {
		return v.Elem().Equal(u)
	}
	if u.Kind() == Interface {
		return v.Equal(u.Elem())
	}
	if v.Kind() != u.Kind() || v.IsValid() && v.Type() != u.Type() {
		return false
	}
	switch kind := v.Kind(); {
	case kind == Invalid:
		return true
	case kind == Struct || kind == Array && (v.Len() > 0 || v.typ.Comparable()):
		count, part := v.parts()
		for index := range count {
			if !part(v, index).Equal(part(u, index)) {
				return false
			}
		}
		return true
	case !v.Type().Comparable():
		panic("reflect.Value.Equal: values of type " + v.Type().String() + " are not comparable")
	}
	return v.revealed() == u.revealed()
}

// Like Interface, but also for what was reached through an unexported field.
func (v Value) revealed() any
