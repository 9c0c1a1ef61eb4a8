// Every verb and flag on plain data, which the machine formats itself, and on data that it leaves to Go's fmt.
package main

import (
	"fmt"
	"math"
	"time"
)

type Level int8

type Entry struct {
	Level Level
	text  string
	Next  *Entry
	Any   any
}

type Timed struct{ Shown, hidden time.Duration }

func main() {
	operands := []any{
		true, 0, -42, uint8(200), uint64(math.MaxUint64), uintptr(9), Level(-3), 'é', 2.5, float32(0.1), 1e21, -0.00001,
		math.Inf(1), math.NaN(), "", "a\"b\n", "é\u200b\xff", []byte("hi"), []byte(nil), [2]byte{1, 2}, []int(nil), [0]int{},
		[]string{"a", ""}, []any{nil, 1, "s"}, map[string][]int{"b": {1}, "a": nil}, map[Level]bool(nil),
		Entry{1, "x", nil, 2.0}, &Entry{}, (*Entry)(nil), &[1]int{7}, struct{}{}, 1i, nil, Timed{1, 2}, []error{nil},
	}
	for _, verb := range "vtdboxXeEfFgGsqcUT" {
		for _, flags := range []string{"", "+", "#", " ", "6", "-6", "06", "-06", ".2", "+08.3", "# 9.1", "+#", ".0"} {
			format := "%" + flags + string(verb) + "|"
			for _, operand := range operands {
				fmt.Printf(format, operand)
				// Beside an operand that is not plain, each is formatted by itself.
				if verb == 'v' || verb == 'x' {
					fmt.Printf(format+"%v ", operand, time.Second)
				}
			}
			fmt.Println()
		}
	}
	fmt.Println(operands...)
	fmt.Print(operands...)
	for _, format := range []string{"%d", "%[2]d %[1]*d", "%d %d %d", "%[3]d", "%.*f", "%!", "%", "%w %d"} {
		fmt.Println(fmt.Sprintf(format, 3, 4), fmt.Errorf(format, 3, 4))
	}
}
