package main

import (
	"fmt"
	"math"
)

type Celsius float64

func main() {
	a, b, zero := 0.1, 0.2, 0.0
	fmt.Println(a+b, 0.1+0.2, a+b == 0.3, 1/3.0, 7/2, 7/2.0)
	fmt.Println(1.0, 100000.0, 1e20, 1e21, 123456789.0, 0.0001, 0.00001, 5e-324, math.MaxFloat64)
	nan := zero / zero
	fmt.Println(1/zero, -1/zero, -zero, nan, nan == nan, nan != nan, nan < 1, nan >= 1, zero == -zero)

	var single float32 = 0.1
	sum := float32(0)
	for i := 0; i < 10; i++ {
		sum += single
	}
	big := float32(1 << 24)
	fmt.Println(single, float64(single), sum, big+1, float32(a+b), single*single, big*big*big*big*big*big)

	for _, f := range []float64{2.9, -2.9, 0.5, -0.5, 1e18} {
		fmt.Print(int(f), " ")
	}
	odd, top := int64(1<<53+1), uint64(math.MaxUint64)
	fmt.Println(float64(odd), float32(odd), float64(top), uint64(float64(top)/2))

	keys := map[float64]int{}
	keys[nan]++
	keys[nan]++
	keys[zero]++
	keys[-zero]++
	fmt.Println(len(keys), keys[nan], keys[0])

	temperature := Celsius(36.6)
	temperature++
	fmt.Printf("%v %.1f %T\n", temperature, temperature*9/5+32, temperature/2)
}
