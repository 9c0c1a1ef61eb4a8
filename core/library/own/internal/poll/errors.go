package poll

import (
	"errors"
	"internal/kernel"
	"syscall"
)

// The errors that os and net pass on to programs.
var (
	ErrFileClosing            = errors.New("use of closed file")
	ErrNoDeadline             = errors.New("file type does not support deadline")
	ErrNetClosing             = errNetClosing{}
	ErrDeadlineExceeded error = new(DeadlineExceededError)
)

type errNetClosing struct{}

func (errNetClosing) Error() string   { return "use of closed network connection" }
func (errNetClosing) Timeout() bool   { return false }
func (errNetClosing) Temporary() bool { return false }

type DeadlineExceededError struct{}

func (*DeadlineExceededError) Error() string   { return "i/o timeout" }
func (*DeadlineExceededError) Timeout() bool   { return true }
func (*DeadlineExceededError) Temporary() bool { return true }

func errorOf(number kernel.Errno, isFile bool) error {
	switch {
	case number == 0:
		return nil
	case number == kernel.TimedOut:
		return ErrDeadlineExceeded
	case number != kernel.Cancelled:
		return syscall.Errno(number)
	case isFile:
		return ErrFileClosing
	}
	return ErrNetClosing
}
