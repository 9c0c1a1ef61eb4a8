// Expected: the reads and writes, with their values.

package main

import "sync"

var mu sync.Mutex
var balance int

func deposit(amount int) {
	mu.Lock()
	seen := balance // tells: reads balance = 0
	mu.Unlock()
	mu.Lock()
	balance = seen + amount // tells: writes balance = 20
	mu.Unlock()
}

func main() {
	var wg sync.WaitGroup
	wg.Go(func() { deposit(10) })
	wg.Go(func() { deposit(20) })
	wg.Wait()
	if balance != 30 {
		panic("money is missing")
	}
}
