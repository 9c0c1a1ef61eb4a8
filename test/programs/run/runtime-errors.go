package main

import "fmt"

type shape interface{ area() int }
type square struct{ side int }

func (s square) area() int { return s.side * s.side }

func try(f func()) {
	defer func() {
		r := recover()
		_, isError := r.(error)
		fmt.Println(isError, r)
	}()
	f()
}

func main() {
	s, zero, five, minus := make([]int, 3, 4), 0, 5, -1
	var p *square
	var m map[string]int
	var sh shape
	var box interface{} = "text"
	var array [2]int

	try(func() { _ = s[five] })
	try(func() { s[minus] = 1 })
	try(func() { array[five]++ })
	try(func() { _ = "abc"[five] })
	try(func() { _ = s[:five] })
	try(func() { _ = s[five:] })
	try(func() { _ = s[2:zero] })
	try(func() { _ = "abc"[:five] })
	try(func() { _ = s[:1:five] })
	try(func() { _ = five / zero })
	try(func() { _ = uint8(five) % uint8(zero) })
	try(func() { _ = five << minus })
	try(func() { p.side = 1 })
	try(func() { p.area() })
	try(func() { sh.area() })
	try(func() { m["a"] = m["b"] })
	try(func() { _ = box.(int) })
	try(func() { _ = box.(shape) })
	try(func() { _ = sh.(square) })
	try(func() { _ = make([]int, minus) })
	try(func() { _ = make([]int, five, zero) })
	try(func() { _ = interface{}(s) == interface{}(s) })
	try(func() { _ = map[interface{}]int{s: 1} })
	try(func() { _ = interface{}(s) == box })
	fmt.Println(s[len(s)])
}
