// A deferred cancel runs on every path.
package main

import (
	"context"
	"errors"
	"fmt"
)

func rows(ctx context.Context, values ...int) <-chan int {
	out := make(chan int)
	go func() {
		defer close(out)
		for _, v := range values {
			select {
			case out <- v:
			case <-ctx.Done():
				return
			}
		}
	}()
	return out
}

func sum(values ...int) (int, error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	total := 0
	for v := range rows(ctx, values...) {
		if v < 0 {
			return 0, errors.New("negative row")
		}
		total += v
	}
	return total, nil
}

func main() {
	fmt.Println(sum(1, -2, 3))
}
