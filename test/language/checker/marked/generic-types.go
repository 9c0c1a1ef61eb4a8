package p

type Number interface{ ~int | ~float64 }
type Age int
type Box[T any] struct{ value T }
type Pair[K comparable, V any] struct{}
type Total[N Number] struct{}

var _ Box              // ERROR cannot use generic type Box without instantiation
var _ Box[int, int]    // ERROR too many type arguments for type Box: have 2, want 1
var _ Pair[int]        // ERROR not enough type arguments for type Pair: have 1, want 2
var _ Pair[[]int, int] // ERROR []int does not satisfy comparable
var _ Pair[any, int]
var _ Total[Age]
var _ Total[string]         // ERROR string does not satisfy Number (string missing in ~int | ~float64)
var _ Age[int]              // ERROR Age is not a generic type
var _ Number                // ERROR cannot use type Number outside a type constraint
var _ Box[int] = Box[Age]{} // ERROR cannot use Box[Age]{} (value of type Box[Age]) as Box[int] value

type _ interface{ ~Age }        // ERROR invalid use of ~ (underlying type of Age is int)
type _ interface{ ~int | Age }  // ERROR overlapping terms Age and ~int
type _ interface{ int | error } // ERROR cannot use error in union (error contains methods)
type _[T any, U T] struct{}     // ERROR cannot use a type parameter as constraint
type _[T any] T                 // ERROR cannot use a type parameter as RHS
type _[T any] map[T]int         // ERROR invalid map key type T (missing comparable constraint)

type Nested struct{ box Box[Nested] } // ERROR invalid recursive type Nested
type Linked struct{ box Box[*Linked] }

func (Box[A, B]) two() {} // ERROR receiver declares 2 type parameters, but receiver base type declares 1
func (Box) none()      {} // ERROR cannot use generic type Box without instantiation

func (Age) Get[T any]() {}

var _ interface{ Get() } = Age(0) // ERROR wrong type for method Get

var _ = Endless[int](nil) == error(nil)
var _ = Growing[int]{} == Growing[int]{}

type Endless[T any] interface { // ERROR invalid recursive type Endless
	Endless[*T]
	Endless[[]T]
}

type Growing[T any] struct{ next Growing[*T] } // ERROR invalid recursive type Growing
