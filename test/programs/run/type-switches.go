package main

import (
	"errors"
	"fmt"
)

type Expr interface{}

type (
	Number float64
	Name   string
	Negate struct{ Expr }
	Binary struct {
		Op          byte
		Left, Right Expr
	}
)

func eval(e Expr, scope map[Name]float64) float64 {
	switch e := e.(type) {
	case Number:
		return float64(e)
	case Name:
		return scope[e]
	case Negate:
		return -eval(e.Expr, scope)
	case *Binary:
		switch l, r := eval(e.Left, scope), eval(e.Right, scope); e.Op {
		case '+':
			return l + r
		case '*':
			return l * r
		}
	}
	panic(fmt.Sprintf("cannot evaluate %T", e))
}

func classify(v any) string {
	switch prefix := "a "; x := v.(type) {
	default:
		return fmt.Sprintf("some %T", x)
	case nil:
		return "nil"
	case int, int64:
		return fmt.Sprint(prefix, "whole number, zero: ", x == 0)
	case byte:
		return prefix + "byte"
	case error:
		return "an error: " + x.Error()
	case []int:
		if len(x) == 0 {
			break
		}
		return prefix + "slice"
	case func() string:
		return x()
	case <-chan int:
		return prefix + "receiver"
	case struct{ X int }:
		return prefix + "bare struct"
	}
	return "empty"
}

func main() {
	tree := &Binary{'*', Negate{Name("x")}, &Binary{'+', Number(1), Number(0.5)}}
	fmt.Println(eval(tree, map[Name]float64{"x": 3}))
	c := make(chan int)
	for _, v := range []any{nil, 0, int64(0), uint8(1), 'r', errors.New("e"), []int{1}, []int(nil), Name("n"),
		func() string { return "called" }, c, (<-chan int)(c), struct{ X int }{}, struct{ Y int }{}} {
		fmt.Println(classify(v))
	}
	fmt.Println(Expr(Negate{Number(1)}) == Negate{Number(1)}, Expr(tree) == &Binary{})
	eval(*tree, nil)
}
