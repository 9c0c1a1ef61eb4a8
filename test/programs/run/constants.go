package main

import "fmt"

type Weekday int

const (
	Monday Weekday = iota + 1
	Tuesday
	Wednesday
)

const (
	_  = 1 << (10 * iota)
	KB // Each line repeats the expression above.
	MB
	GB
	TB
	PB
	EB
	ZB
)

const (
	low, high = iota, iota * 10
	low2, high2
	label = "x"
	again
	position = iota
)

const (
	huge     = 1 << 200
	third    = 1.0 / 3
	greeting = "héllo" + ", " + `w\n`
	size     = len(greeting)
	enabled  = size > 3 && huge > 0
)

func main() {
	fmt.Println(Monday, Wednesday, KB, GB, EB, ZB/EB, float64(ZB))
	fmt.Println(low, high, low2, high2, label, again, position)
	fmt.Println(huge>>198, huge/(huge>>3), third*3 == 1, float32(third), 1e400/1e398)
	var table [size]bool
	fmt.Println(greeting, len(table), enabled)
	fmt.Printf("%T %T %T %T %T %T\n", 'a'+1, 1+2.0, 'a'*1.0, Tuesday*2, 1<<3.0, greeting[0])
	var whole int = 6.0 / 2
	var ratio float64 = 3 / 2
	fmt.Println(whole, ratio, -7/2, -7%2, -7>>1, ^5, 0x1p-2, 1_000.5, '\x41', '\u00e9', '\'', '\101')
}
