// Calls and channel operations through reflect.
package main

import (
	"fmt"
	"maps"
	"reflect"
	"runtime"
	"slices"
)

type Counter struct{ total int }

func (c *Counter) Add(amounts ...int) { c.total += len(amounts) + slices.Max(amounts) }
func (c Counter) Split(by int) (Counter, int) {
	return Counter{c.total / by}, c.total % by
}
func (c Counter) String() string { return fmt.Sprint("#", c.total) }

func values(given ...any) (all []reflect.Value) {
	for _, one := range given {
		all = append(all, reflect.ValueOf(one))
	}
	return
}

func try(f func()) {
	defer func() { fmt.Println("panic:", recover()) }()
	f()
}

func main() {
	counter := reflect.ValueOf(&Counter{})
	counter.MethodByName("Add").Call(values(4, 9))
	counter.Method(0).CallSlice(values([]int{5}))
	results := counter.MethodByName("Split").Call(values(5))
	fmt.Println(results[0], results[1], counter.Method(1).Type(), counter.Method(2).Interface().(func() string)())
	split, _ := counter.Type().MethodByName("Split")
	fmt.Println(split.Func.Interface().(func(*Counter, int) (Counter, int))(&Counter{7}, 2))
	var stringer fmt.Stringer = Counter{3}
	fmt.Println(reflect.ValueOf(&stringer).Elem().Method(0).Call(nil)[0])
	fmt.Println(reflect.ValueOf(fmt.Sprintf).Call(values("%v-%v", 1, Counter{2}))[0])
	fmt.Println(runtime.FuncForPC(reflect.ValueOf(try).Pointer()).Name())

	var swap func(Counter, any) (any, fmt.Stringer)
	target := reflect.ValueOf(&swap).Elem()
	target.Set(reflect.MakeFunc(target.Type(), func(in []reflect.Value) []reflect.Value {
		return []reflect.Value{in[1], in[0]}
	}))
	fmt.Println(swap(Counter{8}, "x"))
	for key, value := range reflect.ValueOf(maps.All(map[string]int{"k": 1})).Seq2() {
		fmt.Println(key, value)
	}

	try(func() { counter.Method(1).Call(nil) })
	try(func() { counter.Method(1).Call(values("")) })
	try(func() { counter.Method(0).Call(values("")) })
	try(func() { counter.Method(1).Call(values(0)) })
	try(func() { reflect.ValueOf((func())(nil)).Call(nil) })
	try(func() {
		reflect.MakeFunc(reflect.TypeOf(main), func([]reflect.Value) []reflect.Value { return values(1) }).Call(nil)
	})

	try(func() {
		defer reflect.MakeFunc(reflect.TypeOf(main), func([]reflect.Value) []reflect.Value {
			fmt.Println("recovered", recover())
			return nil
		}).Interface().(func())()
		panic(1)
	})

	plain, replies := make(chan Counter), reflect.MakeChan(reflect.TypeFor[chan any](), 1)
	go func() {
		for message := range reflect.ValueOf(plain).Seq() {
			replies.Send(message)
		}
		replies.Close()
	}()
	cases := []reflect.SelectCase{
		{Dir: reflect.SelectRecv, Chan: replies},
		{Dir: reflect.SelectRecv},
		{Dir: reflect.SelectSend, Chan: reflect.ValueOf(plain), Send: reflect.ValueOf(Counter{6})},
	}
	fmt.Println(reflect.Select(append([]reflect.SelectCase{{Dir: reflect.SelectDefault}}, cases[:2]...)))
	fmt.Println(reflect.Select(cases))
	fmt.Println(reflect.Select(cases[:2]))
	fmt.Println(replies.TrySend(reflect.ValueOf(1)), replies.TrySend(reflect.ValueOf(2)), replies.Len(), replies.Cap())
	fmt.Println(replies.TryRecv())
	fmt.Println(replies.TryRecv())
	close(plain)
	fmt.Println(replies.Recv())
	try(func() { replies.Send(reflect.ValueOf(1)) })
	try(func() { reflect.ValueOf((<-chan Counter)(plain)).Close() })
	try(func() { reflect.Select([]reflect.SelectCase{{}}) })
}
