package main

import (
	"errors"
	"fmt"
)

func main() {
	show := func(format string, args ...interface{}) { fmt.Println(fmt.Sprintf(format, args...)) }
	show("%d", "text")
	show("%s", 42)
	show("%f %t %c", 1, 0, 1.5)
	show("%d and %d", 1)
	show("%d", 1, "spare", 2.5, nil)
	show("%z %!", 1, 2)
	show("100%")
	show("%d %s %v", nil, nil, nil)
	show("%d", []string{"a", "b"})
	show("%s", struct {
		Name string
		Age  int
	}{"x", 3})
	show("%d", map[string]int{"k": 1})
	show("%*d|%.*f", "wide", 1, "exact", 2.0)
	show("%[3]d", 1)
	show("%5d|%-5s|", true, uint8(1))
	show("%w", "no error")
	show("%s %q", errors.New("fine"), errors.New("too"))
}
