package main

import (
	"context"
	"errors"
	"fmt"
	"time"
)

func query(ctx context.Context, takes time.Duration) error {
	timer := time.NewTimer(takes)
	defer timer.Stop()
	select {
	case <-timer.C:
		return nil
	case <-ctx.Done():
		return fmt.Errorf("query: %w", ctx.Err())
	}
}

func main() {
	outer, cancelOuter := context.WithTimeout(context.Background(), 10*time.Millisecond)
	inner, cancelInner := context.WithTimeout(outer, time.Hour)
	defer cancelInner()
	a, _ := outer.Deadline()
	b, ok := inner.Deadline()
	fmt.Println("the earlier deadline wins:", ok, a.Equal(b))

	err := query(inner, time.Minute)
	fmt.Println(err, errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled))
	cancelOuter()
	fmt.Println(outer.Err())
	if t, ok := outer.Err().(interface{ Timeout() bool }); ok {
		fmt.Println("timeout:", t.Timeout())
	}

	past, cancelPast := context.WithDeadline(context.Background(), time.Now().Add(-time.Second))
	defer cancelPast()
	fmt.Println(past.Err())

	roomy, cancel := context.WithTimeout(context.Background(), time.Minute)
	fmt.Println(query(roomy, time.Millisecond), roomy.Err())
	cancel()
	fmt.Println(query(roomy, time.Minute))
	_, ok = context.TODO().Deadline()
	fmt.Println(ok)
}
