// Package heap keeps a collection in an order that makes its least element quick to take.
package heap

import "sort"

// Interface is a collection that can grow and shrink at its end.
type Interface interface {
	sort.Interface
	Push(x any)
	Pop() any
}

// Init puts a collection that is in any order into a heap's.
func Init(h Interface) {
	size := h.Len()
	for parents := size / 2; parents > 0; parents-- {
		sink(h, parents-1, size)
	}
}

// Push adds x.
func Push(h Interface, x any) {
	h.Push(x)
	rise(h, h.Len()-1)
}

// Pop takes the least element.
func Pop(h Interface) any { return take(h, 0, h.Len()-1) }

// Remove takes the element at index i.
func Remove(h Interface, i int) any {
	if last := h.Len() - 1; i != last {
		return take(h, i, last)
	}
	return h.Pop()
}

// Fix restores the order after a change to the element at index i.
func Fix(h Interface, i int) { settle(h, i, h.Len()) }

func take(h Interface, at, last int) any {
	h.Swap(at, last)
	settle(h, at, last)
	return h.Pop()
}

func settle(h Interface, at, size int) {
	if sink(h, at, size) == at {
		rise(h, at)
	}
}

func rise(h Interface, at int) {
	for ; at > 0 && h.Less(at, (at-1)/2); at = (at - 1) / 2 {
		h.Swap((at-1)/2, at)
	}
}

// sink returns where the element comes to rest.
func sink(h Interface, at, size int) int {
	for child := 2*at + 1; child < size; child = 2*at + 1 {
		if child+1 < size && h.Less(child+1, child) {
			child++
		}
		if !h.Less(child, at) {
			break
		}
		h.Swap(at, child)
		at = child
	}
	return at
}
