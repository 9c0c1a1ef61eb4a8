package main

import (
	"errors"
	"fmt"
)

type Level int

func (l Level) String() string { return [...]string{"low", "high"}[l] }

type Money struct{ cents int }

func (m *Money) String() string { return fmt.Sprintf("$%d.%02d", m.cents/100, m.cents%100) }

type both struct{}

func (both) String() string { return "as a Stringer" }
func (both) Error() string  { return "as an error" }

type secret string

func (secret) GoString() string { return "<redacted>" }

type Alarm struct {
	Level
	Where string
}

type Report struct {
	Shown  Level
	hidden Level
	Cost   *Money
	Err    error
}

func main() {
	high := Level(1)
	fmt.Printf("%v %s %d %q %x %6v|%-6s|%#v %T\n", high, high, high, high, high, high, high, high, high)
	fmt.Println(Money{150}, &Money{150}, []*Money{{5}}, []Money{{5}})
	fmt.Println(both{}, &both{}, Alarm{high, "roof"})
	fmt.Printf("%v %#v\n", secret("key"), []secret{"key"})
	fmt.Printf("%+v\n", Report{high, high, &Money{999}, errors.New("late")})
	fmt.Println([]Level{0, 1}, map[Level]Level{1: 0, 0: 1}, []fmt.Stringer{high, nil})
	fmt.Print(high, high, "\n")

	// A method that panics does not bring the program down.
	fmt.Println((*Money)(nil))
	fmt.Println(Level(5))
}
