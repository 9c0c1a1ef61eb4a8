// Package unique keeps one copy of each value for the whole run.
package unique

type Handle[T comparable] struct{ value *T }

func Make[T comparable](value T) Handle[T] { return Handle[T]{canonical(value)} }
func (h Handle[T]) Value() T               { return *h.value }

func canonical[T comparable](value T) *T
