package main

import (
	"context"
	"fmt"
)

type userKey struct{}
type traceKey struct{}
type name string

type Handler func(ctx context.Context) string

func with(key, value any, next Handler) Handler {
	return func(ctx context.Context) string {
		return next(context.WithValue(ctx, key, value))
	}
}

// detached keeps the values of a context but not its end.
type detached struct{ context.Context }

func (detached) Done() <-chan struct{} { return nil }
func (detached) Err() error            { return nil }

// gate is a context of the program's own that ends when its channel closes.
type gate struct {
	context.Context
	shut chan struct{}
}

func (g gate) Done() <-chan struct{} { return g.shut }
func (g gate) Err() error {
	select {
	case <-g.shut:
		return context.Canceled
	default:
		return nil
	}
}

func main() {
	show := func(ctx context.Context) string {
		trace, ok := ctx.Value(traceKey{}).(int)
		return fmt.Sprintln(ctx.Value(userKey{}), trace, ok, ctx.Value(name("k")), ctx.Value("k"))
	}
	background := context.Background()
	fmt.Print(show(background))
	fmt.Print(with(userKey{}, "outer", with(traceKey{}, 9, with(userKey{}, "inner", with(name("k"), 1.5, show))))(background))

	parent, cancel := context.WithCancel(context.WithValue(background, userKey{}, "kept"))
	survivor, stop := context.WithCancel(detached{parent})
	defer stop()
	cancel()
	fmt.Println(parent.Err(), survivor.Err(), survivor.Value(userKey{}))

	g := gate{background, make(chan struct{})}
	below, release := context.WithCancel(g)
	defer release()
	close(g.shut)
	<-below.Done()
	fmt.Println(below.Err())
}
