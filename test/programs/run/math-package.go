package main

import (
	"fmt"
	"math"
	"math/rand"
	"sort"
)

func main() {
	for _, x := range []float64{2.5, -2.5, 3.5, -0.4, 7} {
		fmt.Println(math.Floor(x), math.Ceil(x), math.Round(x), math.Trunc(x), math.Abs(x), math.Mod(x, 2))
	}
	fmt.Println(math.Sqrt(2), math.Sqrt(-1), math.Pow(2, 10), math.Pow(2, -1), math.Hypot(3, 4), math.Log2(1024))
	fmt.Printf("%.6f %.6f %.6f %.6f %.6f %.6f\n", math.Sin(math.Pi/6), math.Cos(1), math.Exp(1), math.Log(10), math.Log10(500), math.Atan2(1, -1))
	fmt.Println(math.Max(1, math.Inf(1)), math.Min(1, math.NaN()), math.IsNaN(math.Log(-1)), math.IsInf(math.Log(0), -1))
	fmt.Println(math.Pi, math.E, math.MinInt64, math.MaxUint32, math.MaxFloat32, math.SmallestNonzeroFloat64)

	// Only what holds of any random numbers.
	inRange := true
	for i := 0; i < 50; i++ {
		n, f := rand.Intn(6), rand.Float64()
		inRange = inRange && n >= 0 && n < 6 && f >= 0 && f < 1 && rand.Int63n(1<<60) >= 0
	}
	a, b := rand.New(rand.NewSource(5)), rand.New(rand.NewSource(5))
	order := rand.Perm(6)
	rand.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	sort.Ints(order)
	fmt.Println(inRange, a.Intn(1e9) == b.Intn(1e9), order)
	defer func() { fmt.Println(recover()) }()
	rand.Intn(0)
}
