// Package sync has locks and other ways for goroutines to wait for each other. None may be copied once used.
package sync

// A Locker can be locked and unlocked.
type Locker interface {
	Lock()
	Unlock()
}

// A Mutex is held by one goroutine at a time. Its zero value is unlocked.
type Mutex struct {
	_  noCopy
	mu mutexState
}

// These two, and sema, are only so that a Mutex prints as in Go.
type noCopy struct{}

type mutexState struct {
	state int32 // The goroutine that holds it, or 0.
	sema  uint32
}

// Lock waits until m is free, and takes it. A goroutine that already holds m waits for ever.
func (m *Mutex) Lock()

// TryLock takes m if it is free, and reports whether it was.
func (m *Mutex) TryLock() bool

// Unlock frees m. It is a fatal error if m is not locked.
func (m *Mutex) Unlock()

// An RWMutex is held by one writer or by any number of readers. A waiting writer keeps new readers out.
type RWMutex struct {
	writer  int // The goroutine that holds it, or waits for the readers to leave, or 0.
	writing bool
	readers int
}

// Lock waits until nobody holds rw, and takes it for writing.
func (rw *RWMutex) Lock() {
	rw.claim()
	rw.awaitReaders()
}

// TryLock takes rw for writing if it is free, and reports whether it was.
func (rw *RWMutex) TryLock() bool

// Unlock ends a Lock. It is a fatal error if there was none.
func (rw *RWMutex) Unlock()

// RLock waits until no writer holds rw or waits for it, and takes it for reading.
func (rw *RWMutex) RLock()

// TryRLock takes rw for reading if that needs no wait, and reports whether it did.
func (rw *RWMutex) TryRLock() bool

// RUnlock ends one RLock. It is a fatal error if there was none.
func (rw *RWMutex) RUnlock()

// RLocker returns a Locker whose methods are rw's RLock and RUnlock.
func (rw *RWMutex) RLocker() Locker { return readLocker{rw} }

func (rw *RWMutex) claim()
func (rw *RWMutex) awaitReaders()

type readLocker struct{ lock *RWMutex }

func (r readLocker) Lock()   { r.lock.RLock() }
func (r readLocker) Unlock() { r.lock.RUnlock() }

// A WaitGroup counts unfinished work.
type WaitGroup struct{ counter int }

// Add changes the counter, and panics if it would be negative. Call it before starting the goroutine.
func (wg *WaitGroup) Add(delta int)

// Done takes one from the counter.
func (wg *WaitGroup) Done()

// Wait returns once all that was added is done.
func (wg *WaitGroup) Wait()

// Go runs f in a new goroutine, which is counted until f returns.
func (wg *WaitGroup) Go(f func()) {
	wg.Add(1)
	go func() {
		defer func() { wg.leave(recover()) }()
		f()
	}()
}

// leave counts down after a return or a Goexit. After a panic, that would let main return before it is reported.
func (wg *WaitGroup) leave(cause any) {
	if cause == nil {
		wg.Done()
		return
	}
	panic(cause)
}

// A Once runs one function, one time.
type Once struct {
	done bool
	m    Mutex
}

// Do calls f if this is the first Do. The others wait until that call has ended.
func (o *Once) Do(f func()) {
	beginOperation()
	if load(&o.done) {
		return
	}
	o.m.Lock()
	defer o.m.Unlock()
	if !load(&o.done) {
		defer store(&o.done, true)
		f()
	}
}

// OnceFunc returns a function that calls f only the first time. If f panics, so does every call.
func OnceFunc(f func()) func() {
	var once Once
	var cause any
	return func() {
		once.Do(func() {
			defer func() {
				if cause = recover(); cause != nil {
					panic(cause)
				}
			}()
			f()
		})
		if cause != nil {
			panic(cause)
		}
	}
}

// These let other goroutines run first, and do nothing else.
func beginOperation()
func endOperation()

func load(flag *bool) bool
func store(flag *bool, value bool)

// A Cond lets goroutines wait until they are told that something guarded by L has changed.
type Cond struct {
	// L must be held to call Wait.
	L       Locker
	waiters waitList
}

// NewCond makes a Cond with this lock.
func NewCond(l Locker) *Cond { return &Cond{L: l} }

// Wait unlocks c.L, blocks until a later Signal or Broadcast, and locks c.L again.
func (c *Cond) Wait() {
	place := c.waiters.join()
	c.L.Unlock()
	place.await()
	c.L.Lock()
}

// Signal wakes the goroutine that has waited longest. If none waits, the signal is lost.
func (c *Cond) Signal() { c.waiters.wake(false) }

// Broadcast wakes every goroutine that waits.
func (c *Cond) Broadcast() { c.waiters.wake(true) }

type waitList struct {
	first, last *waiter
	uses        int
}

type waiter struct {
	woken bool
	next  *waiter
}

func (l *waitList) join() *waiter
func (l *waitList) wake(all bool)
func (w *waiter) await()
