package main

import "fmt"

func gcd(a, b int) int {
again:
	if b == 0 {
		goto done
	}
	a, b = b, a%b
	goto again
done:
	return a
}

func grade(n int) (notes string) {
	switch {
	case n > 90:
		notes += "top "
		fallthrough
	default:
		notes += "pass "
		fallthrough
	case n < 0:
		notes += "seen"
	case n < 40, n == 55:
		notes = "fail"
	}
	return
}

func main() {
	fmt.Println(gcd(84, 36), grade(95), "/", grade(60), "/", grade(-1), "/", grade(55))
rows:
	for i, row := range [][]int{{1, 2}, {3, -1, 4}, {5, 6, 0, 7}, {8}} {
		for _, n := range row {
			switch {
			case n < 0:
				continue rows
			case n == 0:
				break rows
			case n%2 == 0:
				break
			default:
				continue
			}
			fmt.Println("even", n, "in row", i)
		}
		fmt.Println("finished row", i)
	}

	c := make(chan int, 5)
	for _, n := range [...]int{1, 2, 3, 4} {
		c <- n
	}
drain:
	for {
		select {
		case n := <-c:
			if n == 2 {
				break
			}
			fmt.Println("took", n)
		default:
			break drain
		}
	}

	// Each pass over a declaration makes a new variable.
	var made []*int
loop:
	n := len(made)
	if made = append(made, &n); n < 2 {
		goto loop
	}
	fmt.Println(*made[0], *made[1], *made[2])
}
