package main

import (
	"fmt"
	"os"
)

func main() {
	defer fmt.Println("Exit runs no defers")
	fmt.Fprintln(os.Stdout, "arguments:", len(os.Args[1:]))
	fmt.Fprintf(os.Stderr, "this goes to standard error\n")
	println("and so does this")
	go func() {
		fmt.Print("no final newline")
		os.Exit(7)
	}()
	select {}
}
