package main

import "fmt"

type Counter struct{ n int }

func (c Counter) Get() int { return c.n }
func (c *Counter) Add(by ...int) *Counter {
	for _, n := range by {
		c.n += n
	}
	return c
}

type Getter interface{ Get() int }

type GetterFunc func() int

func (f GetterFunc) Get() int { return f() }

type Stack []string

func (s *Stack) Push(v string) { *s = append(*s, v) }
func (s *Stack) Pop() (v string) {
	v, *s = (*s)[len(*s)-1], (*s)[:len(*s)-1]
	return
}

type outer struct{ Counter }

func main() {
	c := Counter{1}
	get, add := c.Get, c.Add
	add(2, 3).Add().Add([]int{4}...)
	fmt.Println(get(), c.Get(), Counter.Get(c), (*Counter).Get(&c), (*Counter).Add(&c, 1).n)

	var g Getter = &c
	live := g.Get
	g = c
	frozen := g.Get
	c.n = 50
	fmt.Println(live(), frozen(), Getter.Get(GetterFunc(live)), outer.Get(outer{c}))

	var s Stack
	push, pop := s.Push, (*Stack).Pop
	push("a")
	push("b")
	fmt.Println(pop(&s))
	fmt.Println(s)

	defer func() { fmt.Println(recover()) }()
	g = nil
	get = g.Get
	fmt.Println("binding a nil interface has already panicked")
}
