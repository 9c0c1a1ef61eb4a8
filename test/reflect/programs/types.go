// What reflect says of types.
package main

import (
	"fmt"
	"io"
	"iter"
	"reflect"
	"sort"
	"unsafe"
)

type Pair[K comparable, V any] struct {
	Key   K
	Value V
}

type Base struct {
	ID    int `json:"id,omitempty" note:"é \"q\""`
	Name  string
	Twice int
}

type other struct {
	Twice int8
	Deep  [3]uint16
}

type Record struct {
	Base
	*other
	Name   []byte
	hidden map[string]Pair[int, io.Reader]
	_      struct{}
}

func (Base) Zeta(int, ...string) (bool, error) { return true, nil }
func (*Base) Alpha()                           {}
func (Base) lower()                            {}

type Mixed interface {
	b()
	io.Closer
	A(Pair[string, Base])
}

func try(f func()) {
	defer func() { fmt.Println("panic:", recover()) }()
	f()
}

func main() {
	for _, t := range []reflect.Type{
		reflect.TypeOf(true), reflect.TypeOf('x'), reflect.TypeOf(byte(0)), reflect.TypeOf(complex64(0)),
		reflect.TypeOf(unsafe.Pointer(nil)), reflect.TypeFor[error](), reflect.TypeFor[any](),
		reflect.TypeFor[Record](), reflect.TypeFor[*Record](), reflect.TypeFor[Mixed](),
		reflect.TypeFor[Pair[string, []*Base]](), reflect.TypeFor[iter.Seq2[int, sort.IntSlice]](),
		reflect.TypeFor[chan<- func(...int)](), reflect.TypeFor[[2]struct{ a, B int16 }](),
		reflect.TypeFor[struct {
			Base `k:"v"`
			x    struct{}
		}](),
	} {
		fmt.Println(t, t.Kind(), t.Name(), t.PkgPath(), t.Size(), t.Align(), t.Comparable(), t.CanSeq(), t.CanSeq2())
		for m := range t.Methods() {
			fmt.Println("  ", m.Index, m.Name, m.PkgPath, m.Type, m.Func.IsValid())
		}
	}

	record := reflect.TypeFor[Record]()
	for _, f := range reflect.VisibleFields(record) {
		fmt.Println(f.Name, f.PkgPath, f.Type, f.Offset, f.Index, f.Anonymous, f.Tag.Get("note"))
	}
	for _, name := range []string{"ID", "Name", "Twice", "Deep", "other", "missing"} {
		f, ok := record.FieldByName(name)
		fmt.Println(name, ok, f.Index)
	}
	for _, tag := range []reflect.StructTag{`a:"1" k:""`, `a:"1"k:"2"`, `a:1 k:"2"`, `k:"\q"`, ` k:"a\tb" k:"2"`} {
		fmt.Println(tag.Lookup("k"))
	}

	integer, text := reflect.TypeOf(0), reflect.TypeOf("")
	made := reflect.StructOf([]reflect.StructField{
		{Name: "A", Type: integer, Tag: `x:"y"`},
		{Name: "b", PkgPath: "main", Type: reflect.ArrayOf(2, text)},
	})
	fmt.Println(made, made == reflect.TypeOf(struct {
		A int `x:"y"`
		b [2]string
	}{}))
	fmt.Println(reflect.MapOf(text, reflect.SliceOf(integer)) == reflect.TypeOf(map[string][]int{}))
	fmt.Println(reflect.ChanOf(reflect.BothDir, reflect.ChanOf(reflect.RecvDir, reflect.PointerTo(text))))
	fmt.Println(reflect.FuncOf([]reflect.Type{text, reflect.SliceOf(integer)}, []reflect.Type{text, text}, true))

	kinds := []reflect.Type{integer, text, reflect.TypeOf(1.5), reflect.TypeOf(1i), reflect.TypeOf([]byte{}),
		reflect.TypeOf([2]byte{}), reflect.TypeOf(&[1]byte{}), reflect.TypeOf([]int{}), reflect.TypeOf(sort.IntSlice{}),
		reflect.TypeFor[sort.Interface](), reflect.TypeFor[any](), reflect.TypeFor[chan int](),
		reflect.TypeFor[<-chan int](), reflect.TypeFor[unsafe.Pointer](), reflect.TypeFor[uintptr]()}
	for _, from := range kinds {
		for _, to := range kinds {
			mark := "."
			if from.AssignableTo(to) {
				mark = "a"
			} else if from.ConvertibleTo(to) {
				mark = "c"
			}
			fmt.Print(mark)
		}
		fmt.Println()
	}

	fmt.Println(reflect.TypeOf(int8(0)).OverflowInt(128), reflect.TypeOf(float32(0)).OverflowFloat(1e39), integer.Bits())
	try(func() { integer.Elem() })
	try(func() { integer.NumField() })
	try(func() { integer.In(0) })
	try(func() { text.Bits() })
	try(func() { record.Field(9) })
	try(func() { integer.Implements(text) })
	try(func() { reflect.MapOf(record, text) })
	try(func() { reflect.StructOf([]reflect.StructField{{Name: "a", Type: text}}) })
}
