package main

import (
	"fmt"
	"sync"
)

type Matrix [3][3]float64

func (a Matrix) Times(b Matrix) (product Matrix) {
	var wg sync.WaitGroup
	for i := range a {
		wg.Add(1)
		go func(row *[3]float64, i int) {
			defer wg.Done()
			for j := range row {
				for k, x := range a[i] {
					row[j] += x * b[k][j]
				}
			}
		}(&product[i], i)
	}
	wg.Wait()
	return
}

func main() {
	m := Matrix{{1, 0.5, 0}, {0, 2, -1}, {0.25, 0, 1}}
	power := Matrix{{0: 1}, {1: 1}, {2: 1}}
	for i := 0; i < 4; i++ {
		power = power.Times(m)
	}
	for _, row := range power {
		fmt.Printf("%8.3f\n", row)
	}
	fmt.Println(m, m == power)
}
