package main

import "fmt"

type tag struct{ name string }

func (t tag) byValue()    { fmt.Println("by value", t.name) }
func (t *tag) byPointer() { fmt.Println("by pointer", t.name) }

func span(name string) func() {
	fmt.Println("enter", name)
	return func() { fmt.Println("leave", name) }
}

func named() (n int) {
	defer func() { n *= 2 }()
	defer func(seen int) { n += seen + 1 }(n)
	return 10
}

func unnamed() int {
	n := 10
	defer func() { n++ }()
	return n
}

func swapped() (a, b string) {
	a, b = "a", "b"
	return b, a
}

func builtins() (m map[int]bool, s []int, c chan int) {
	m, s, c = map[int]bool{1: true, 2: true}, []int{0, 0}, make(chan int)
	defer delete(m, 1)
	defer copy(s, []int{4, 5, 6})
	defer close(c)
	return
}

func main() {
	defer span("main")()
	for i := 0; i < 3; i++ {
		defer fmt.Println("loop", i)
	}
	t := tag{"old"}
	defer t.byValue()
	defer t.byPointer()
	f := func() { fmt.Println("first f") }
	defer f()
	t.name, f = "new", nil

	fmt.Println(named(), unnamed())
	fmt.Println(swapped())
	m, s, c := builtins()
	_, open := <-c
	fmt.Println(m, s, open)
}
