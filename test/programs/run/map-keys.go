package main

import "fmt"

type Cell struct{ X, Y int }

type Set map[Cell]bool

func (s Set) step() Set {
	neighbours := map[Cell]int{}
	for c := range s {
		for dx := -1; dx <= 1; dx++ {
			for dy := -1; dy <= 1; dy++ {
				if dx != 0 || dy != 0 {
					neighbours[Cell{c.X + dx, c.Y + dy}]++
				}
			}
		}
	}
	next := Set{}
	for c, n := range neighbours {
		if n == 3 || n == 2 && s[c] {
			next[c] = true
		}
	}
	return next
}

func main() {
	glider := Set{{1, 0}: true, {2, 1}: true, {0, 2}: true, {1, 2}: true, {2, 2}: true}
	fmt.Println(glider.step().step().step().step())

	type id int
	mixed := map[interface{}]string{1: "int", id(1): "id", 1.0: "float", "1": "string", [1]int{1}: "array", nil: "nil"}
	fmt.Println(len(mixed), mixed[id(1)], mixed[[1]int{1}], mixed[nil], mixed[int8(1)] == "")

	joined := map[[2]string]int{{"a,b", "c"}: 1, {"a", "b,c"}: 2}
	key := Cell{1, 1}
	byValue, byPointer := map[Cell]Cell{key: key}, map[*Cell]int{&key: 1, {1, 1}: 2}
	key.X = 5
	got := byValue[Cell{1, 1}]
	got.Y = 9
	fmt.Println(len(joined), byValue, len(byPointer), byPointer[&key])

	var none map[string][]int
	delete(none, "a")
	_, found := none["a"]
	nested := map[string]map[string]int{"x": {}}
	nested["x"]["__proto__"] += 2
	fmt.Println(none, len(none), found, nested, nested["y"]["z"])

	// An entry deleted before it is reached is never visited.
	visits := 0
	for range glider {
		visits++
		for c := range glider {
			delete(glider, c)
		}
	}
	fmt.Println(visits, len(glider))
}
