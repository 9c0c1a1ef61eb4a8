// Package reflect is revGo's own. A function with no body is one of the machine's primitives.
package reflect

import (
	"iter"
	"strconv"
)

type Kind uint

const (
	Invalid Kind = iota
	Bool
	Int
	Int8
	Int16
	Int32
	Int64
	Uint
	Uint8
	Uint16
	Uint32
	Uint64
	Uintptr
	Float32
	Float64
	Complex64
	Complex128
	Array
	Chan
	Func
	Interface
	Map
	Pointer
	Slice
	String
	Struct
	UnsafePointer
)

const Ptr = Pointer

var kindTexts = [...]string{
	"invalid", "bool", "int", "int8", "int16", "int32", "int64",
	"uint", "uint8", "uint16", "uint32", "uint64", "uintptr",
	"float32", "float64", "complex64", "complex128",
	"array", "chan", "func", "interface", "map", "ptr", "slice", "string", "struct", "unsafe.Pointer",
}

func (k Kind) String() string {
	if k > UnsafePointer {
		return "kind" + strconv.Itoa(int(k))
	}
	return kindTexts[k]
}

func (k Kind) isSigned() bool   { return Int <= k && k <= Int64 }
func (k Kind) isUnsigned() bool { return Uint <= k && k <= Uintptr }
func (k Kind) isFloat() bool    { return k == Float32 || k == Float64 }
func (k Kind) isComplex() bool  { return k == Complex64 || k == Complex128 }

type ChanDir int

const (
	RecvDir ChanDir = 1
	SendDir ChanDir = 2
	BothDir ChanDir = 3
)

func (d ChanDir) String() string {
	if d < RecvDir || d > BothDir {
		return "ChanDir" + strconv.Itoa(int(d))
	}
	return [...]string{RecvDir: "<-chan", SendDir: "chan<-", BothDir: "chan"}[d]
}

type Type interface {
	Align() int
	AssignableTo(u Type) bool
	Bits() int
	CanSeq() bool
	CanSeq2() bool
	ChanDir() ChanDir
	Comparable() bool
	ConvertibleTo(u Type) bool
	Elem() Type
	Field(i int) StructField
	FieldAlign() int
	FieldByIndex(index []int) StructField
	FieldByName(name string) (StructField, bool)
	FieldByNameFunc(match func(string) bool) (StructField, bool)
	Fields() iter.Seq[StructField]
	Implements(u Type) bool
	In(i int) Type
	Ins() iter.Seq[Type]
	IsVariadic() bool
	Key() Type
	Kind() Kind
	Len() int
	Method(i int) Method
	MethodByName(name string) (Method, bool)
	Methods() iter.Seq[Method]
	Name() string
	NumField() int
	NumIn() int
	NumMethod() int
	NumOut() int
	Out(i int) Type
	Outs() iter.Seq[Type]
	OverflowComplex(x complex128) bool
	OverflowFloat(x float64) bool
	OverflowInt(x int64) bool
	OverflowUint(x uint64) bool
	PkgPath() string
	Size() uintptr
	String() string

	descriptor() *rtype
}

// The machine knows the rest of a type by the pointer.
type rtype struct{ text string }

type Method struct {
	Name    string
	PkgPath string
	Type    Type
	Func    Value
	Index   int
}

func (m Method) IsExported() bool { return m.PkgPath == "" }

func TypeOf(i any) Type
func TypeFor[T any]() Type

func ArrayOf(length int, elem Type) Type
func ChanOf(dir ChanDir, t Type) Type
func FuncOf(in, out []Type, variadic bool) Type
func MapOf(key, elem Type) Type
func PointerTo(t Type) Type
func PtrTo(t Type) Type { return PointerTo(t) }
func SliceOf(t Type) Type
func StructOf(fields []StructField) Type

func (t *rtype) Align() int
func (t *rtype) AssignableTo(u Type) bool
func (t *rtype) ChanDir() ChanDir
func (t *rtype) Comparable() bool
func (t *rtype) ConvertibleTo(u Type) bool
func (t *rtype) Elem() Type
func (t *rtype) Field(i int) StructField
func (t *rtype) Implements(u Type) bool
func (t *rtype) In(i int) Type
func (t *rtype) IsVariadic() bool
func (t *rtype) Key() Type
func (t *rtype) Kind() Kind
func (t *rtype) Len() int
func (t *rtype) Method(i int) Method
func (t *rtype) Name() string
func (t *rtype) NumField() int
func (t *rtype) NumIn() int
func (t *rtype) NumMethod() int
func (t *rtype) NumOut() int
func (t *rtype) Out(i int) Type
func (t *rtype) PkgPath() string
func (t *rtype) Size() uintptr
func (t *rtype) String() string

// These give -1 for a name that the type lacks. Embedded structs are not searched for a field.
func (t *rtype) methodIndex(name string) int
func (t *rtype) fieldIndex(name string) int

func (t *rtype) descriptor() *rtype { return t }
func (t *rtype) FieldAlign() int    { return t.Align() }

// require panics unless the type is of the class that a method is for.
func (t *rtype) require(fits bool, method, class string) {
	if !fits {
		panic("reflect: " + method + " of non-" + class + " type " + t.String())
	}
}

func (t *rtype) Bits() int {
	if t.Kind() < Int || t.Kind() > Complex128 {
		panic("reflect: Bits of non-arithmetic Type " + t.String())
	}
	return 8 * int(t.Size())
}

func (t *rtype) MethodByName(name string) (Method, bool) {
	if index := t.methodIndex(name); index >= 0 {
		return t.Method(index), true
	}
	return Method{}, false
}

func (t *rtype) OverflowInt(x int64) bool {
	t.require(t.Kind().isSigned(), "OverflowInt", "int")
	return Zero(t).OverflowInt(x)
}

func (t *rtype) OverflowUint(x uint64) bool {
	t.require(t.Kind().isUnsigned(), "OverflowUint", "uint")
	return Zero(t).OverflowUint(x)
}

func (t *rtype) OverflowFloat(x float64) bool {
	t.require(t.Kind().isFloat(), "OverflowFloat", "float")
	return Zero(t).OverflowFloat(x)
}

func (t *rtype) OverflowComplex(x complex128) bool {
	t.require(t.Kind().isComplex(), "OverflowComplex", "complex")
	return Zero(t).OverflowComplex(x)
}
