// Indexes, stars, mistakes, spacing, and methods that misbehave.
package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
)

type node struct{ name string }

func (n *node) String() string { return n.name }

type bomb struct{}

func (bomb) String() string { panic("boom") }

type fault struct{}

func (fault) Error() string  { panic(errors.New("inner")) }
func (fault) String() string { return "never" }

type custom int

func (c custom) Format(f fmt.State, verb rune) {
	width, hasWidth := f.Width()
	precision, hasPrecision := f.Precision()
	fmt.Fprint(f, string(verb), hasWidth, hasPrecision, f.Flag('+'), f.Flag('#'), f.Flag('-'))
	if hasWidth && hasPrecision {
		fmt.Fprint(f, width, precision)
	}
}

type wrongShape int

func (wrongShape) String(int) string { return "no" }

type counter struct{ calls *int }

func (c counter) String() string {
	*c.calls++
	return fmt.Sprint("call ", *c.calls)
}

type named string

func main() {
	formats := []string{
		"", "%", "%!", "%%", "%5%", "%d", "%d %d %d %d", "%[2]d %[1]d", "%[2]d %d", "%[3]*.[2]*[1]f", "%[0]d", "%[4]d",
		"%[x]d", "%[1d", "%[]d", "%[1]", "%[", "%[2]3d", "%3[2]d", "%[1].2d", "%.[2]d", "%*d", "%-*d|", "%.*d", "%*.*d",
		"%.d", "%.", "%-", "%é", "%\xff", "%99999999d", "%[2]*d", "%w", "%p", "a%db%sc", "%[1]d %[1]x %#[1]o",
	}
	for _, format := range formats {
		for _, operands := range [][]any{{}, {4, 2, 6}, {-4, 2}, {"a", nil, 1.5}, {uint8(3), int64(1 << 40), 1}} {
			fmt.Printf("%q: %q\n", format, fmt.Sprintf(format, operands...))
		}
	}

	fmt.Print(1, 2, "a", 3, named("b"), 4, nil, nil, "\n")
	fmt.Println()
	fmt.Println(fmt.Print("four"))

	var missing *node
	fmt.Printf("%v|%8s|%d|%v|%q\n", missing, missing, missing, []*node{{"a"}, nil}, &node{"b"})
	fmt.Printf("%v %s %8v %v\n", bomb{}, fault{}, []any{bomb{}}, wrongShape(1))
	fmt.Printf("%v|%+8.2d|%#v|%-x|%T\n", custom(1), custom(2), []custom{3}, struct{ C custom }{}, custom(4))
	calls := 0
	fmt.Println(counter{&calls}, map[int]counter{2: {&calls}, 1: {&calls}}, calls)

	fmt.Println(map[float64]int{math.NaN(): 1, 2: 2, math.Inf(-1): 3}, map[bool]int{true: 1, false: 0})
	fmt.Println(map[any]int{3: 1, 1: 2, nil: 0}, map[node]int{{"b"}: 1, {"a"}: 2})

	wrapped := fmt.Errorf("a %w b %5s", fault{}, "c")
	fmt.Printf("%T %T %v %v\n", wrapped, fmt.Errorf("plain"), wrapped, errors.Unwrap(wrapped) == fault{})
	fmt.Println(fmt.Errorf("%w", 1), fmt.Errorf("%w", nil), errors.Unwrap(fmt.Errorf("%v", wrapped)))

	var pair [2]int
	first, second := fmt.Sprintf("%p", &pair[0]), fmt.Sprintf("%p", &pair[1])
	fmt.Println(first == fmt.Sprint(&pair[0]), first == fmt.Sprintf("%p", pair[:]), first == second)
	// Go puts its heap somewhere new in each run, so only the form and the distance can be compared.
	low, err := strconv.ParseUint(first, 0, 64)
	high, _ := strconv.ParseUint(second, 0, 64)
	fmt.Println(first == fmt.Sprintf("%#x", low), err, low > math.MaxUint32, high-low)
	fmt.Println(fmt.Sprint(new(int)) == fmt.Sprint(&calls), string(fmt.Appendf([]byte("x"), "%03d", 7)))
	fmt.Fprintln(os.Stdout, "through", "a writer")
}
