// Package weak never loses a value, as if the collector had not run yet: any of them may be needed to go back.
package weak

type Pointer[T any] struct{ target *T }

func Make[T any](ptr *T) Pointer[T] { return Pointer[T]{ptr} }
func (p Pointer[T]) Value() *T      { return p.target }
