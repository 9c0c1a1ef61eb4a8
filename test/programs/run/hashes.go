package main

import "fmt"

func fold32(s string) uint32 {
	h := uint32(2166136261)
	for i := 0; i < len(s); i++ {
		h = (h ^ uint32(s[i])) * 16777619
	}
	return h
}

func fold64(s string) (h uint64) {
	h = 14695981039346656037
	for _, b := range []byte(s) {
		h ^= uint64(b)
		h *= 1099511628211
	}
	return
}

func signed(s string) (h int32) {
	for _, r := range s {
		h = 31*h + r
	}
	return
}

func powMod(base, exponent, modulus int64) int64 {
	result := int64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 != 0 {
			result = result * base % modulus
		}
		base = base * base % modulus
	}
	return result
}

func main() {
	shards := map[uint64]string{}
	for _, s := range []string{"", "a", "goroutine", "größer als zuvor"} {
		fmt.Printf("%08x %#016x %d %d\n", fold32(s), fold64(s), signed(s), int(fold64(s))%7)
		shards[fold64(s)] = s
	}
	fmt.Println(shards, shards[fold64("a")])
	fmt.Println(powMod(3, 1e18, 1e9+7))
}
