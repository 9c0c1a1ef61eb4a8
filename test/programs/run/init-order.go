package main

import "fmt"

func note(name string, value int) int {
	fmt.Println("initialise", name, value)
	return value
}

var (
	total    = note("total", price*quantity())
	price    = note("price", base+1)
	_        = note("blank", 0)
	base     = note("base", 4)
	low, top = bounds()
	stock    = note("stock", 3)
	viaValue = note("viaValue", shop{}.margin())
	markup   = note("markup", 9)
	ready    = make(chan string)
)

type shop struct{}

func (shop) margin() int { return markup }
func quantity() int      { return stock }
func bounds() (int, int) { return note("low", 1), note("top", total) }

func init() {
	fmt.Println("first init", total, low, top, viaValue)
	go func() { ready <- "from a goroutine started in init" }()
}

func main() {
	fmt.Println("main", total)
}

func init() {
	fmt.Println("second init", <-ready)
	total++
}
