package p

func same[T any]() { same[T]() }

func grow[T any]() { grow[[]T]() } // ERROR instantiation cycle
