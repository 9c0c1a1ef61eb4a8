package main

import "fmt"

type Point struct{ X, Y int }

type Base struct{ ID uint16 }

type Route struct {
	Base
	Name   string
	Stops  []Point
	Fares  map[string]float64
	Next   *Route
	Extra  interface{}
	hidden [2]bool
	done   chan int
	visit  func(int) error
}

type Grid [][]int

func main() {
	r := Route{Base: Base{7}, Name: "coast", Stops: []Point{{1, 2}, {Y: 4}}, Fares: map[string]float64{"child": 1.5, "adult": 3}, Extra: Point{}}
	fmt.Printf("%v\n%+v\n%#v\n", r, r, r)
	fmt.Printf("%v\n%#v\n", &Route{}, Route{})
	p := &Point{3, -4}
	fmt.Printf("%v %+v %#v %d %03d %x\n", p, p, p, *p, *p, Point{255, 16})
	fmt.Println(&[]int{1}, &map[int]int{1: 2}, &[2]string{"a", "b"}, (*Point)(nil), []*Point{nil})
	fmt.Println(map[Point]string{{2, 1}: "c", {1, 9}: "b", {1, 2}: "a"}, map[bool]int{true: 1, false: 0}, map[int]Grid{10: {{1}, nil}, -1: {}})
	fmt.Printf("%v %#v\n", []interface{}{1, "a", nil, 2.5, []int{}, struct{}{}}, []interface{}{1, "a", nil})
	fmt.Printf("%#v %#v %#v %#v\n", Grid{{1, 2}}, [2]int8{}, map[string]bool{}, struct{ A, b int }{1, 2})
	for _, v := range []interface{}{nil, r, p, &p, r.Stops, r.Fares, r.hidden, r.visit, Grid{}, byte(1), 'x', []error{},
		make(<-chan []byte), make(chan<- chan int), struct{ A int }{}, func(string, ...any) (int, bool) { return 0, false }} {
		fmt.Printf("%T\n", v)
	}
}
