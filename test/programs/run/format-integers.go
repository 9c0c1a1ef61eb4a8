package main

import "fmt"

func main() {
	for _, n := range []int{0, 42, -42, 1234567} {
		fmt.Printf("[%d] [%5d] [%-5d] [%05d] [%+d] [% d] [%+06d] [%.4d] [%8.4d] [%-05d]\n", n, n, n, n, n, n, n, n, n, n)
		fmt.Printf("[%b] [%o] [%#o] [%O] [%x] [%X] [%#x] [%#X] [%#b] [%08x] [%#v]\n", n, n, n, n, n, n, n, n, n, n, n)
	}
	for _, r := range []rune{'A', 'é', '世', '😀', '\n', 0x7f} {
		fmt.Printf("%v %q %+q %U %#U %x\n", r, r, r, r, r, r)
	}
	fmt.Printf("[%c] [%3c] [%-3c] [%c]\n", 'x', '世', 65, -1)
	fmt.Printf("%#v %#v %v %x %b\n", uint8(200), uint(7), uint64(1<<64-1), int64(-1<<63), int8(-128))
	fmt.Printf("[%*d] [%-*d] [%*d] [%.*f]\n", 4, 1, 4, 2, -4, 3, 2, 3.14159)
	fmt.Printf("%[2]d %[1]d %d %[1]x %%\n", 10, 20)
	fmt.Printf("[%t] [%6t] [%-6v] [%.0d]\n", true, false, true, 0)
}
