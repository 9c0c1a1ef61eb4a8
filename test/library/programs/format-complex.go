// Complex numbers under every verb and flag that suits a float, and one that does not.
package main

import (
	"fmt"
	"math"
)

func main() {
	values := []any{
		0i, 1.5 - 2e21i, complex64(0.1 + 0.3i), complex(math.NaN(), math.Inf(1)), complex(math.Inf(-1), math.NaN()),
		struct{ C complex128 }{1i}, map[complex64]int{2: 1, 1 + 2i: 2, 1 + 1i: 3},
	}
	for _, value := range values {
		for _, format := range []string{"%v", "%+v", "%#v", "%8.2f", "%-8.1f", "%+08.1e", "% g", "%#g", "%x", "%b", "%d", "%T"} {
			fmt.Printf(format+"\n", value)
		}
		fmt.Println(value)
	}
}
