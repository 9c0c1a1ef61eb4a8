package reflect

import "iter"

func each[T any](count int, at func(int) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for index := 0; index < count && yield(at(index)); index++ {
		}
	}
}

func eachPair[K, V any](count int, first func(int) K, second func(int) V) iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for index := 0; index < count && yield(first(index), second(index)); index++ {
		}
	}
}

func (t *rtype) Methods() iter.Seq[Method] { return each(t.NumMethod(), t.Method) }

func (t *rtype) Fields() iter.Seq[StructField] {
	t.require(t.Kind() == Struct, "Fields", "struct")
	return each(t.NumField(), t.Field)
}

func (t *rtype) Ins() iter.Seq[Type] {
	t.require(t.Kind() == Func, "Ins", "func")
	return each(t.NumIn(), t.In)
}

func (t *rtype) Outs() iter.Seq[Type] {
	t.require(t.Kind() == Func, "Outs", "func")
	return each(t.NumOut(), t.Out)
}

func (v Value) Fields() iter.Seq2[StructField, Value] {
	t := v.Type().descriptor()
	t.require(t.Kind() == Struct, "Fields", "struct")
	return eachPair(t.NumField(), t.Field, v.Field)
}

func (v Value) Methods() iter.Seq2[Method, Value] {
	return eachPair(v.NumMethod(), v.Type().Method, v.Method)
}

// ranges reports whether a range statement over the type can give this many values at a time.
func (t *rtype) ranges(count int) bool {
	switch t.Kind() {
	case Array, Slice, String, Map:
		return true
	case Pointer:
		return t.Elem().Kind() == Array
	case Func:
		if t.NumIn() != 1 || t.NumOut() != 0 || t.In(0).Kind() != Func {
			return false
		}
		yield := t.In(0)
		return yield.NumIn() == count && yield.NumOut() == 1 && yield.Out(0).Kind() == Bool
	}
	return count == 1 && (t.Kind() == Chan || t.Kind().isSigned() || t.Kind().isUnsigned())
}

func (t *rtype) CanSeq() bool  { return t.ranges(1) }
func (t *rtype) CanSeq2() bool { return t.ranges(2) }

func (v Value) Seq() iter.Seq[Value] {
	if !v.Type().CanSeq() {
		panic("reflect: " + v.Type().String() + " cannot produce iter.Seq[Value]")
	}
	return func(yield func(Value) bool) {
		switch {
		case v.CanInt():
			for index := int64(0); index < v.Int() && yield(ValueOf(index).Convert(v.Type())); index++ {
			}
		case v.CanUint():
			for index := uint64(0); index < v.Uint() && yield(ValueOf(index).Convert(v.Type())); index++ {
			}
		case v.Kind() == Chan:
			for message, ok := v.Recv(); ok && yield(message); message, ok = v.Recv() {
			}
		case v.Kind() == Func:
			v.callWithYield(func(values []Value) bool { return yield(values[0]) })
		case v.Kind() == Map || v.Kind() == String:
			v.Seq2()(func(key, _ Value) bool { return yield(key) })
		default:
			for index := 0; index < v.Len() && yield(ValueOf(index)); index++ {
			}
		}
	}
}

func (v Value) Seq2() iter.Seq2[Value, Value] {
	if !v.Type().CanSeq2() {
		panic("reflect: " + v.Type().String() + " cannot produce iter.Seq2[Value, Value]")
	}
	return func(yield func(Value, Value) bool) {
		switch v.Kind() {
		case Func:
			v.callWithYield(func(values []Value) bool { return yield(values[0], values[1]) })
		case Map:
			for entries := v.MapRange(); entries.Next() && yield(entries.Key(), entries.Value()); {
			}
		case String:
			for index, letter := range v.String() {
				if !yield(ValueOf(index), ValueOf(letter)) {
					return
				}
			}
		default:
			for index := 0; index < v.Len() && yield(ValueOf(index), Indirect(v).Index(index)); index++ {
			}
		}
	}
}

func (v Value) callWithYield(yield func([]Value) bool) {
	t := v.Type().In(0)
	v.Call([]Value{MakeFunc(t, func(values []Value) []Value {
		return []Value{ValueOf(yield(values)).Convert(t.Out(0))}
	})})
}
