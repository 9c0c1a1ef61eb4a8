//revgo:norace

package kernel

// A queue carries writes, datagrams or new connections. It is a real channel, so that the debugger shows it and can
// roll back a send. Primitives work it rather than select, which would need a timer and a second channel for every wait.
type queue struct {
	// woken and messages must come first, as the primitives find them there.
	woken    event
	messages any

	// held has been received from the channel, but not yet given to the program.
	held    []any
	waiting int
	// ended says that no more will come.
	ended bool
	// failure is for the next one who would otherwise wait.
	failure Errno
}

type outcome int

// queues.ts numbers these in the same way.
const (
	received outcome = iota
	nothing
	closed
)

// describe tells the debugger what the channel stands for. conduits.ts lists the kinds and roles.
func (q *queue) describe(kind, role, address string)

// put reports whether the queue was still open.
func (q *queue) put(message any) bool
func (q *queue) close()

// take waits for a message, or until the count of woken is no longer seen.
func (q *queue) take(seen int) (any, outcome)
func (q *queue) takeUntil(seen int, deadline int64) (any, outcome)
func (q *queue) takeNow() (any, outcome)

// wake announces woken to those who wait in take.
func (q *queue) wake()

// isEmpty looks at the channel, so that what is sent later depends on the caller.
func (q *queue) isEmpty() bool

// backlog returns how many more messages may be taken without waiting. It is a recorded number and no look: a read
// that takes fewer than there are is as right as one that takes all.
func (q *queue) backlog() int

// fill returns once a message is held or the queue has ended.
func (q *queue) fill(patience *Patience) Errno {
	for {
		seen := q.woken.count()
		if err := patience.Check(); err != 0 {
			return err
		}
		if len(q.held) > 0 || q.ended {
			return 0
		}
		if err := q.failure; err != 0 {
			q.failure = 0
			return err
		}
		if !q.takeOne(seen, patience) && patience.immediate {
			return EAGAIN
		}
	}
}

// takeOne reports whether it got a message, or found the end.
func (q *queue) takeOne(seen int, patience *Patience) bool {
	var message any
	var result outcome
	q.waiting++
	switch {
	case patience.immediate:
		message, result = q.takeNow()
	case patience.hasDeadline:
		message, result = q.takeUntil(seen, patience.deadline)
	default:
		message, result = q.take(seen)
	}
	q.waiting--
	switch result {
	case closed:
		q.ended = true
	case received:
		q.held = append(q.held, message)
		if q.waiting > 0 {
			// The caller may leave some of the message for the others.
			q.wake()
		}
	}
	return result != nothing
}

func (q *queue) drop() {
	if q.held = q.held[1:]; len(q.held) == 0 {
		q.held = nil
	}
}
