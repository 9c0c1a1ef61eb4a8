package main

import "fmt"

func say(n int) int {
	fmt.Print(n, " ")
	return n
}

func test(name string, result bool) bool {
	fmt.Print(name, " ")
	return result
}

func two() (int, string) { return say(8), "eight" }

func pick() func(int, string) {
	fmt.Print("pick ")
	return func(n int, s string) { fmt.Println(n, s) }
}

func main() {
	fmt.Println(say(1) + say(2)*say(3) - say(4))
	fmt.Println(test("a", false) && test("b", true) || test("c", true) || test("d", true))
	pick()(two())

	s := []int{10, 20, 30}
	s[say(0)], s[say(1)] = say(5), say(6)
	s[say(2)] += say(7)
	fmt.Println(s)
	i := 0
	i, s[i] = 2, -1
	s[1], s[1] = 1, 2
	fmt.Println(i, s)
	old := s
	s, s[0] = nil, 100
	fmt.Println(s, old)

	type node struct {
		n    int
		next *node
	}
	var reversed *node
	for p := (&node{say(1), &node{next: &node{n: say(2)}, n: say(3)}}); p != nil; {
		p, p.next, reversed = p.next, reversed, p
	}
	fmt.Println(reversed.n, reversed.next.n, reversed.next.next.n)

	switch say(2) {
	case say(1), say(2), say(3):
		fmt.Println("matched")
	case say(4):
	}

	c := make(chan int, 3)
	c <- 1
	c <- 2
	c <- 3
	fmt.Println(map[int]int{<-c: say(<-c)}, say(<-c))

	// The arguments of a go statement are evaluated by the caller.
	go func(n int) { c <- n }(say(i))
	i = 77
	fmt.Println(<-c)
	for i, old[i%3] = range []int{4, 5} {
	}
	fmt.Println(i, old)
}
