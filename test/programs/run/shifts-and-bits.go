package main

import "fmt"

type Permission uint8

const (
	Read Permission = 1 << iota
	Write
	_
	Execute
)

func main() {
	for _, n := range []uint{0, 1, 7, 8, 31, 32, 33, 53, 63, 64, 200} {
		fmt.Println(n, int8(1)<<n, uint8(255)>>n, int32(-5)<<n, int32(-5)>>n, uint32(3)<<n, uint32(1<<31)>>n,
			1<<n, -9>>n, uint64(1<<64-1)>>n, uint64(5)<<n)
	}
	count := 9
	var narrow uint8 = 1 << count
	var wide = 1 << count
	var typed int64 = 1.0 << count
	fmt.Println(narrow, wide, typed, 1<<count == 512, uint8(1)<<count>>count)

	a, b := int64(-0x1234_5678_9abc), int64(0x0ff0_0ff0_0ff0_0ff0)
	fmt.Printf("%x %x %x %x\n", a&b, a|b, a^b, a&^b)
	x, y := uint32(0xdeadbeef), uint32(0x80000001)
	fmt.Printf("%x %x %x %x %x\n", x&y, x|y, x^y, x&^y, x<<8|x>>24)
	fmt.Println(1+2<<3, 6&3|8, 1|2^3, 0b1011, 0o17, 017, 0xF_F, 'a'^' ')

	p := Read | Execute
	p |= Write
	p &^= Read
	p ^= 0x80
	p >>= 1
	fmt.Printf("%08b %v %T\n", p, ^p, p)
}
