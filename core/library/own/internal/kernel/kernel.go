//revgo:norace

// Package kernel is the Linux that a debugged program runs on: descriptors, files, sockets and signals.
//
// Its state is ordinary Go memory, so it is undone like the program's own. It takes no locks, because its code is
// interrupted only where it sends, receives or waits. Two goroutines depend on each other only if one writes a
// variable that the other uses, so nothing that all calls pass through may ever be written.
package kernel

// A table gives every key a variable of its own, which exists from the start of the run. Unlike a map, it does not
// make the users of one key depend on those of another.
type table struct{ _ int }

// A series hands out numbers without making those who draw them depend on each other.
type series struct{ _ int }

// next returns a number that it has not returned before, from 1.
func (s *series) next() int

// An event is something that a goroutine can wait for. To the race detector, announcing it is a release and
// counting it is an acquire.
type event struct{ times int }

func (e *event) count() int
func (e *event) announce()

// await returns once the count is no longer seen.
func (e *event) await(seen int)
func (e *event) awaitUntil(seen int, deadline int64)

// Now returns the virtual nanoseconds since the run started.
func Now() int64

// WallClock returns the virtual nanoseconds since 1970.
func WallClock() int64

// CannotRun ends the run, or skips the test, with a message that names the thing.
func CannotRun(thing string)

// A Patience says how long calls may wait. A call that is given none waits for ever, or not at all if its file is in
// non-blocking mode. After changing one, call Wake.
type Patience struct {
	deadline    int64
	hasDeadline bool
	cancelled   bool
	immediate   bool
	changed     event
}

// SetDeadline makes calls fail with TimedOut from this reading of Now. With on false, they no longer do.
func (p *Patience) SetDeadline(deadline int64, on bool) {
	p.deadline, p.hasDeadline = deadline, on
	p.changed.announce()
}

// Cancel makes calls fail with Cancelled.
func (p *Patience) Cancel() {
	p.cancelled = true
	p.changed.announce()
}

// Check returns why a call may not go on, if there is a reason.
func (p *Patience) Check() Errno {
	switch {
	case p.cancelled:
		p.changed.count()
		return Cancelled
	case p.hasDeadline && Now() >= p.deadline:
		p.changed.count()
		return TimedOut
	}
	return 0
}

// wait blocks until the event's count is no longer seen, or it is time to give up.
func (p *Patience) wait(e *event, seen int) Errno {
	switch {
	case p.immediate:
		return EAGAIN
	case p.hasDeadline:
		e.awaitUntil(seen, p.deadline)
	default:
		e.await(seen)
	}
	return p.Check()
}
