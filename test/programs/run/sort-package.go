package main

import (
	"fmt"
	"sort"
)

type runner struct {
	name    string
	minutes int
}

type byName []runner

func (r byName) Len() int           { return len(r) }
func (r byName) Less(i, j int) bool { return r[i].name < r[j].name }
func (r byName) Swap(i, j int)      { r[i], r[j] = r[j], r[i] }

func main() {
	numbers := make([]int, 30)
	for i := range numbers {
		numbers[i] = i*37%31 - 10
	}
	sort.Ints(numbers[:5])
	fmt.Println(numbers[:8], sort.IntsAreSorted(numbers))
	sort.Ints(numbers)
	fmt.Println(numbers, sort.SearchInts(numbers, 4), sort.SearchInts(numbers, 99))
	sort.Sort(sort.Reverse(sort.IntSlice(numbers)))
	fmt.Println(numbers[:4], sort.Search(1000, func(n int) bool { return n*n >= 500 }))

	words, weights := []string{"pear", "Plum", "éclair", "", "10", "9"}, []float64{2.5, -1, 1e3, 0}
	sort.Strings(words)
	sort.Float64s(weights)
	fmt.Printf("%q %v\n", words, weights)

	field := []runner{{"red", 41}, {"blue", 39}, {"gold", 41}, {"amber", 39}, {"teal", 40}}
	sort.Stable(byName(field))
	faster := func(i, j int) bool { return field[i].minutes < field[j].minutes }
	fmt.Println(field, sort.IsSorted(byName(field)), sort.SliceIsSorted(field, faster))
	first := &field[0]
	sort.SliceStable(field, faster)
	fmt.Println(field, *first)
	sort.Ints(nil)
}
