package main

import "fmt"

func double(numbers ...int) {
	for i := range numbers {
		numbers[i] *= 2
	}
}

func main() {
	base := []int{0, 1, 2, 3, 4, 5}
	window, fenced := base[1:3], base[1:3:3]
	window = append(window, 30)
	fenced = append(fenced, 99)
	fenced[0] = -1
	fmt.Println(base, window, fenced, cap(window), window[:5])

	shared := make([]int, 1, 4)
	a, b := append(shared, 1), append(shared, 2)
	fmt.Println(a, b, &a[0] == &b[0])
	element := &a[1]
	a = append(a, 3, 4, 5)
	*element = 7
	fmt.Println(a, b)

	copy(base[1:], base)
	fmt.Println(base)
	copy(base, base[2:])
	fmt.Println(base, append(base[:1], base[3:]...), base)
	double(base[:2]...)
	double(base[2], base[3])
	double()
	fmt.Println(base)

	growing := []int{1, 2, 3}
	for i, n := range growing {
		growing[2] = 10
		growing = append(growing, n+i)
	}
	fmt.Println(growing)

	type cell struct{ n int }
	cells := []cell{{1}, {2}}
	for _, c := range cells {
		c.n = 0
	}
	copied := append([]cell(nil), cells...)
	cells[0].n++
	fmt.Println(cells, copied)

	var none []int
	fmt.Println(none == nil, none[:0] == nil, append(none, none...) == nil, []int{} == nil, base[:0] == nil, []string{3: "d", 1: "b"})
}
