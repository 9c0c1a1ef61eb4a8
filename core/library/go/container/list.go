// Package list has a doubly linked list.
package list

// A List is a sequence that can be changed anywhere. Its zero value is empty.
type List struct {
	front, back *Element
	length      int
}

// An Element is one place in a List.
type Element struct {
	next, previous *Element
	owner          *List
	// Value is what the element holds.
	Value any
}

// Next returns the element after e, or nil.
func (e *Element) Next() *Element { return e.next }

// Prev returns the element before e, or nil.
func (e *Element) Prev() *Element { return e.previous }

// New makes an empty List.
func New() *List { return &List{} }

// Init empties l.
func (l *List) Init() *List {
	*l = List{}
	return l
}

// Len counts the elements.
func (l *List) Len() int { return l.length }

// Front returns the first element, or nil.
func (l *List) Front() *Element { return l.front }

// Back returns the last element, or nil.
func (l *List) Back() *Element { return l.back }

// PushFront adds v at the start.
func (l *List) PushFront(v any) *Element { return l.link(&Element{Value: v}, nil) }

// PushBack adds v at the end.
func (l *List) PushBack(v any) *Element { return l.link(&Element{Value: v}, l.back) }

// PushFrontList adds other's values at the start.
func (l *List) PushFrontList(other *List) {
	e := other.back
	for range other.length {
		l.PushFront(e.Value)
		e = e.previous
	}
}

// PushBackList adds other's values at the end.
func (l *List) PushBackList(other *List) {
	e := other.front
	for range other.length {
		l.PushBack(e.Value)
		e = e.next
	}
}

// InsertBefore adds v just before mark. It returns nil if mark is not in l.
func (l *List) InsertBefore(v any, mark *Element) *Element {
	if mark.owner != l {
		return nil
	}
	return l.link(&Element{Value: v}, mark.previous)
}

// InsertAfter adds v just after mark. It returns nil if mark is not in l.
func (l *List) InsertAfter(v any, mark *Element) *Element {
	if mark.owner != l {
		return nil
	}
	return l.link(&Element{Value: v}, mark)
}

// Remove takes e out if it is in l, and returns its value.
func (l *List) Remove(e *Element) any {
	l.unlink(e)
	return e.Value
}

// MoveToFront puts e first, if it is in l.
func (l *List) MoveToFront(e *Element) {
	if l.front != nil {
		l.MoveBefore(e, l.front)
	}
}

// MoveToBack puts e last, if it is in l.
func (l *List) MoveToBack(e *Element) {
	if l.back != nil {
		l.MoveAfter(e, l.back)
	}
}

// MoveBefore puts e just before mark, if both are in l.
func (l *List) MoveBefore(e, mark *Element) {
	if e != mark && mark.owner == l && l.unlink(e) {
		l.link(e, mark.previous)
	}
}

// MoveAfter puts e just after mark, if both are in l.
func (l *List) MoveAfter(e, mark *Element) {
	if e != mark && mark.owner == l && l.unlink(e) {
		l.link(e, mark)
	}
}

func (l *List) link(e, previous *Element) *Element {
	next := l.front
	if previous != nil {
		next = previous.next
	}
	l.join(previous, e)
	l.join(e, next)
	e.owner = l
	l.length++
	return e
}

func (l *List) unlink(e *Element) (wasInside bool) {
	if e.owner != l {
		return false
	}
	l.join(e.previous, e.next)
	e.next, e.previous, e.owner = nil, nil, nil
	l.length--
	return true
}

// join makes two elements neighbours. Nil stands for an end of the list.
func (l *List) join(left, right *Element) {
	if left == nil {
		l.front = right
	} else {
		left.next = right
	}
	if right == nil {
		l.back = left
	} else {
		right.previous = left
	}
}
