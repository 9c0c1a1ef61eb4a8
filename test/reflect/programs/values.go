// Reading, changing and comparing values through reflect, and the packages built on the same primitives.
package main

import (
	"errors"
	"fmt"
	"hash/maphash"
	"maps"
	"math"
	"reflect"
	"slices"
	"sort"
	"strings"
	"unique"
	"weak"
)

type inner struct{ Shown, hidden int }

type Thing struct {
	inner
	Small  int8
	Ratio  float32
	Names  []string
	Grid   [2][2]uint8
	Scores map[string]inner
	Any    any
	Next   *Thing
	secret []int
}

type problem struct{ code int }

func (p problem) Error() string { return fmt.Sprint("problem ", p.code) }

func try(f func()) {
	defer func() { fmt.Println("panic:", recover()) }()
	f()
}

func main() {
	var thing Thing
	v := reflect.ValueOf(&thing).Elem()
	fmt.Println(v.IsZero(), v.CanSet(), v.Field(0).CanSet(), v.Field(0).Field(0).CanSet(), v.Field(0).Field(1).CanSet())
	v.FieldByName("Shown").SetInt(3)
	v.FieldByName("Small").SetInt(200)
	v.FieldByName("Ratio").SetFloat(0.1)
	names := v.FieldByName("Names")
	names.Set(reflect.Append(names, reflect.ValueOf("a"), reflect.ValueOf("b")))
	names.Grow(3)
	names.SetLen(3)
	names.Index(2).SetString("c")
	reflect.Copy(v.FieldByName("Grid").Index(1), reflect.ValueOf("xyz"))
	v.FieldByName("Grid").Index(0).Bytes()[1] = 9
	scores := v.FieldByName("Scores")
	scores.Set(reflect.MakeMap(scores.Type()))
	for _, key := range []string{"one", "two", "three"} {
		scores.SetMapIndex(reflect.ValueOf(key), reflect.ValueOf(inner{len(key), 1}))
	}
	scores.SetMapIndex(reflect.ValueOf("two"), reflect.Value{})
	v.FieldByName("Any").Set(reflect.ValueOf(problem{7}))
	fmt.Printf("%v %d\n%+v\n%#v\n", thing, cap(thing.Names), &thing, thing)

	copied := reflect.ValueOf(thing)
	thing.Small = 1
	fmt.Println(copied.Field(1), v.Field(1), names.Slice3(1, 2, 2), v.Field(4).Slice(1, 2), reflect.Value{}, copied.String())
	total := 0
	for key, value := range scores.Seq2() {
		total += key.Len() * int(value.Field(0).Int())
	}
	fmt.Println(total, len(scores.MapKeys()), scores.MapIndex(reflect.ValueOf("two")).IsValid())
	fmt.Println(reflect.TypeAssert[error](v.FieldByName("Any")))
	fmt.Println(reflect.TypeAssert[int](v.FieldByName("Small")))
	fmt.Println(reflect.ValueOf(&thing) == v.Addr(), v.Addr().Pointer() == v.UnsafeAddr(), v.Field(1).UnsafeAddr()-v.UnsafeAddr())

	for _, pair := range [][2]any{{300, int8(0)}, {-1.9, 0}, {0x4e16, ""}, {"hé", []rune{}}, {[]byte("ab"), [1]byte{}},
		{uint64(math.MaxUint64), float32(0)}, {0.1i, complex64(0)}, {[]int{2, 1}, sort.IntSlice{}}} {
		fmt.Printf("%#v\n", reflect.ValueOf(pair[0]).Convert(reflect.TypeOf(pair[1])))
	}

	ring := func() *Thing {
		first := &Thing{Any: []any{map[int]float64{1: 2}}}
		first.Next = &Thing{Next: first}
		return first
	}
	chain := func() (head *Thing) {
		for range 20000 {
			head = &Thing{Next: head}
		}
		return
	}
	notNumber := []float64{math.NaN()}
	for _, pair := range [][2]any{{ring(), ring()}, {ring(), ring().Next}, {chain(), chain()}, {[]int{}, []int(nil)},
		{notNumber, notNumber}, {notNumber, []float64{math.NaN()}}, {main, main}, {1, int8(1)}, {nil, nil}, {1i, 1i},
		{map[int]int{1: 0}, map[int]int{2: 0}}, {v.Type(), copied.Type()}, {v.Type(), names.Type()}} {
		fmt.Print(reflect.DeepEqual(pair[0], pair[1]), " ")
	}
	fmt.Println(v.Field(0).Equal(copied.Field(0)), v.Comparable(), v.FieldByName("Any").Comparable())

	try(func() { copied.Field(1).SetInt(1) })
	try(func() { v.FieldByName("secret").Interface() })
	try(func() { v.FieldByName("secret").SetLen(0) })
	try(func() { v.Field(1).Set(reflect.ValueOf("")) })
	try(func() { v.Int() })
	try(func() { reflect.Value{}.Len() })
	try(func() { names.Index(3) })
	try(func() { names.Equal(names) })
	try(func() { copied.Field(4).Slice(0, 1) })
	try(func() { scores.MapRange().Key() })
	try(func() { reflect.ValueOf([]int{1}).Convert(reflect.TypeOf([2]int{})) })
	try(func() { reflect.ValueOf(map[any]int{1: 1}).MapIndex(names) })
	try(func() { sort.Slice(3, nil) })

	row := [3]int{}
	fmt.Println(strings.Count(fmt.Sprint(map[*int]string{&row[2]: "c", &row[0]: "a"}), ":a 0x"))
	var found problem
	fmt.Println(errors.As(fmt.Errorf("in: %w", problem{4}), &found), found)
	parts := []inner{{3, 1}, {1, 2}, {2, 3}}
	sort.Slice(parts, func(i, j int) bool { return parts[i].Shown < parts[j].Shown })
	numbers := append(make([]int, 0, 9), 1, 2, 3, 4)
	fmt.Println(parts, slices.Insert(numbers, 1, numbers[2:]...), maps.Clone(thing.Scores))
	var builder strings.Builder
	builder.WriteRune('é')
	fmt.Fprint(&builder, 1, 2)
	fmt.Println(builder.String(), builder.Len())
	try(func() { other := *(&builder); other.WriteByte(0) })
	seed := maphash.MakeSeed()
	var hash maphash.Hash
	hash.SetSeed(seed)
	hash.WriteString("ab")
	hash.WriteByte('c')
	fmt.Println(hash.Sum64() == maphash.String(seed, "abc"), maphash.Comparable(seed, parts[0]) == maphash.Comparable(seed, parts[1]))
	fmt.Println(unique.Make(parts[0]) == unique.Make(inner{1, 2}), unique.Make("a") == unique.Make("b"), weak.Make(&thing).Value() == &thing)
}
