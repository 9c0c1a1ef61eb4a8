package main

import "fmt"

func account(balance int) (deposit func(int), read func() int) {
	return func(n int) { balance += n }, func() int { return balance }
}

func memoize(f func(self func(int) int, n int) int) (func(int) int, *int) {
	known, misses := map[int]int{}, 0
	var self func(int) int
	self = func(n int) int {
		if _, ok := known[n]; !ok {
			misses++
			known[n] = f(self, n)
		}
		return known[n]
	}
	return self, &misses
}

func main() {
	deposit, read := account(10)
	_, other := account(1)
	deposit(5)
	fmt.Println(read(), other())

	fib, misses := memoize(func(self func(int) int, n int) int {
		if n < 2 {
			return n
		}
		return self(n-1) + self(n-2)
	})
	fmt.Println(fib(90))
	fmt.Println(*misses)

	var counters []func() int
	for i := 0; i < 3; i++ {
		var calls int
		step := i + 1
		counters = append(counters, func() int { calls += step; return calls })
	}
	fmt.Println(counters[0](), counters[2](), counters[2](), counters[1]())

	x := 1
	add := func(a int) func(int) func(int) int {
		return func(b int) func(int) int { return func(c int) int { return x + a + b + c } }
	}(10)(100)
	x, y := 2, 0
	{
		x := x * 1000
		y = x
	}
	if x := "shadow"; len(x) > 9 {
		return
	} else if len := len(x); len > 0 {
		true := false
		fmt.Println(x, len, true)
	}
	fmt.Println(add(y), x)
}
