package main

import "fmt"

type Node struct {
	Key         string
	Left, Right *Node
}

func (n *Node) Insert(key string) *Node {
	switch {
	case n == nil:
		return &Node{Key: key}
	case key < n.Key:
		n.Left = n.Left.Insert(key)
	case key > n.Key:
		n.Right = n.Right.Insert(key)
	}
	return n
}

func (n *Node) Keys() <-chan string {
	c := make(chan string)
	var visit func(*Node)
	visit = func(n *Node) {
		if n != nil {
			visit(n.Left)
			c <- n.Key
			visit(n.Right)
		}
	}
	go func() {
		visit(n)
		close(c)
	}()
	return c
}

func build(keys ...string) (root *Node) {
	for _, key := range keys {
		root = root.Insert(key)
	}
	return root
}

func firstDifference(a, b *Node) (x, y string, differ bool) {
	as, bs := a.Keys(), b.Keys()
	for {
		x, moreA := <-as
		y, moreB := <-bs
		if x != y || moreA != moreB {
			return x, y, true
		}
		if !moreA {
			break
		}
	}
	return
}

func main() {
	a := build("oak", "elm", "yew", "ash", "fir")
	fmt.Println(firstDifference(a, build("ash", "elm", "fir", "oak", "yew", "elm")))
	fmt.Println(firstDifference(a, build("ash", "oak", "Éa")))
	fmt.Println(firstDifference(nil, a))
}
