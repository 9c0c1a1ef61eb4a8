package main

import (
	"fmt"
	"time"
)

func main() {
	for _, d := range []time.Duration{0, 1, 999, 1500, 2500 * time.Microsecond, time.Second, 90 * time.Second,
		-time.Hour - time.Millisecond, 100 * time.Hour, 1<<63 - 1, -1 << 63} {
		fmt.Printf("%v %d %.3f %d\n", d, d, d.Seconds(), d.Milliseconds())
	}
	d := 1*time.Hour + 14*time.Minute + 31*time.Second + 600*time.Millisecond
	fmt.Println(d.Round(time.Second), d.Truncate(time.Minute), d.Round(30*time.Minute))
	fmt.Println(d/time.Minute, int(d/time.Minute), d%time.Minute, d.Minutes(), d.Microseconds(), d.Nanoseconds())
	fmt.Printf("%8v|%-8s|%T|%.2f\n", time.Second, time.Minute, d, d.Hours())

	start := time.Now()
	later := start.Add(d)
	fmt.Println(later.Sub(start), start.Sub(later), start.Before(later), start.After(later))
	fmt.Println(later.Add(-d).Equal(start), time.Until(later) > time.Hour, later.UnixNano()-start.UnixNano())
	var zero time.Time
	fmt.Println(zero.IsZero(), start.IsZero(), zero.Before(start))
}
