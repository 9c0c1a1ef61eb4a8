package main

import "fmt"

type entry struct {
	key        string
	value      int
	prev, next *entry
}

type LRU struct {
	root    entry
	index   map[string]*entry
	limit   int
	OnEvict func(key string, value int)
}

func NewLRU(limit int) *LRU {
	c := LRU{index: make(map[string]*entry, limit), limit: limit}
	c.root.prev, c.root.next = &c.root, &c.root
	return &c
}

func (e *entry) unlink() { e.prev.next, e.next.prev = e.next, e.prev }

func (c *LRU) front(e *entry) {
	e.prev, e.next = &c.root, c.root.next
	e.prev.next, e.next.prev = e, e
}

func (c *LRU) Touch(key string) *int {
	e, ok := c.index[key]
	if ok {
		e.unlink()
	} else {
		e = &entry{key: key}
		c.index[key] = e
	}
	c.front(e)
	if oldest := c.root.prev; len(c.index) > c.limit {
		oldest.unlink()
		delete(c.index, oldest.key)
		if c.OnEvict != nil {
			c.OnEvict(oldest.key, oldest.value)
		}
	}
	return &e.value
}

func main() {
	cache := NewLRU(3)
	for i, r := range "abcadbeaab" {
		if i == 5 {
			cache.OnEvict = func(key string, value int) { fmt.Println("evict", key, value) }
		}
		*cache.Touch(string(r)) += i
	}
	for link := &cache.root.next; *link != &cache.root; link = &(*link).next {
		fmt.Println((*link).key, (**link).value)
	}
}
