package main

import "fmt"

func reverse(s string) string {
	runes := []rune(s)
	for i, j := 0, len(runes)-1; i < j; i, j = i+1, j-1 {
		runes[i], runes[j] = runes[j], runes[i]
	}
	return string(runes)
}

func main() {
	größe := "aé世😀"
	fmt.Println(len(größe), len([]rune(größe)), größe[1], reverse(größe), []byte(größe[3:6]))
	for i, r := range größe[:5] + "\xffz" {
		fmt.Printf("%d:%U ", i, r)
	}
	fmt.Println()
	fmt.Println(größe[:2]+größe[2:] == größe, "\xc3\xa9" == "é", "\uffff" < "😀", "Z" < "a", "ab" < "abc")
	surrogate, negative := rune(0xd800), rune(-1)
	fmt.Printf("%+q %+q %+q %q\n", string(surrogate), string(negative), string(größe[1]), string([]byte{104, 105}))

	bytes := []byte("cat")
	before := string(bytes)
	bytes[0] -= 'c' - 'b'
	bytes = append(bytes, "ch"...)
	fmt.Println(before, string(bytes), copy(bytes, "wi"), string(bytes))
	fmt.Println(`raw \t
lines`, len("\a\b\f\v\r\000\U0001F600"))
}
