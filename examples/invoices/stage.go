package invoices

import (
	"context"
	"iter"

	"golang.org/x/sync/errgroup"
)

// Stage is one step of a pipeline: a goroutine, and the channel of its results.
type Stage[T any] struct {
	results chan T
}

// Map starts a stage that converts each input, in order.
func Map[In, Out any](ctx context.Context, group *errgroup.Group, inputs []In, convert func(In) Out) Stage[Out] {
	results := make(chan Out, len(inputs))
	group.Go(func() error {
		defer close(results)
		for _, input := range inputs {
			if err := ctx.Err(); err != nil {
				return err
			}
			results <- convert(input)
		}
		return nil
	})
	return Stage[Out]{results}
}

// All yields the results as they come.
func (s Stage[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for result := range s.results {
			if !yield(result) {
				return
			}
		}
	}
}
