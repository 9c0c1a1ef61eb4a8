// Package context tells goroutines when to give up, and carries values for one piece of work.
package context

import (
	"errors"
	"sync"
	"sync/atomic"
	"time"
)

// A Context is cancelled when the one that it was made from is, if not before.
type Context interface {
	// Deadline returns when it will be cancelled, if a time is set.
	Deadline() (deadline time.Time, ok bool)
	// Done returns a channel that is closed on cancellation, or nil if that cannot happen.
	Done() <-chan struct{}
	// Err returns nil until Done is closed, and then Canceled or DeadlineExceeded.
	Err() error
	// Value returns what WithValue set for key, or nil.
	Value(key any) any
}

// A CancelFunc cancels a context. Calls after the first do nothing.
type CancelFunc func()

// A CancelCauseFunc cancels a context and sets what Cause returns.
type CancelCauseFunc func(cause error)

// Canceled is the Err of a context whose cancel function was called.
var Canceled = errors.New("context canceled")

// DeadlineExceeded is the Err of a context whose time ran out.
var DeadlineExceeded error = deadlineExceededError{}

// Background returns the context that others are made from. It is never cancelled.
func Background() Context { return rootContext("context.Background") }

// TODO is Background, for code that is yet to be given a context.
func TODO() Context { return rootContext("context.TODO") }

// WithCancel returns a child of parent, and the function that cancels it.
func WithCancel(parent Context) (ctx Context, cancel CancelFunc) {
	c := newCancelContext(parent)
	c.follow()
	return c, func() { c.cancelAndLeave(Canceled, nil) }
}

// WithCancelCause is WithCancel, whose function takes the reason.
func WithCancelCause(parent Context) (ctx Context, cancel CancelCauseFunc) {
	c := newCancelContext(parent)
	c.follow()
	return c, func(cause error) { c.cancelAndLeave(Canceled, cause) }
}

// WithDeadline returns a child of parent that is cancelled at d, or by the function before that.
func WithDeadline(parent Context, d time.Time) (Context, CancelFunc) {
	return WithDeadlineCause(parent, d, nil)
}

// WithTimeout is WithDeadline, counting from now.
func WithTimeout(parent Context, timeout time.Duration) (Context, CancelFunc) {
	return WithDeadlineCause(parent, time.Now().Add(timeout), nil)
}

// WithTimeoutCause is WithDeadlineCause, counting from now.
func WithTimeoutCause(parent Context, timeout time.Duration, cause error) (Context, CancelFunc) {
	return WithDeadlineCause(parent, time.Now().Add(timeout), cause)
}

// WithDeadlineCause is WithDeadline, with what Cause returns if the time runs out.
func WithDeadlineCause(parent Context, d time.Time, cause error) (Context, CancelFunc) {
	c := newCancelContext(parent)
	if earlier, ok := parent.Deadline(); !ok || !earlier.Before(d) {
		c.deadline, c.hasDeadline = d, true
	}
	c.follow()
	if c.hasDeadline {
		c.startTimer(func() { c.cancelAndLeave(DeadlineExceeded, cause) })
	}
	return c, func() { c.cancelAndLeave(Canceled, nil) }
}

// WithValue returns a child of parent whose Value for key is val.
func WithValue(parent Context, key, val any) Context {
	checkParent(parent)
	if key == nil {
		panic("nil key")
	}
	if !isComparable(key) {
		panic("key is not comparable")
	}
	return &valueContext{parent, key, val}
}

// WithoutCancel returns a context with parent's values that is never cancelled.
func WithoutCancel(parent Context) Context {
	checkParent(parent)
	return &detachedContext{rootContext(nameOf(parent) + ".WithoutCancel"), parent}
}

// Cause returns why c was cancelled: the error given for that, or else c.Err().
func Cause(c Context) error {
	if nearest, ok := c.Value(nearestKey{}).(*cancelContext); ok && nearest.Err() != nil {
		return nearest.outcome.Load().(outcome).cause
	}
	return c.Err()
}

// AfterFunc calls f in a new goroutine once ctx is cancelled, unless stop is called first and returns true.
func AfterFunc(ctx Context, f func()) (stop func() bool) {
	var decided atomic.Bool
	c := newCancelContext(ctx)
	c.onCancel = func() {
		if !decided.Swap(true) {
			go f()
		}
	}
	c.follow()
	return func() bool {
		if decided.Swap(true) {
			return false
		}
		c.cancelAndLeave(Canceled, nil)
		return true
	}
}

type deadlineExceededError struct{}

func (deadlineExceededError) Error() string   { return "context deadline exceeded" }
func (deadlineExceededError) Timeout() bool   { return true }
func (deadlineExceededError) Temporary() bool { return true }

type rootContext string

func (rootContext) Deadline() (time.Time, bool) { return time.Time{}, false }
func (rootContext) Done() <-chan struct{}       { return nil }
func (rootContext) Err() error                  { return nil }
func (rootContext) Value(key any) any           { return nil }
func (c rootContext) String() string            { return string(c) }

type detachedContext struct {
	rootContext
	values Context
}

func (c *detachedContext) Value(key any) any {
	if key == (nearestKey{}) {
		return nil
	}
	return c.values.Value(key)
}

type valueContext struct {
	Context
	key, value any
}

func (c *valueContext) Value(key any) any {
	if key == c.key {
		return c.value
	}
	return c.Context.Value(key)
}

func (c *valueContext) String() string {
	return nameOf(c.Context) + ".WithValue(" + nameOf(c.key) + ", " + nameOf(c.value) + ")"
}

// The Value for a nearestKey is the nearest cancelContext, even from inside a type of the program's own.
type nearestKey struct{}

type outcome struct{ err, cause error }

// Done, Err and Value take no lock, so that goroutines which only watch a context stay independent.
type cancelContext struct {
	parent      Context
	done        chan struct{}
	deadline    time.Time
	hasDeadline bool
	onCancel    func()
	outcome     atomic.Value
	// The context that lists this one among its children, if there is one.
	owner *cancelContext
	// Undoes the AfterFunc of a parent that has such a method.
	stopFollowing func() bool

	lock     sync.Mutex // Guards the rest.
	children map[*cancelContext]bool
	timer    *time.Timer
}

func newCancelContext(parent Context) *cancelContext {
	checkParent(parent)
	return &cancelContext{parent: parent, done: make(chan struct{})}
}

func (c *cancelContext) Done() <-chan struct{} { return c.done }

func (c *cancelContext) Err() error {
	ended, ok := c.outcome.Load().(outcome)
	if ok {
		// The channel is closed just after, and nobody may see the one without the other.
		<-c.done
	}
	return ended.err
}

func (c *cancelContext) Deadline() (time.Time, bool) {
	if c.hasDeadline {
		return c.deadline, true
	}
	return c.parent.Deadline()
}

func (c *cancelContext) Value(key any) any {
	if key == (nearestKey{}) {
		return c
	}
	return c.parent.Value(key)
}

func (c *cancelContext) String() string {
	if c.hasDeadline {
		return nameOf(c.parent) + ".WithDeadline(" + c.deadline.String() + " [" + time.Until(c.deadline).String() + "])"
	}
	return nameOf(c.parent) + ".WithCancel"
}

// follow has c cancelled when its parent is.
func (c *cancelContext) follow() {
	done := c.parent.Done()
	if done == nil {
		return
	}
	if owner, ok := c.parent.Value(nearestKey{}).(*cancelContext); ok && owner.done == done {
		c.owner = owner
		owner.adopt(c)
	} else if err := c.parent.Err(); err != nil {
		c.cancel(err, Cause(c.parent))
	} else if parent, ok := c.parent.(interface{ AfterFunc(func()) func() bool }); ok && usesAfterFuncMethods() {
		c.lock.Lock()
		c.stopFollowing = parent.AfterFunc(func() { c.cancel(c.parent.Err(), Cause(c.parent)) })
		c.lock.Unlock()
	} else {
		go func() {
			select {
			case <-done:
				c.cancel(c.parent.Err(), Cause(c.parent))
			case <-c.done:
			}
		}()
	}
}

func (c *cancelContext) adopt(child *cancelContext) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if ended, ok := c.outcome.Load().(outcome); ok {
		child.cancel(ended.err, ended.cause)
	} else if c.children == nil {
		c.children = map[*cancelContext]bool{child: true}
	} else {
		c.children[child] = true
	}
}

func (c *cancelContext) startTimer(expire func()) {
	left := time.Until(c.deadline)
	if left <= 0 {
		expire()
		return
	}
	c.lock.Lock()
	if c.outcome.Load() == nil {
		c.timer = time.AfterFunc(left, expire)
	}
	c.lock.Unlock()
}

func (c *cancelContext) cancelAndLeave(err, cause error) {
	if !c.cancel(err, cause) {
		return
	}
	if c.stopFollowing != nil {
		c.stopFollowing()
	} else if c.owner != nil {
		c.owner.lock.Lock()
		delete(c.owner.children, c)
		c.owner.lock.Unlock()
	}
}

// cancel reports whether it was the first.
func (c *cancelContext) cancel(err, cause error) bool {
	if c.outcome.Load() != nil && isFree(&c.lock) {
		// It changes nothing, so it takes no lock, which would order it among the others.
		beginOperation()
		endOperation()
		return false
	}
	if cause == nil {
		cause = err
	}
	c.lock.Lock()
	defer c.lock.Unlock()
	if !c.outcome.CompareAndSwap(nil, outcome{err, cause}) {
		return false
	}
	close(c.done)
	for child := range c.children {
		child.cancel(err, cause)
	}
	c.children = nil
	if c.timer != nil {
		c.timer.Stop()
	}
	if c.onCancel != nil {
		c.onCancel()
	}
	return true
}

func checkParent(parent Context) {
	if parent == nil {
		panic("cannot create context from nil parent")
	}
}

func nameOf(value any) string {
	switch value := value.(type) {
	case interface{ String() string }:
		return value.String()
	case string:
		return value
	case nil:
		return "<nil>"
	}
	return typeName(value)
}

// Version 1 traces were recorded with a goroutine for each such parent.
func usesAfterFuncMethods() bool

func isFree(lock *sync.Mutex) bool
func beginOperation()
func endOperation()
func isComparable(key any) bool
func typeName(value any) string
