package main

import (
	"fmt"
	"math"
)

func main() {
	var (
		i8  int8   = math.MaxInt8
		i16 int16  = math.MaxInt16
		i32 int32  = math.MaxInt32
		i64 int64  = math.MaxInt64
		i   int    = math.MaxInt
		u8  uint8  = math.MaxUint8
		u16 uint16 = math.MaxUint16
		u32 uint32 = math.MaxUint32
		u64 uint64 = math.MaxUint64
		u   uint
		ptr uintptr
	)
	fmt.Println(i8+1, i16+1, i32+1, i64+1, i+1)
	fmt.Println(u8+1, u16+1, u32+1, u64+1, u-1, ptr-2)
	fmt.Println(i8*i8, i16*3, i32*i32, i32*(i32-2), i64*i64, i*7)
	fmt.Println(u8*u8, u16*u16, u32*u32, u32*(u32-6), u64*u64, u64/3, u64%10)
	fmt.Println(-u8, -u16, -u32, -u64, ^i8, ^u8, ^u, ^i64)
	i8++
	i16++
	i32++
	i64++
	minus := -1
	fmt.Println(-i8, -i16, -i32, -i64)
	fmt.Println(i8/int8(minus), i32/int32(minus), i64/int64(minus), i64%int64(minus))
	fmt.Println(int8(u8), int16(u16), int32(u32), int64(u64), uint8(minus), uint32(i8), uint64(i16), int8(i), uint16(i64-2))

	for _, pair := range [][2]int{{7, 2}, {-7, 2}, {7, -2}, {-7, -2}, {-1, 5}, {-6, 3}} {
		fmt.Print(pair[0]/pair[1], pair[0]%pair[1], "; ")
	}
	fmt.Println(float64(minus*0), 1/float64(minus/5))

	// Around the last integer that a float holds exactly.
	edge := 1<<53 - 2
	for n := 0; n < 4; n++ {
		edge++
		fmt.Println(edge, -edge, edge%10, edge/3, edge*3, edge&0xff, edge == 1<<53, edge-(edge-1))
	}
	factorial := 1
	for n := 1; n <= 25; n++ {
		if factorial *= n; n >= 18 {
			fmt.Println(n, factorial)
		}
	}
}
