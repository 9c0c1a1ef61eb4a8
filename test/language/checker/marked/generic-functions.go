package p

func same[T any](a, b T) T                   { return a }
func zero[T any]() (z T)                     { return }
func first[S ~[]E, E any](s S) E             { return s[0] }
func apply[A, B any](a A, f func(A) B) B     { return f(a) }
func show[T interface{ String() string }](T) {}

func _(n int, f float64) {
	_ = same(n, f)     // ERROR type float64 of f does not match inferred type int for T
	_ = same(1, "a")   // ERROR mismatched types untyped int and untyped string (cannot infer T)
	_ = same(n, 1.5)   // ERROR (truncated)
	_ = same(nil, nil) // ERROR cannot infer T
	_ = zero()         // ERROR in call to zero, cannot infer T
	_ = zero           // ERROR cannot use generic function zero without instantiation
	_ = first(n)       // ERROR S (type int) does not satisfy ~[]E
	show(n)            // ERROR (missing method String)
	_ = zero[int, int] // ERROR too many type arguments for zero

	var _ string = apply([]int{}, first) // ERROR (value of type int) as string value
	var _ func(int, string) int = same   // ERROR does not match
}

func _[T any, N ~int8 | ~float64, M map[int]int | []int](t T, n N, m M) {
	_ = t == t  // ERROR incomparable types in type set
	_ = t.(int) // ERROR cannot use type assertion on type parameter
	_ = n % 2   // ERROR operator % not defined
	_ = n + 300 // ERROR overflows N
	_ = N(1.5)  // ERROR cannot convert 1.5
	_ = int(n)
	_ = len(m)
	_ = m[0] // ERROR cannot index m
	for range m { // ERROR no common underlying type
	}
	t = nil // ERROR cannot use nil as T value
}

func _(one func(func(int) bool), none func(func())) {
	for _, v := range one { // ERROR permits only one iteration variable
		_ = v
	}
	for range none { // ERROR func must be func(yield func(...) bool)
	}
}

type unused[T any] interface{}

func second[T any](unused[T], T) {}

func _(u unused[int]) { second(u, "any argument fits an interface without methods") }
