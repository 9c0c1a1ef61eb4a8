// Package time measures and waits on a virtual clock, which jumps ahead when no goroutine can run.
package time

import "errors"

// Sleep pauses the goroutine for d.
func Sleep(d Duration)

// After returns a channel that is sent the time once d has passed.
func After(d Duration) <-chan Time { return NewTimer(d).C }

// Tick returns the channel of a Ticker that cannot be stopped, or nil if d is not positive.
func Tick(d Duration) <-chan Time {
	if d <= 0 {
		return nil
	}
	return NewTicker(d).C
}

// A Timer fires once.
type Timer struct {
	// C is sent the time of firing. It has room for one value.
	C     <-chan Time
	alarm *alarm
}

// NewTimer starts a Timer that fires after d.
func NewTimer(d Duration) *Timer {
	a := &alarm{channel: make(chan Time, 1)}
	a.start(d, timer)
	return &Timer{a.channel, a}
}

// AfterFunc starts a Timer that calls f in a new goroutine after d.
func AfterFunc(d Duration, f func()) *Timer {
	a := &alarm{call: f}
	a.start(d, timer)
	return &Timer{nil, a}
}

// Stop keeps t from firing, and reports whether it was in time. A value already sent stays in t.C.
func (t *Timer) Stop() bool {
	if t.alarm == nil {
		panic("time: Stop called on uninitialized Timer")
	}
	return t.alarm.stop()
}

// Reset makes t fire after d, and reports whether it had yet to fire. A value already sent stays in t.C.
func (t *Timer) Reset(d Duration) bool {
	if t.alarm == nil {
		panic("time: Reset called on uninitialized Timer")
	}
	return t.alarm.start(d, timer)
}

// A Ticker fires at intervals.
type Ticker struct {
	// C is sent the time of each tick. It has room for one, and ticks that find it full are dropped.
	C     <-chan Time
	alarm *alarm
}

// NewTicker starts a Ticker with period d, which must be positive.
func NewTicker(d Duration) *Ticker {
	if d <= 0 {
		panic(errors.New("non-positive interval for NewTicker"))
	}
	a := &alarm{channel: make(chan Time, 1)}
	a.start(d, ticker)
	return &Ticker{a.channel, a}
}

// Stop ends the ticks. It does not close t.C.
func (t *Ticker) Stop() {
	if t.alarm != nil {
		t.alarm.stop()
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
	t.alarm.start(d, ticker)
}

// An alarm has a goroutine of the machine's own for each start. The next start or stop dismisses it.
type alarm struct {
	generation int
	pending    bool
	channel    chan Time
	call       func()
}

func timer(a *alarm, generation int, due float64, _ Duration) {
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
}

func ticker(a *alarm, generation int, due float64, period Duration) {
	for ; a.await(generation, due); due = nextTick(due, period) {
		select {
		case a.channel <- Now():
		default:
			// Every tick until then would be dropped too.
			a.awaitRoom(generation)
		}
	}
}

func (a *alarm) start(d Duration, ring func(*alarm, int, float64, Duration)) (wasPending bool)
func (a *alarm) stop() (wasPending bool)
func (a *alarm) await(generation int, due float64) (rings bool)
func (a *alarm) awaitRoom(generation int)
func nextTick(due float64, period Duration) float64

// A Duration is a number of nanoseconds.
type Duration int64

// The units of a Duration, as in 3 * time.Second.
const (
	Nanosecond  Duration = 1
	Microsecond Duration = 1e3
	Millisecond Duration = 1e6
	Second      Duration = 1e9
	Minute      Duration = 60e9
	Hour        Duration = 3600e9
)

// ParseDuration reads text such as "250ms" or "-1h30m".
func ParseDuration(s string) (Duration, error) {
	d, problem := parseDuration(s)
	if problem != "" {
		return 0, errors.New(problem)
	}
	return d, nil
}

func parseDuration(text string) (d Duration, problem string)

// String returns text such as "1h2m0.5s" or "250ms".
func (d Duration) String() string

// Nanoseconds returns d as an integer.
func (d Duration) Nanoseconds() int64 { return int64(d) }

// Microseconds returns the whole microseconds in d.
func (d Duration) Microseconds() int64 { return int64(d / Microsecond) }

// Milliseconds returns the whole milliseconds in d.
func (d Duration) Milliseconds() int64 { return int64(d / Millisecond) }

// Seconds returns d in seconds, with a fraction.
func (d Duration) Seconds() float64 { return d.in(Second) }

// Minutes returns d in minutes, with a fraction.
func (d Duration) Minutes() float64 { return d.in(Minute) }

// Hours returns d in hours, with a fraction.
func (d Duration) Hours() float64 { return d.in(Hour) }

func (d Duration) in(unit Duration) float64 { return float64(d/unit) + float64(d%unit)/float64(unit) }

// Abs returns d without its sign.
func (d Duration) Abs() Duration { return max(d, -max(d, -1<<63+1)) }

// Truncate rounds d towards zero, to a multiple of m.
func (d Duration) Truncate(m Duration) Duration {
	if m > 0 {
		d -= d % m
	}
	return d
}

// Round returns the multiple of m that is nearest to d. Halves go away from zero.
func (d Duration) Round(m Duration) Duration {
	inner := d.Truncate(m)
	switch excess := (d - inner).Abs(); {
	case m <= 0 || excess < m-excess:
		return inner
	case d < 0:
		return max(inner, -1<<63+m) - m
	}
	return min(inner, 1<<63-1-m) + m
}
