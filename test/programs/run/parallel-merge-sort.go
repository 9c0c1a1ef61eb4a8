package main

import "fmt"

func mergeSort(data []int, result chan []int) {
	if len(data) < 2 {
		result <- data
		return
	}
	l, r := make(chan []int), make(chan []int)
	go mergeSort(data[:len(data)/2], l)
	go mergeSort(data[len(data)/2:], r)
	a, b := <-l, <-r
	var merged []int
	for len(a) > 0 && len(b) > 0 {
		if a[0] <= b[0] {
			merged, a = append(merged, a[0]), a[1:]
		} else {
			merged, b = append(merged, b[0]), b[1:]
		}
	}
	result <- append(append(merged, a...), b...)
}

func main() {
	data := make([]int, 40)
	var state uint32 = 2463534242
	for i := range data {
		state ^= state << 13
		state ^= state >> 17
		state ^= state << 5
		data[i] = int(int8(state))
	}
	result := make(chan []int)
	go mergeSort(data, result)
	fmt.Println(<-result)
	fmt.Println(data[:5])
}
