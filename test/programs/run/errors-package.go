package main

import (
	"errors"
	"fmt"
)

var ErrNotFound = errors.New("not found")

type QueryError struct {
	Query string
	Err   error
}

func (e *QueryError) Error() string { return e.Query + ": " + e.Err.Error() }
func (e *QueryError) Unwrap() error { return e.Err }

type status int

func (s status) Error() string        { return fmt.Sprint("status ", int(s)) }
func (s status) Is(target error) bool { return s == 404 && target == ErrNotFound }
func (s status) Retry() bool          { return s >= 500 }

type several []error

func (s several) Error() string { return fmt.Sprintf("%d errors", len(s)) }

func typedNil() error {
	var e *QueryError
	return e
}

func main() {
	err := fmt.Errorf("load user %d: %w", 7, &QueryError{"select", status(404)})
	for e := err; e != nil; e = errors.Unwrap(e) {
		fmt.Printf("%T: %v\n", e, e)
	}
	fmt.Println(errors.Is(err, ErrNotFound), errors.Is(err, status(404)), errors.Is(err, status(500)), errors.Is(nil, nil))

	var query *QueryError
	var retry interface{ Retry() bool }
	var many several
	if errors.As(err, &query) && errors.As(err, &retry) && !errors.As(err, &many) {
		fmt.Println(query.Query, retry.Retry(), many == nil)
	}

	flattened := fmt.Errorf("load: %v", ErrNotFound)
	fmt.Println(errors.Is(flattened, ErrNotFound), errors.Unwrap(flattened), errors.New("a") == errors.New("a"))
	fmt.Println(errors.Is(several{err}, several{err}), typedNil() == nil, typedNil().(*QueryError) == nil)
	fmt.Printf("%T\n", ErrNotFound)
}
