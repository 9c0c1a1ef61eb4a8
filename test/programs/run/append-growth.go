package main

import "fmt"

// The slices are global, so that no version of Go keeps them on the stack.
var (
	ints    []int
	bytes   []byte
	words   []string
	triples []struct{ a, b, c int32 }
)

func watch(name string, count int, grow func() int) {
	fmt.Print(name, ":")
	for last := 0; count > 0; count-- {
		if now := grow(); now != last {
			fmt.Print(" ", now)
			last = now
		}
	}
	fmt.Println()
}

func main() {
	watch("int", 900, func() int { ints = append(ints, 0); return cap(ints) })
	watch("byte", 70, func() int { bytes = append(bytes, 0); return cap(bytes) })
	watch("string", 20, func() int { words = append(words, ""); return cap(words) })
	watch("struct", 20, func() int { triples = append(triples, struct{ a, b, c int32 }{}); return cap(triples) })
	ints = append([]int{1, 2}, 3, 4, 5)
	fmt.Println(len(ints), cap(ints))
	ints = append(make([]int, 3), 4)
	fmt.Println(len(ints), cap(ints))
}
