package main

import (
	"fmt"
	"sort"
	"time"
)

type result struct {
	start, steps int
}

func collatz(n int) (steps int) {
	for ; n != 1; steps++ {
		if n%2 == 0 {
			n /= 2
		} else {
			n = 3*n + 1
		}
	}
	return
}

func worker(jobs <-chan int, results chan<- result) {
	for n := range jobs {
		time.Sleep(time.Millisecond)
		results <- result{n, collatz(n)}
	}
}

func main() {
	const jobCount = 20
	jobs := make(chan int, jobCount)
	results := make(chan result)
	for w := 0; w < 4; w++ {
		go worker(jobs, results)
	}
	for n := 1; n <= jobCount; n++ {
		jobs <- n
	}
	close(jobs)

	var all []result
	for len(all) < jobCount {
		all = append(all, <-results)
	}
	sort.Slice(all, func(i, j int) bool {
		if all[i].steps != all[j].steps {
			return all[i].steps > all[j].steps
		}
		return all[i].start < all[j].start
	})
	fmt.Println(all)
}
