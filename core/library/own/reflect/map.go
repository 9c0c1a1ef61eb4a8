package reflect

import "unsafe"

func MakeMap(typ Type) Value
func MakeMapWithSize(typ Type, n int) Value { return MakeMap(typ) }

func (v Value) MapIndex(key Value) Value
func (v Value) MapKeys() []Value
func (v Value) SetMapIndex(key, elem Value)

type MapIter struct {
	of       Value
	iterator unsafe.Pointer
	// Zero before the first entry, and negative after the last.
	position   int
	key, value Value
}

func startRange(of Value) unsafe.Pointer
func nextEntry(of Value, iterator unsafe.Pointer, position int) (key, value Value, next int)

func (v Value) MapRange() *MapIter {
	v.require(v.Kind() == Map, "MapRange")
	return &MapIter{of: v}
}

func (it *MapIter) Reset(v Value) {
	if v.IsValid() && v.Kind() != Map {
		panic(&ValueError{"reflect.MapIter.Reset", v.Kind()})
	}
	*it = MapIter{of: v}
}

func (it *MapIter) Next() bool {
	switch {
	case !it.of.IsValid():
		panic("MapIter.Next called on an iterator that does not have an associated map Value")
	case it.position < 0:
		panic("MapIter.Next called on exhausted iterator")
	case it.position == 0:
		it.iterator = startRange(it.of)
	}
	it.key, it.value, it.position = nextEntry(it.of, it.iterator, it.position)
	return it.position > 0
}

func (it *MapIter) requireEntry(caller string) {
	if it.position == 0 {
		panic(caller + " called before Next")
	}
	if it.position < 0 {
		panic(caller + " called on exhausted iterator")
	}
}

func (it *MapIter) Key() Value {
	it.requireEntry("MapIter.Key")
	return it.key
}

func (it *MapIter) Value() Value {
	it.requireEntry("MapIter.Value")
	return it.value
}

func (v Value) SetIterKey(iter *MapIter) {
	iter.requireEntry("reflect: Value.SetIterKey")
	v.Set(iter.key)
}

func (v Value) SetIterValue(iter *MapIter) {
	iter.requireEntry("reflect: Value.SetIterValue")
	v.Set(iter.value)
}
