// Package sort orders slices and searches ordered ones. Every sort here keeps equal elements in their order.
package sort

// An Interface is a collection that can be sorted by index.
type Interface interface {
	Len() int
	// Less reports whether element i must come before element j.
	Less(i, j int) bool
	Swap(i, j int)
}

// Sort puts data in order.
func Sort(data Interface) { arrange(data.Len(), data.Less, data.Swap) }

// Stable puts data in order, and keeps equal elements as they were.
func Stable(data Interface) { Sort(data) }

// IsSorted reports whether data is in order.
func IsSorted(data Interface) bool { return isArranged(data.Len(), data.Less) }

// Slice puts the slice x in the order that less gives for its indexes.
func Slice(x any, less func(i, j int) bool) {
	arrange(length(x), less, func(i, j int) { swapElements(x, i, j) })
}

// SliceStable is Slice, and keeps equal elements as they were.
func SliceStable(x any, less func(i, j int) bool) { Slice(x, less) }

// SliceIsSorted reports whether the slice x is in the order that less gives for its indexes.
func SliceIsSorted(x any, less func(i, j int) bool) bool { return isArranged(length(x), less) }

// Reverse returns data with the opposite order.
func Reverse(data Interface) Interface { return reversed{data} }

type reversed struct{ Interface }

func (r reversed) Less(i, j int) bool { return r.Interface.Less(j, i) }

// Search returns the first index below n for which f is true, or n. From there on, f must stay true.
func Search(n int, f func(int) bool) int {
	low := 0
	for low < n {
		if middle := low + (n-low)/2; f(middle) {
			n = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

// Find returns the first index below n for which cmp is not positive, or n, and whether cmp is 0 there.
func Find(n int, cmp func(int) int) (i int, found bool) {
	i = Search(n, func(i int) bool { return cmp(i) <= 0 })
	return i, i < n && cmp(i) == 0
}

// Ints puts x in rising order.
func Ints(x []int)

// IntsAreSorted reports whether x is in rising order.
func IntsAreSorted(x []int) bool { return IsSorted(IntSlice(x)) }

// SearchInts returns where x is, or belongs, in the sorted slice a.
func SearchInts(a []int, x int) int { return Search(len(a), func(i int) bool { return a[i] >= x }) }

// IntSlice is the Interface for rising order.
type IntSlice []int

func (x IntSlice) Len() int             { return len(x) }
func (x IntSlice) Less(i, j int) bool   { return x[i] < x[j] }
func (x IntSlice) Swap(i, j int)        { x[i], x[j] = x[j], x[i] }
func (x IntSlice) Sort()                { Ints(x) }
func (x IntSlice) Search(value int) int { return SearchInts(x, value) }

// Float64s puts x in rising order.
func Float64s(x []float64)

// Float64sAreSorted reports whether x is in rising order.
func Float64sAreSorted(x []float64) bool { return IsSorted(Float64Slice(x)) }

// SearchFloat64s returns where x is, or belongs, in the sorted slice a.
func SearchFloat64s(a []float64, x float64) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

// Float64Slice is the Interface for rising order.
type Float64Slice []float64

func (x Float64Slice) Len() int                 { return len(x) }
func (x Float64Slice) Less(i, j int) bool       { return x[i] < x[j] || x[i] != x[i] && x[j] == x[j] }
func (x Float64Slice) Swap(i, j int)            { x[i], x[j] = x[j], x[i] }
func (x Float64Slice) Sort()                    { Float64s(x) }
func (x Float64Slice) Search(value float64) int { return SearchFloat64s(x, value) }

// Strings puts x in rising order.
func Strings(x []string)

// StringsAreSorted reports whether x is in rising order.
func StringsAreSorted(x []string) bool { return IsSorted(StringSlice(x)) }

// SearchStrings returns where x is, or belongs, in the sorted slice a.
func SearchStrings(a []string, x string) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}

// StringSlice is the Interface for rising order.
type StringSlice []string

func (x StringSlice) Len() int                { return len(x) }
func (x StringSlice) Less(i, j int) bool      { return x[i] < x[j] }
func (x StringSlice) Swap(i, j int)           { x[i], x[j] = x[j], x[i] }
func (x StringSlice) Sort()                   { Strings(x) }
func (x StringSlice) Search(value string) int { return SearchStrings(x, value) }

func isArranged(count int, less func(i, j int) bool) bool {
	for ; count > 1; count-- {
		if less(count-1, count-2) {
			return false
		}
	}
	return true
}

// Up to this many, Go sorts by insertion too, so a less function with a flaw gives the same result.
const mostInserted = 12

func arrange(count int, less func(i, j int) bool, swap func(i, j int)) {
	if count <= mostInserted {
		for next := 1; next < count; next++ {
			for at := next; at > 0 && less(at, at-1); at-- {
				swap(at, at-1)
			}
		}
		return
	}
	// Place i is to get the element now at order[i]. Each cycle of that mapping is one chain of swaps.
	order := mergedIndexes(0, count, less)
	for start := range order {
		at := start
		for order[at] != start {
			from := order[at]
			swap(at, from)
			order[at], at = at, from
		}
		order[at] = at
	}
}

func mergedIndexes(low, high int, less func(i, j int) bool) []int {
	if high-low == 1 {
		return []int{low}
	}
	left, right := mergedIndexes(low, (low+high)/2, less), mergedIndexes((low+high)/2, high, less)
	merged := make([]int, high-low)
	l, r := 0, 0
	for at := range merged {
		if l == len(left) || r < len(right) && less(right[r], left[l]) {
			merged[at] = right[r]
			r++
		} else {
			merged[at] = left[l]
			l++
		}
	}
	return merged
}

func length(slice any) int
func swapElements(slice any, i, j int)
