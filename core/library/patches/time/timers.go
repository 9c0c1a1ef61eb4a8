package time

// A Timer fires once.
type Timer struct {
	// C is sent the time of firing.
	C     <-chan Time
	alarm *alarm
}

// NewTimer starts a Timer that fires after d.
func NewTimer(d Duration) *Timer {
	a := newAlarm(make(chan Time, 1), nil)
	a.start(d, timer)
	return &Timer{a.channel, a}
}

// AfterFunc starts a Timer that calls f in a new goroutine after d.
func AfterFunc(d Duration, f func()) *Timer {
	a := newAlarm(nil, f)
	a.start(d, timer)
	return &Timer{nil, a}
}

// Stop keeps t from firing, and reports whether it was in time. From Go 1.23, it takes back a value that has not
// been received, and is then in time too.
func (t *Timer) Stop() bool {
	if t.alarm == nil {
		panic("time: Stop called on uninitialized Timer")
	}
	return t.alarm.cancel()
}

// Reset stops t, makes it fire after d, and returns what Stop would have.
func (t *Timer) Reset(d Duration) bool {
	if t.alarm == nil {
		panic("time: Reset called on uninitialized Timer")
	}
	return t.alarm.restart(d, timer)
}

// A Ticker fires at intervals.
type Ticker struct {
	// C is sent the time of each tick. Ticks are dropped while one has not been received.
	C     <-chan Time
	alarm *alarm
}

// NewTicker starts a Ticker with period d, which must be positive.
func NewTicker(d Duration) *Ticker {
	if d <= 0 {
		panic("non-positive interval for NewTicker")
	}
	a := newAlarm(make(chan Time, 1), nil)
	a.start(d, ticker)
	return &Ticker{a.channel, a}
}

// Stop ends the ticks. It does not close t.C.
func (t *Ticker) Stop() {
	if t.alarm != nil {
		t.alarm.cancel()
	}
}

// Reset starts t again with period d, which must be positive.
func (t *Ticker) Reset(d Duration) {
	if d <= 0 {
		panic("non-positive interval for Ticker.Reset")
	}
	if t.alarm == nil {
		panic("time: Reset called on uninitialized Ticker")
	}
	t.alarm.restart(d, ticker)
}

// An alarm has a goroutine of the machine's own for each start. The next start or stop dismisses it.
type alarm struct {
	generation int
	pending    bool
	sending    bool // It has rung, and its value is on the way to the channel.

	channel   chan Time
	takesBack bool // Stopping it empties the channel, as from Go 1.23.
	bubbled   bool // It goes by the clock of a synctest bubble.
	call      func()
}

// A ringer is what an alarm's goroutine runs.
type ringer func(a *alarm, generation int, due int64, period Duration)

func (a *alarm) cancel() (inTime bool) {
	if !a.takesBack {
		return a.stop()
	}
	wasPending := a.stopBetweenSends()
	select {
	case <-a.channel:
		return true
	default:
		return wasPending
	}
}

func (a *alarm) restart(d Duration, ring ringer) (inTime bool) {
	if !a.takesBack {
		return a.start(d, ring)
	}
	inTime = a.cancel()
	a.start(d, ring)
	return inTime
}

func timer(a *alarm, generation int, due int64, _ Duration) {
	if !a.await(generation, due) {
		return
	}
	if a.channel == nil {
		go a.call()
		return
	}
	select {
	case a.channel <- Now():
	default:
	}
	a.sent()
}

func ticker(a *alarm, generation int, due int64, period Duration) {
	for ; a.await(generation, due); due = nextTick(due, period) {
		select {
		case a.channel <- Now():
			a.sent()
		default:
			a.sent()
			// Every tick until then would be dropped too.
			a.awaitRoom(generation)
		}
	}
}

func newAlarm(channel chan Time, call func()) *alarm
func (a *alarm) start(d Duration, ring ringer) (wasPending bool)
func (a *alarm) stop() (wasPending bool)
func (a *alarm) stopBetweenSends() (wasPending bool)
func (a *alarm) await(generation int, due int64) (rings bool)
func (a *alarm) sent()
func (a *alarm) awaitRoom(generation int)
func nextTick(due int64, period Duration) int64
