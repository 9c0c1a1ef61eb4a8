// Package errors makes errors and looks inside those that wrap others.
package errors

// New makes an error with this text. It equals no other error.
func New(text string) error { return &errorString{text} }

// Unwrap returns the one error that err wraps, or nil.
func Unwrap(err error) error {
	if wrapper, ok := err.(interface{ Unwrap() error }); ok {
		return wrapper.Unwrap()
	}
	return nil
}

// Is reports whether err, or an error that it wraps, equals target or has an Is method that accepts it.
func Is(err, target error) bool {
	if err == nil || target == nil {
		return err == target
	}
	return search(err, func(candidate error) bool {
		if isComparable(target) && candidate == target {
			return true
		}
		judge, ok := candidate.(interface{ Is(error) bool })
		return ok && judge.Is(target)
	})
}

// As looks through err and the errors that it wraps for one that fits *target, and stores it there.
func As(err error, target any) bool {
	if err == nil {
		return false
	}
	checkTarget(target)
	return search(err, func(candidate error) bool {
		if storeIfFits(candidate, target) {
			return true
		}
		judge, ok := candidate.(interface{ As(any) bool })
		return ok && judge.As(target)
	})
}

// Join wraps those of errs that are not nil, with a line for each. With none, it returns nil.
func Join(errs ...error) error {
	var kept []error
	for _, err := range errs {
		if err != nil {
			kept = append(kept, err)
		}
	}
	if kept == nil {
		return nil
	}
	return &joinError{kept}
}

func search(err error, matches func(error) bool) bool {
	for ; err != nil; err = Unwrap(err) {
		if matches(err) {
			return true
		}
		if joined, ok := err.(interface{ Unwrap() []error }); ok {
			for _, part := range joined.Unwrap() {
				if search(part, matches) {
					return true
				}
			}
		}
	}
	return false
}

type errorString struct{ s string }

func (e *errorString) Error() string { return e.s }

type joinError struct{ errs []error }

func (e *joinError) Unwrap() []error { return e.errs }

func (e *joinError) Error() string {
	text := e.errs[0].Error()
	for _, err := range e.errs[1:] {
		text += "\n" + err.Error()
	}
	return text
}

func isComparable(err error) bool
func checkTarget(target any)
func storeIfFits(err error, target any) bool
