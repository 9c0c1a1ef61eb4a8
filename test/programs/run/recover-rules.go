package main

import (
	"errors"
	"fmt"
)

func helper() interface{} { return recover() }

func catch(name string) { fmt.Println(name, "caught", recover()) }

type guard struct{ err *error }

func (g guard) Close() {
	if r := recover(); r != nil {
		*g.err = fmt.Errorf("guarded: %v", r)
	}
}

func tooDeep() {
	defer catch("tooDeep")
	defer func() { fmt.Println("a helper sees", helper()) }()
	panic(1)
}

func replaced() {
	defer catch("replaced")
	defer func() { panic("second") }()
	panic("first")
}

func nested() {
	defer catch("nested outer")
	defer func() {
		defer catch("nested inner")
		panic("inner")
	}()
	panic("outer")
}

func rethrown() {
	defer catch("rethrown")
	defer func() { panic(fmt.Errorf("wrapped: %w", recover().(error))) }()
	panic(errors.New("cause"))
}

func twice() {
	defer func() { fmt.Println(recover(), recover()) }()
	panic([]int{1, 2})
}

func throughInterface() (n int, err error) {
	var closer interface{ Close() } = guard{&err}
	defer closer.Close()
	n = 5
	panic(struct{ Code int }{3})
}

func nilDeferred() {
	defer catch("nilDeferred")
	var f func()
	defer f()
	fmt.Println("deferring nil is no panic yet")
}

func unwind(depth int) {
	defer fmt.Print(depth, " ")
	if depth == 0 {
		panic("bottom")
	}
	unwind(depth - 1)
}

func main() {
	fmt.Println(recover())
	tooDeep()
	replaced()
	nested()
	rethrown()
	twice()
	fmt.Println(throughInterface())
	nilDeferred()
	defer catch("main")
	unwind(4)
}
