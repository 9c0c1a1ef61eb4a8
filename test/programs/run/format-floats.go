package main

import (
	"fmt"
	"math"
)

func main() {
	for _, f := range []float64{0, 1, -1.5, math.Pi, 1234567.891, 0.000012345, 1e21, 1e100} {
		fmt.Printf("%v|%f|%.2f|%9.3f|%-9.1f|%+.0f|%09.2f\n", f, f, f, f, f, f, f)
		fmt.Printf("%e|%.2E|%g|%.3g|%G|%8.3v|% .1f\n", f, f, f, f, f, f, f)
	}
	// Ties go to the even digit, judged on the exact binary value.
	fmt.Printf("%.0f %.0f %.0f %.1f %.1f %.2f %.2f %.1e\n", 0.5, 1.5, 2.5, 0.25, 0.35, 1.005, 0.125, 1.25)
	fmt.Printf("%.20f %.1f %.2f %.3g %.3g\n", 0.1, 9.99, -0.001, 999.9, 100.0)
	fmt.Printf("%v %f %6.2f %+f %06f\n", math.Inf(1), math.Inf(-1), math.NaN(), math.Inf(1), math.Inf(1))
	fmt.Printf("%v %g %.10f %e\n", float32(0.1), float32(1e10), float32(0.1), float32(16777216))
	fmt.Printf("%#v %#v %v %.1f %5.1f%%\n", 2.0, 2.5, []float64{1, 2.5e-7}, []float32{1, 2.25}, 99.5)
}
