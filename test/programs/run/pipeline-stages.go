package main

import "fmt"

type stage func(<-chan int) <-chan int

func count(from, to int) <-chan int {
	out := make(chan int)
	go func() {
		defer close(out)
		for n := from; n <= to; n++ {
			out <- n
		}
	}()
	return out
}

func apply(f func(int) int) stage {
	return func(in <-chan int) <-chan int {
		out := make(chan int, 2)
		go func() {
			defer close(out)
			for n := range in {
				out <- f(n)
			}
		}()
		return out
	}
}

func keep(wanted func(int) bool) stage {
	return func(in <-chan int) <-chan int {
		out := make(chan int)
		go func() {
			for {
				n, ok := <-in
				if !ok {
					close(out)
					return
				}
				if wanted(n) {
					out <- n
				}
			}
		}()
		return out
	}
}

func chain(source <-chan int, stages ...stage) <-chan int {
	for _, s := range stages {
		source = s(source)
	}
	return source
}

func main() {
	odd := keep(func(n int) bool { return n&1 == 1 })
	cube := apply(func(n int) int { return n * n * n })
	for n := range chain(count(1, 15), odd, cube, apply(func(n int) int { return n - 100 })) {
		fmt.Println(n)
	}
	fmt.Println(<-chain(count(7, 7)))
}
