package main

import "fmt"

type word string

func main() {
	for _, s := range []string{"", "go", "naïve 世界", "tab\t\"quote\"\\", "bad\xff\x00"} {
		fmt.Printf("%q %+q %#q %#v [%x] [% X]\n", s, s, s, s, s, s)
	}
	fmt.Printf("[%8s] [%-8s] [%.3s] [%6.2s] [%08s] [%8q] [%.1q]\n", "naïve", "naïve", "naïve", "世界中", "go", "go", "go")
	data := []byte("hey")
	fmt.Printf("%v %s %q %x %d %#v %c\n", data, data, data, data, data, data, data)
	fmt.Printf("%s %x %v\n", [2]byte{'o', 'k'}, [2]byte{1, 171}, []rune("ok"))
	fmt.Printf("%s %q %5s %v\n", []string{"a", "b c"}, []word{"x"}, []string{"p", "q"}, []string{"", ""})

	// Print adds a space only between two operands that are not strings.
	fmt.Print(1, 2, "a", "b", 3, word("w"), 4.5, true, nil, 'x', "\n")
	fmt.Println()
	fmt.Println("a", 1, "", "b", nil)
	fmt.Printf("%q %q %q\n", fmt.Sprint(), fmt.Sprint("a", 1, 2), fmt.Sprintln("a", 1, 2))
	n, err := fmt.Printf("%s\n", "é")
	fmt.Println(n, err)
}
