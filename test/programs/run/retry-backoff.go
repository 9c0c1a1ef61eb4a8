package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"time"
)

type temporary struct{ code int }

func (t temporary) Error() string   { return fmt.Sprintf("status %d", t.code) }
func (t temporary) Temporary() bool { return t.code >= 500 }

var logger = log.New(os.Stdout, "[retry] ", 0)

func retry(ctx context.Context, attempts int, operation func() error) (err error) {
	for n := 0; n < attempts; n++ {
		if err = operation(); err == nil {
			return nil
		}
		if t, ok := err.(interface{ Temporary() bool }); !ok || !t.Temporary() {
			return fmt.Errorf("permanent: %w", err)
		}
		delay := time.Duration(float64(500*time.Microsecond) * math.Pow(1.5, float64(n)))
		logger.Printf("%v, waiting %s", err, delay)
		select {
		case <-time.After(delay):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return fmt.Errorf("after %d attempts: %w", attempts, err)
}

func answers(codes ...int) func() error {
	return func() error {
		if len(codes) == 0 {
			return nil
		}
		defer func() { codes = codes[1:] }()
		return temporary{codes[0]}
	}
}

func main() {
	ctx := context.Background()
	logger.Println(retry(ctx, 5, answers(503, 502, 500)))
	logger.Print(retry(ctx, 5, answers(503, 404)))
	err := retry(ctx, 2, answers(500, 501, 502))
	var t temporary
	logger.SetPrefix("")
	logger.Println(err, errors.As(err, &t))
	logger.Println(t.code, errors.Is(err, temporary{501}))
}
