// Package sort, on both sides of the size at which it changes method.
package main

import (
	"fmt"
	"math"
	"sort"
)

type entry struct {
	key, serial int
}

type byKey []entry

func (b byKey) Len() int           { return len(b) }
func (b byKey) Less(i, j int) bool { return b[i].key < b[j].key }
func (b byKey) Swap(i, j int)      { b[i], b[j] = b[j], b[i] }

func main() {
	state := uint32(7)
	for _, count := range []int{0, 1, 2, 12, 13, 40, 101} {
		var entries []entry
		var keys []int
		for serial := 0; serial < count; serial++ {
			state = state*1664525 + 1013904223
			entries = append(entries, entry{int(state >> 28), serial})
			keys = append(keys, int(state>>8)<<38)
		}
		copied := append(byKey{}, entries...)
		sort.SliceStable(entries, func(i, j int) bool { return entries[i].key < entries[j].key })
		sort.Stable(sort.Reverse(copied))
		fmt.Println(entries, copied, sort.IsSorted(byKey(entries)), sort.IsSorted(copied), sort.IntsAreSorted(keys))
		sort.Ints(keys)
		fmt.Println(keys, sort.SearchInts(keys, 1<<60))
		sort.Sort(sort.Reverse(sort.IntSlice(keys)))
		fmt.Println(keys)
	}
	floats, words := []float64{2, math.NaN(), -1, math.Inf(-1)}, []string{"é", "b", "B", "", "ab", "10", "9"}
	sort.Float64s(floats)
	sort.Strings(words)
	fmt.Println(floats, words, sort.Float64sAreSorted(floats), sort.SearchStrings(words, "b"))
}
