package main

import (
	"context"
	"fmt"
	"sync"
	"time"
)

type node struct {
	name   string
	ctx    context.Context
	cancel context.CancelFunc
}

var nodes []node

func child(name string, parent context.Context) node {
	ctx, cancel := context.WithCancel(parent)
	nodes = append(nodes, node{name, ctx, cancel})
	return nodes[len(nodes)-1]
}

func report() {
	for _, n := range nodes {
		select {
		case <-n.ctx.Done():
			fmt.Printf("%s=%v; ", n.name, n.ctx.Err())
		default:
			fmt.Printf("%s live; ", n.name)
		}
	}
	fmt.Println()
}

func main() {
	root := child("root", context.Background())
	api := child("api", root.ctx)
	child("query", context.WithValue(api.ctx, "user", 7))
	timed, stop := context.WithTimeout(root.ctx, time.Hour)
	defer stop()
	child("job", timed)

	var wg sync.WaitGroup
	for _, n := range nodes {
		wg.Add(1)
		go func(done <-chan struct{}) {
			<-done
			wg.Done()
		}(n.ctx.Done())
	}
	report()
	api.cancel()
	api.cancel()
	child("late", api.ctx)
	report()
	root.cancel()
	wg.Wait()
	report()
	fmt.Println(context.Background().Done() == nil, context.Background().Err())
}
