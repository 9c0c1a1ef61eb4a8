// Expected: a call that a panic sets off is told at the line that deferred it, and not at the panic's.

package main

import "sync"

var jobs, runners sync.WaitGroup

func job() {
	jobs.Done()
}

func run() {
	defer runners.Done() // tells: calls runners.Done, deferred here
	job()
}

func main() {
	runners.Add(2)
	go run()
	runners.Wait()
}
