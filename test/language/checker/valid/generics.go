package main

import "unsafe"

type Number interface{ ~int | ~int64 | ~float64 }

type Celsius float64

type List[E any] struct {
	next  *List[E]
	value E
}

type Set[K comparable] = map[K]struct{}

type Adder[A Adder[A]] interface{ Add(A) A }

type Setter[T any] interface {
	*T
	Set(string)
}

func (c Celsius) Add(other Celsius) Celsius { return c + other }

func (c *Celsius) Set(text string) { *c = Celsius(len(text)) }

func (l *List[E]) All() func(yield func(E) bool) {
	return func(yield func(E) bool) {
		for ; l != nil && yield(l.value); l = l.next {
		}
	}
}

func (l *List[E]) Map[F any](change func(E) F) (mapped *List[F]) {
	for value := range l.All() {
		mapped = &List[F]{mapped, change(value)}
	}
	return mapped
}

func Sum[S ~[]N, N Number](all S) (sum N) {
	for _, one := range all {
		sum += one * 2
	}
	return sum / N(2)
}

func Twice[A Adder[A]](a A) A { return a.Add(a) }

func Parse[T any, P Setter[T]](text string) (parsed T) {
	P(&parsed).Set(text)
	return parsed
}

func Same[T any](value T) T { return value }

func First[A, B any](a A, b B) A { return a }

func Tail[T ~string | ~[]byte](text T) []byte { return append([]byte{text[0]}, text[1:]...) }

func Drain[C ~chan E | ~<-chan E, E any](c C) E { return <-c }

func Size[T any]() uintptr {
	type box struct{ value T }
	return unsafe.Sizeof(box{})
}

type inner struct {
	flag  bool
	count int32
}

type outer struct {
	name string
	inner
}

func main() {
	var _ Celsius = Sum([]Celsius{1, 2.5})
	var _ Celsius = Twice(Parse[Celsius]("warm"))
	var _ float64 = max(Same(1.5), First(2.0, 'a'))
	var _ any = First[any](1, "explicit")
	var same func(int) int = Same
	var _ *List[int] = (&List[int]{value: same(1)}).Map(Same)
	var _ = []func(string) string{Same}
	var _ map[string]struct{} = Set[string]{}
	var _ int = Drain(make(chan int))
	_, _ = Tail("text"), Size[outer]()

	var _ *int = new(len(Tail([]byte{1})))
	var _ complex64 = complex(float32(1), 2) * (3 - 1i)
	var _ [1]int = [real((1 + 2i) * (1 + 2i) / (-3 + 4i))]int{}
	var _ [20]int = [unsafe.Offsetof(outer{count: 1}.count)]int{}
	var _ [24]int = [unsafe.Sizeof(outer{})]int{}
	var _ *int32 = (*int32)(unsafe.Add(unsafe.Pointer(new(inner)), 4))
}
