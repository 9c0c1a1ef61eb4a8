package main

import (
	"errors"
	"fmt"
	"strconv"
)

func main() {
	for _, text := range []string{"12", "-007", "", " 1", "1.0", "1_000", "9223372036854775807", "9223372036854775808"} {
		fmt.Println(strconv.Atoi(text))
	}
	fmt.Println(strconv.ParseInt("-ff", 16, 64))
	fmt.Println(strconv.ParseInt("0b101", 0, 0))
	fmt.Println(strconv.ParseInt("300", 10, 8))
	fmt.Println(strconv.ParseUint("18446744073709551615", 10, 64))
	fmt.Println(strconv.ParseUint("-1", 10, 32))
	for _, text := range []string{"2.50", "-1e3", ".5", "inf", "1e999", "1,5", ""} {
		fmt.Println(strconv.ParseFloat(text, 64))
	}
	for _, text := range []string{"true", "0", "T", "yes"} {
		fmt.Println(strconv.ParseBool(text))
	}
	fmt.Println(strconv.Itoa(-45)+"!", strconv.FormatInt(-255, 2), strconv.FormatInt(1<<62, 36), strconv.FormatBool(false))
	fmt.Println(strconv.FormatFloat(1234.5678, 'f', 2, 64), strconv.FormatFloat(1e21, 'f', -1, 64), strconv.FormatFloat(0.1, 'e', -1, 32), strconv.FormatFloat(1e6, 'g', -1, 64))
	fmt.Println(strconv.Quote("a\"é\n"))

	_, err := strconv.Atoi("x")
	var detail *strconv.NumError
	if errors.As(err, &detail) {
		fmt.Println(detail.Func, detail.Num, errors.Is(err, strconv.ErrSyntax), detail.Err == strconv.ErrRange)
	}
}
