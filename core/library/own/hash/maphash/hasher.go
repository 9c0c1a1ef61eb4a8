//go:build go1.27

package maphash

type Hasher[T any] interface {
	Equal(x, y T) bool
	Hash(*Hash, T)
}

type ComparableHasher[T comparable] struct{}

func (ComparableHasher[T]) Equal(x, y T) bool { return x == y }
func (ComparableHasher[T]) Hash(h *Hash, v T) { WriteComparable(h, v) }
