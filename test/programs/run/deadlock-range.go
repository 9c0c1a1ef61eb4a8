package main

import "fmt"

func main() {
	defer fmt.Println("a deadlock runs no defers")
	letters := make(chan rune)
	go func() {
		for _, r := range "añ☃" {
			letters <- r
		}
	}()
	for r := range letters {
		fmt.Printf("%c %d\n", r, r)
	}
}
