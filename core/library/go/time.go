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
