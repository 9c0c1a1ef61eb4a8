package main

import "fmt"

// Each sieve keeps the first number it sees and starts the next one when needed.
func sieve(in <-chan int, primes chan<- int) {
	prime, ok := <-in
	if !ok {
		close(primes)
		return
	}
	primes <- prime
	next := make(chan int)
	go sieve(next, primes)
	for n := range in {
		if n%prime != 0 {
			next <- n
		}
	}
	close(next)
}

func main() {
	numbers, primes := make(chan int), make(chan int)
	go sieve(numbers, primes)
	go func() {
		for n := 2; n < 100; n++ {
			numbers <- n
		}
		close(numbers)
	}()
	for p := range primes {
		fmt.Print(p, " ")
	}
	fmt.Println()
}
