// Dense with generic code, as a starting point for random edits. It imports nothing.
package main

type Number interface{ ~int | ~float64 | complex128 }

type Getter[T any] interface{ Get() T }

type Settable[T any] interface {
	*T
	Set(T)
}

type Pair[K comparable, V any] struct {
	key   K
	value V
}

type List[E any] struct {
	*Pair[int, E]
	next *List[E]
}

type Seq[V any] func(yield func(V) bool)

type Table[V any] = map[string]Pair[string, V]

type Count int

func (c *Count) Set(other Count) { *c = other }

func (p Pair[_, V]) Get() V { return p.value }

func (l *List[E]) All() Seq[E] {
	return func(yield func(E) bool) {
		for ; l != nil && yield(l.Get()); l = l.next {
		}
	}
}

func Sum[S ~[]N, N Number](numbers S) (total N) {
	for _, n := range numbers {
		total += n * 2
	}
	return
}

func Map[A, B any](seq Seq[A], f func(A) B) (all []B) {
	for a := range seq {
		all = append(all, f(a))
	}
	return all
}

func Fresh[T any, P Settable[T]](from T) T {
	p := P(new(from))
	p.Set(from)
	return *p
}

func Drain[C ~chan T, T comparable](c C) map[T]int {
	type local struct{ seen T }
	counts := make(map[T]int, len(c))
	close(c)
	for v := range c {
		switch any(v).(type) {
		case T, Getter[T]:
			counts[local{v}.seen]++
		}
	}
	return counts
}

func Same[T any](v T) T { return v }

var twice = Sum[[]float64]

func main() {
	list := &List[Count]{Pair: &Pair[int, Count]{1, Fresh(Count(2))}}
	var getter Getter[Count] = list
	table := Table[complex128]{"i": {value: 2i}}
	c := make(chan string, 1)
	c <- "x"
	println(Sum(Map(list.All(), Same)), getter.Get(), twice(nil), imag(table["i"].Get()), Drain(c)["x"])
}
