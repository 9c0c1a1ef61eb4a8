package reflect

import "strconv"

type StructField struct {
	Name      string
	PkgPath   string
	Type      Type
	Tag       StructTag
	Offset    uintptr
	Index     []int
	Anonymous bool
}

func (f StructField) IsExported() bool { return f.PkgPath == "" }

type StructTag string

func (tag StructTag) Get(key string) string {
	text, _ := tag.Lookup(key)
	return text
}

func (tag StructTag) Lookup(key string) (value string, ok bool) {
	if quoted := quotedTagValue(string(tag), key); quoted != "" {
		text, err := strconv.Unquote(quoted)
		return text, err == nil
	}
	return "", false
}

// It is empty if the key is absent, or if the tag is malformed before it.
func quotedTagValue(tag, key string) string

// embeddedStruct gives the struct whose fields a field promotes, if it does.
func embeddedStruct(field StructField) Type {
	inner := field.Type
	if inner.Kind() == Pointer {
		inner = inner.Elem()
	}
	if !field.Anonymous || inner.Kind() != Struct {
		return nil
	}
	return inner
}

func extended(path []int, index int) []int {
	return append(path[:len(path):len(path)], index)
}

func (t *rtype) FieldByIndex(index []int) StructField {
	t.require(t.Kind() == Struct, "FieldByIndex", "struct")
	field := StructField{Type: t}
	for _, next := range index {
		holder := field.Type
		if holder.Kind() == Pointer && holder.Elem().Kind() == Struct {
			holder = holder.Elem()
		}
		field = holder.Field(next)
	}
	return field
}

func (t *rtype) FieldByName(name string) (StructField, bool) {
	t.require(t.Kind() == Struct, "FieldByName", "struct")
	if index := t.fieldIndex(name); index >= 0 {
		return t.Field(index), true
	}
	return t.FieldByNameFunc(func(candidate string) bool { return candidate == name })
}

// The shallowest match wins, unless there are two at its depth.
func (t *rtype) FieldByNameFunc(match func(string) bool) (StructField, bool) {
	t.require(t.Kind() == Struct, "FieldByNameFunc", "struct")
	type holder struct {
		of       Type
		path     []int
		repeated bool
	}
	depths := map[Type]int{t: 0}
	level := []holder{{of: t}}
	for depth := 1; len(level) > 0; depth++ {
		var matches []StructField
		var below []holder
		for _, outer := range level {
			for index := range outer.of.NumField() {
				field := outer.of.Field(index)
				field.Index = extended(outer.path, index)
				if match(field.Name) {
					if outer.repeated || matches != nil {
						return StructField{}, false
					}
					matches = append(matches, field)
				} else if inner := embeddedStruct(field); inner != nil {
					if _, seen := depths[inner]; !seen {
						depths[inner] = depth
						below = append(below, holder{inner, field.Index, outer.repeated})
						continue
					}
					for at := range below {
						below[at].repeated = below[at].repeated || below[at].of == inner
					}
				}
			}
		}
		if matches != nil {
			return matches[0], true
		}
		level = below
	}
	return StructField{}, false
}

// A field is visible if looking up its name leads to it.
func VisibleFields(t Type) []StructField {
	if t == nil {
		panic("reflect: VisibleFields(nil)")
	}
	if t.Kind() != Struct {
		panic("reflect.VisibleFields of non-struct type")
	}
	all := fieldsWithin(t, nil, map[Type]bool{})
	shallowest, rivals := map[string]int{}, map[string]int{}
	for _, field := range all {
		if depth, seen := shallowest[field.Name]; !seen || len(field.Index) < depth {
			shallowest[field.Name], rivals[field.Name] = len(field.Index), 0
		} else if len(field.Index) == depth {
			rivals[field.Name]++
		}
	}
	visible := []StructField{}
	for _, field := range all {
		if len(field.Index) == shallowest[field.Name] && rivals[field.Name] == 0 {
			visible = append(visible, field)
		}
	}
	return visible
}

func fieldsWithin(t Type, path []int, enclosing map[Type]bool) (all []StructField) {
	enclosing[t] = true
	for index := range t.NumField() {
		field := t.Field(index)
		field.Index = extended(path, index)
		all = append(all, field)
		if inner := embeddedStruct(field); inner != nil && !enclosing[inner] {
			all = append(all, fieldsWithin(inner, field.Index, enclosing)...)
		}
	}
	enclosing[t] = false
	return all
}

type nilEmbeddedError struct{ name string }

func (e *nilEmbeddedError) Error() string {
	return "reflect: indirection through nil pointer to embedded struct field " + e.name
}

func (v Value) FieldByIndex(index []int) Value {
	if len(index) == 1 {
		return v.Field(index[0])
	}
	v.require(v.Kind() == Struct, "FieldByIndex")
	field, err := v.FieldByIndexErr(index)
	if err != nil {
		panic("reflect: indirection through nil pointer to embedded struct")
	}
	return field
}

func (v Value) FieldByIndexErr(index []int) (Value, error) {
	v.require(v.Kind() == Struct || len(index) == 1, "FieldByIndexErr")
	for depth, next := range index {
		if depth > 0 && v.Kind() == Pointer && v.typ.Elem().Kind() == Struct {
			if v.IsNil() {
				return Value{}, &nilEmbeddedError{v.typ.Elem().Name()}
			}
			v = v.Elem()
		}
		v = v.Field(next)
	}
	return v, nil
}

func (v Value) FieldByName(name string) Value {
	v.require(v.Kind() == Struct, "FieldByName")
	return v.fieldIfFound(v.typ.FieldByName(name))
}

func (v Value) FieldByNameFunc(match func(string) bool) Value {
	return v.fieldIfFound(v.Type().FieldByNameFunc(match))
}

func (v Value) fieldIfFound(field StructField, found bool) Value {
	if !found {
		return Value{}
	}
	return v.FieldByIndex(field.Index)
}
