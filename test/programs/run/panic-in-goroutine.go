package main

import "fmt"

type orderError struct{ id int }

func (e *orderError) Error() string { return fmt.Sprint("bad order ", e.id) }

func main() {
	defer func() { fmt.Println("main cannot recover it:", recover()) }()
	orders, shipped := make(chan int), make(chan int)
	go func() {
		defer fmt.Println("the worker's defers run")
		for id := range orders {
			if id == 3 {
				panic(&orderError{id})
			}
			shipped <- id
		}
	}()
	for id := 1; ; id++ {
		orders <- id
		fmt.Println("shipped", <-shipped)
	}
}
