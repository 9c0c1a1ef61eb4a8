// Every verb with every kind of flag, over values of every kind.
package main

import (
	"errors"
	"fmt"
	"math"
	"time"
)

type level int

func (l level) String() string { return fmt.Sprint("level-", int(l)) }

type code struct{ N int }

func (c code) GoString() string { return "code!" }

type inner struct {
	Shown  level
	hidden level
}

type outer struct {
	inner
	Any   any
	Err   error
	next  *outer
	Bytes []byte
	boxed any
}

type octet uint8
type label string

func main() {
	values := []any{
		nil, true, 0, 7, -42, 'é', 0x1f600, 0xd800, int8(-128), uint8(200), uintptr(4096),
		int64(math.MinInt64), uint64(math.MaxUint64),
		0.0, math.Copysign(0, -1), 1.0, 2.5, -0.125, 1234.5678, 999999.5, 1e6, 1e21, 1e-5, 0.00012, 5e-324,
		float32(0.1), float32(16777216), math.Inf(1), math.Inf(-1), math.NaN(),
		"", "go", "héllo, 世界", "a\"b`\n\xff\u00a0", label("tag"),
		[]byte("hi"), []byte(nil), [2]byte{1, 254}, []octet{65, 66}, []int{1, -2}, []string(nil), [0]int{},
		[]any{1, "a", nil, 2.5}, [][]byte{{97}}, struct{}{}, []struct{}{{}, {}},
		map[string]int{"b": 2, "a": 1}, map[int]bool(nil), map[[2]int]level{{2, 1}: 1, {1, 9}: 2},
		level(3), code{4}, []code{{5}}, errors.New("bad"), 1500 * time.Millisecond,
		outer{inner{1, 2}, level(3), nil, nil, []byte("x"), level(4)}, &inner{5, 6}, &[]int{1}, &map[int]int{1: 2},
		(*int)(nil), (chan int)(nil), (func())(nil),
	}
	flags := []string{
		"", "+", "#", " ", "8", "-8", "08", "+08", "-08", ".0", ".2", "9.3", "#.3", "#010", "# ", "+#", "012.4", ".20",
	}
	for _, verb := range "vTtdbcoOqxXUeEfFgGsz" {
		for _, flag := range flags {
			format := "%" + flag + string(verb)
			for index, value := range values {
				fmt.Printf("%s %d ["+format+"]\n", format, index, value)
			}
		}
	}
}
