// Package reflectlite is what errors, sort and context use of reflect, on the same primitives.
package reflectlite

import "unsafe"

type Kind uint

const (
	Interface Kind = 20
	Ptr       Kind = 22
)

type Type interface {
	AssignableTo(u Type) bool
	Comparable() bool
	Elem() Type
	Implements(u Type) bool
	Kind() Kind
	String() string
}

type rtype struct{ text string }

func TypeOf(i any) Type {
	if i == nil {
		return nil
	}
	return describe(i)
}

func describe(i any) *rtype

func (t *rtype) AssignableTo(u Type) bool
func (t *rtype) Comparable() bool
func (t *rtype) Elem() Type { return t.element() }
func (t *rtype) element() *rtype
func (t *rtype) Implements(u Type) bool
func (t *rtype) Kind() Kind
func (t *rtype) String() string

type Value struct {
	typ  *rtype
	ptr  unsafe.Pointer
	flag uintptr
}

func ValueOf(i any) Value

func (v Value) Elem() Value
func (v Value) IsNil() bool
func (v Value) Len() int
func (v Value) Set(x Value)
func (v Value) Type() Type { return v.descriptor() }
func (v Value) descriptor() *rtype

func Swapper(slice any) func(i, j int) {
	elements := swappable(slice)
	return func(i, j int) { swap(elements, i, j) }
}

func swappable(slice any) Value
func swap(slice Value, i, j int)
