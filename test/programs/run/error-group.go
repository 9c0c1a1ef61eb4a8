package main

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
)

type tasks struct {
	ctx   context.Context
	abort context.CancelFunc
	wg    sync.WaitGroup
	first sync.Once
	err   error
}

func newTasks(parent context.Context) *tasks {
	var t tasks
	t.ctx, t.abort = context.WithCancel(parent)
	return &t
}

func (t *tasks) start(name string, run func(context.Context) error) {
	t.wg.Add(1)
	go func() {
		defer t.wg.Done()
		err := run(t.ctx)
		if err == nil {
			return
		}
		t.first.Do(func() { t.err = fmt.Errorf("%s: %w", name, err) })
		t.abort()
	}()
}

func (t *tasks) finish() error {
	defer t.abort()
	t.wg.Wait()
	return t.err
}

var errDisk = errors.New("disk full")

func main() {
	t := newTasks(context.TODO())
	outcomes := make([]error, 3)
	for i := range outcomes {
		outcome := &outcomes[i]
		t.start(fmt.Sprint("upload", i), func(ctx context.Context) error {
			select {
			case <-time.After(time.Minute):
			case <-ctx.Done():
				*outcome = ctx.Err()
			}
			return *outcome
		})
	}
	t.start("backup", func(context.Context) error { return errDisk })
	err := t.finish()
	fmt.Println(err, errors.Is(err, errDisk), errors.Is(err, context.Canceled))
	fmt.Println(outcomes)
}
