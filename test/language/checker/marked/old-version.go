//go:build go1.21

package p

type Same[T any] = []T // ERROR generic type alias requires go1.23 or later
type T struct{}

func (T) Get[V any]() {} // ERROR generic method requires go1.27 or later

func _(all func(func() bool)) {
	for range 3 { // ERROR range over an integer requires go1.22 or later
	}
	for range all { // ERROR range over a function requires go1.23 or later
	}
	_ = new(1) // ERROR new(1) requires go1.26 or later
	_ = min(1, 2)
}
