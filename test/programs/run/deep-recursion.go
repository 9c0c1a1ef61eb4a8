package main

import "fmt"

func depth(n int) int {
	if n == 0 {
		return 0
	}
	return 1 + depth(n-1)
}

func queens(size int, placed []int) (solutions int) {
	if len(placed) == size {
		return 1
	}
next:
	for column := 0; column < size; column++ {
		for row, other := range placed {
			if gap := len(placed) - row; other == column || other-column == gap || column-other == gap {
				continue next
			}
		}
		solutions += queens(size, append(placed, column))
	}
	return
}

func main() {
	answers := make(chan int)
	go func() { answers <- depth(4000) }()
	fmt.Println(queens(5, nil), <-answers)
}
