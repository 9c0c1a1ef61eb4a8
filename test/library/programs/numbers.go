// Packages strconv and math.
package main

import (
	"fmt"
	"math"
	"strconv"
)

func main() {
	state := uint64(1)
	for i := 0; i < 300; i++ {
		state = state*6364136223846793005 + 1442695040888963407
		wide, narrow := math.Float64frombits(state), float64(math.Float32frombits(uint32(state>>32)))
		tie := float64(state>>54) / 16
		for _, verb := range []byte("efgxb") {
			precision := i%20 - 1
			fmt.Println(strconv.FormatFloat(wide, verb, precision, 64), strconv.FormatFloat(narrow, verb, -1, 32),
				strconv.FormatFloat(tie, verb, i%4, 64))
		}
	}

	for _, text := range []string{
		"", "0", "-0", "+7", "-", "12a", " 1", "007", "0x1F", "0x", "0b101", "0o17", "1_000", "0x_f", "_1", "1__0", "127", "128",
		"-128", "-129", "255", "256", "9223372036854775807", "9223372036854775808", "-9223372036854775808",
		"18446744073709551615", "18446744073709551616", "99999999999999999999x", "zz", "1.5", ".5", "5.", ".", "1e3", "1e",
		"1e400", "-1e400", "1e-400", "3.5e38", "0x1.8p1", "0x1p-1074", "inf", "-Infinity", "NaN", "+nan", "T", "tRUE", "é",
	} {
		fmt.Println(strconv.Atoi(text))
		for _, form := range [][2]int{{0, 0}, {10, 8}, {16, 64}, {36, 16}, {1, 0}, {10, 65}} {
			fmt.Println(strconv.ParseInt(text, form[0], form[1]))
			fmt.Println(strconv.ParseUint(text, form[0], form[1]))
		}
		fmt.Println(strconv.ParseFloat(text, 64))
		fmt.Println(strconv.ParseFloat(text, 32))
		fmt.Println(strconv.ParseBool(text))
	}
	for _, text := range []string{
		`"a\tb"`, `"\x41\101\u00e9\U0001f600"`, "`r\\aw`", `'é'`, `'ab'`, `'\''`, `"\'"`, `"a"b"`, `"`, `"\"`, `"\400"`, `"\q"`, `x`,
	} {
		fmt.Println(strconv.Unquote(text))
	}
	fmt.Println(strconv.FormatInt(-255, 16), strconv.FormatUint(math.MaxUint64, 36), strconv.Itoa(math.MinInt))
	fmt.Println(strconv.Quote("é\x00\x7f"), strconv.QuoteToASCII("é😀"), strconv.QuoteRune('\n'), strconv.QuoteRuneToASCII('☺'))

	samples := []float64{0, math.Copysign(0, -1), 0.5, -0.5, 1, -1, 1.1, 2.5, -3.5, 8, 10, 1e-310, 1e300, math.Inf(1), math.Inf(-1), math.NaN()}
	for _, x := range samples {
		fmt.Println(math.Abs(x), math.Floor(x), math.Ceil(x), math.Trunc(x), math.Round(x), math.RoundToEven(x), math.Sqrt(x))
		fmt.Println(math.Modf(x))
		fmt.Println(math.Frexp(x))
		fmt.Println(math.Signbit(x), math.IsInf(x, -1), math.IsNaN(x), math.Float64bits(x), math.Ldexp(x, -1030), math.Ldexp(x, 1030))
		fmt.Printf("%.12g %.12g %.12g %.12g\n", math.Exp(x), math.Cbrt(x), math.Atan(x), math.Log2(x))
		for _, y := range samples {
			fmt.Println(x, y, math.Max(x, y), math.Min(x, y), math.Mod(x, y), math.Copysign(x, y), math.Hypot(x, y), math.Nextafter(x, y))
			fmt.Printf("%.12g\n", math.Pow(x, y))
		}
	}
	for n := -30; n <= 30; n++ {
		fmt.Println(math.Pow(10, float64(n)), math.Pow(1.1, float64(n)), math.Pow(3, float64(n)), float32(math.Pow10(n)), float32(math.Log10(math.Pow10(n))))
	}
	fmt.Println(math.Pi, math.E, math.Phi, math.Sqrt2, math.SqrtE, math.SqrtPi, math.SqrtPhi, math.Log2E, math.Log10E)
	fmt.Println(math.MaxFloat32, math.MaxFloat64, math.SmallestNonzeroFloat32, math.SmallestNonzeroFloat64, math.MinInt16)
}
