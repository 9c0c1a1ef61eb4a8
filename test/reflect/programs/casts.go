// The ways in which Go programs use unsafe.
package main

import (
	"fmt"
	"reflect"
	"sync/atomic"
	"unsafe"
)

type header struct{ state *int }

type Message struct {
	header
	flag     bool
	count    int32
	name     string
	pair     [2]struct{ a, b int16 }
	child    *Message
	children []*Message
}

func field[T any](base unsafe.Pointer, offset uintptr) *T {
	return (*T)(unsafe.Pointer(uintptr(base) + offset))
}

func sizeOf[T any](value T) uintptr { return unsafe.Sizeof(value) }

func try(f func()) {
	defer func() { fmt.Println("panic:", recover()) }()
	f()
}

func offsets() {
	m := &Message{child: &Message{name: "child"}}
	// As protobuf does: through the first field's type, and through pointers whose type is forgotten.
	base := unsafe.Pointer((*header)(unsafe.Pointer(m)))
	*field[int32](base, unsafe.Offsetof(m.count)) = -7
	*field[int16](base, unsafe.Offsetof(m.pair)+6) = 5
	child := *field[unsafe.Pointer](base, unsafe.Offsetof(m.child))
	list := field[[]struct{ p unsafe.Pointer }](base, unsafe.Offsetof(m.children))
	*list = append(*list, struct{ p unsafe.Pointer }{child})
	fmt.Println(m.count, m.pair, *field[string](child, unsafe.Offsetof(m.name)), m.children[0] == m.child)
	fmt.Println(*field[uint32](base, unsafe.Offsetof(m.count)), sizeOf(*m))
	fmt.Println((*Message)(unsafe.Add(unsafe.Pointer(&m.name), -int(unsafe.Offsetof(m.name)))) == m)
	fmt.Println(uintptr(unsafe.Pointer(&m.name))-uintptr(base), unsafe.Add(base, 9) == unsafe.Add(base, 10))

	// As go-cmp does.
	value := reflect.ValueOf(m).Elem()
	name, _ := value.Type().FieldByName("name")
	reflect.NewAt(name.Type, unsafe.Pointer(uintptr(unsafe.Pointer(value.UnsafeAddr()))+name.Offset)).Elem().SetString("set")
	atomic.StorePointer((*unsafe.Pointer)(unsafe.Pointer(&m.child)), base)
	fmt.Println(m.child.name)
}

func bytesAsWords() {
	ratio := 1.5
	bits := (*uint64)(unsafe.Pointer(&ratio))
	*bits |= 1 << 63
	fmt.Printf("%x %v %v\n", *bits, ratio, bits == (*uint64)(unsafe.Pointer(&ratio)))
	bytes := []byte("0123456789abcdef!")
	for at := 1; at < len(bytes); at += 8 {
		*field[uint64](unsafe.Pointer(&bytes[0]), uintptr(at)) ^= 0x0100000000000020
	}
	fmt.Printf("%q %x\n", bytes, unsafe.Slice((*uint16)(unsafe.Pointer(&bytes[2])), 3))
	number := int32(-2)
	(*[4]byte)(unsafe.Pointer(&number))[3] = 0
	fmt.Println(number, (*[1 << 20]byte)(unsafe.Pointer(&bytes[3]))[:2:2], *(*[2]float32)(unsafe.Pointer(new(complex64(1 + 2i)))))
}

func integersOverBytes() {
	data := []byte{1, 2, 3, 4, 5, 6, 7, 0xf8, 9, 0xfa, 11, 12, 13, 14, 15, 16}
	at := func(index int) unsafe.Pointer { return unsafe.Pointer(&data[index]) }
	fmt.Println(*(*int8)(at(7)), *(*int16)(at(8)), *(*uint16)(at(8)), *(*int32)(at(4)), *(*int64)(at(0)), *(*uint64)(at(0)))
	*(*uint64)(at(3)) ^= 0xfedcba9876543210
	*(*int16)(at(14)) = -2
	fmt.Println(data, cap(append([]complex128(nil), 1, 2, 3, 4, 5)))
}

func headers() {
	bytes, text := []byte("bytes"), "text"
	fmt.Println(*(*string)(unsafe.Pointer(&bytes)), unsafe.String(&bytes[1], 3), unsafe.Slice(unsafe.StringData(text), 2))
	var seen []byte
	from, to := (*reflect.StringHeader)(unsafe.Pointer(&text)), (*reflect.SliceHeader)(unsafe.Pointer(&seen))
	to.Len = from.Len
	to.Data = from.Data
	to.Cap = from.Len
	var back string
	(*reflect.StringHeader)(unsafe.Pointer(&back)).Data = uintptr(unsafe.Pointer(unsafe.SliceData(bytes)))
	(*reflect.StringHeader)(unsafe.Pointer(&back)).Len = 2
	fmt.Println(seen, back, *(*[]byte)(unsafe.Pointer(&struct {
		string
		int
	}{text, 4})))
	signed := []int32{-1, 2}
	unsigned := *(*[]uint32)(unsafe.Pointer(&signed))
	unsigned[1] = 1 << 31
	fmt.Println(signed, unsigned)

	type words struct{ kind, data unsafe.Pointer }
	for _, held := range []any{nil, 3, "s", &[1]int{4}, map[int]int{1: 2}, header{}, [2]bool{true}} {
		var again any
		*(*words)(unsafe.Pointer(&again)) = *(*words)(unsafe.Pointer(&held))
		fmt.Printf("%#v ", again)
	}
	var held any = 1.0
	ratio := 2.5
	(*words)(unsafe.Pointer(&held)).data = unsafe.Pointer(&ratio)
	fmt.Println(held)
}

func main() {
	offsets()
	bytesAsWords()
	integersOverBytes()
	headers()
	length := -1
	try(func() { _ = unsafe.Slice(new(int), length) })
	try(func() { _ = unsafe.String(nil, -length) })
}
