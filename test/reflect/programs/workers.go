// Three workers. The argument says what they share, or names a cast that cannot be used.
package main

import (
	"fmt"
	"os"
	"reflect"
	"sync"
	"sync/atomic"
	"unique"
	"unsafe"
)

type Job struct {
	Count int
	Bytes [8]byte
	Ratio float64
	Seen  map[int]bool
}

func (j *Job) Add(amount int) { j.Count += amount }

func work(mode string, shared *Job) {
	own := &Job{Seen: map[int]bool{}}
	target := func(sharedIn string) *Job {
		if mode == sharedIn {
			return shared
		}
		return own
	}
	reflect.ValueOf(target("set")).Elem().Field(0).SetInt(1)
	reflect.ValueOf(target("map").Seen).SetMapIndex(reflect.ValueOf(1), reflect.ValueOf(true))
	*(*uint64)(unsafe.Pointer(&target("view").Bytes)) += 0x0102
	atomic.AddUint64((*uint64)(unsafe.Pointer(&target("atomic").Ratio)), 1)
	reflect.ValueOf(own).MethodByName("Add").Call([]reflect.Value{reflect.ValueOf(2)})
	address := reflect.ValueOf(own).Pointer()
	(*Job)(unsafe.Pointer(address)).Count++
	made := reflect.New(reflect.ArrayOf(2, reflect.TypeOf(own)))
	_ = fmt.Sprintf("%p %v %v", own, made, unique.Make(mode).Value())
}

func main() {
	small := int32(1)
	switch mode := os.Args[1]; mode {
	case "beyond":
		large := (*uint64)(unsafe.Pointer(&small))
		fmt.Println("cast")
		*large = 2
	case "address":
		nowhere := (*int)(unsafe.Pointer(uintptr(small) << 20))
		fmt.Println("cast")
		fmt.Println(*nowhere)
	case "slice":
		fmt.Println("cast")
		fmt.Println(unsafe.Slice(&small, 2))
	default:
		shared := &Job{Seen: map[int]bool{}}
		var group sync.WaitGroup
		for range 3 {
			group.Go(func() { work(mode, shared) })
		}
		group.Wait()
	}
}
