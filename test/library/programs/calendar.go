// Dates, layouts and durations.
package main

import (
	"fmt"
	"math"
	"time"
)

func main() {
	times := []time.Time{
		{},
		time.Unix(0, -1).UTC(),
		time.UnixMilli(1257894000123).UTC(),
		time.Date(2024, 2, 29, 12, 5, 9, 120000, time.UTC),
		time.Date(1999, 14, 35, 25, -3, 61, 0, time.FixedZone("IST", 19800)),
		time.Date(2400, 12, 31, 0, 0, 0, 999999999, time.FixedZone("", -3*3600)),
	}
	layouts := []string{
		time.Layout, time.ANSIC, time.UnixDate, time.RFC822Z, time.RFC850, time.RFC1123, time.RFC3339Nano, time.Kitchen,
		time.StampMicro, "January Janet Month 1/2 3:4:5 pm 002 __2 _2006 05,000 05.99 Z07 -07:00:00 x.0001",
	}
	for _, t := range times {
		for _, layout := range layouts {
			fmt.Println(t.Format(layout))
		}
		fmt.Println(t, t.Unix(), t.UnixMilli(), t.Weekday(), t.YearDay(), t.IsZero(), t.Nanosecond(), t.Location(), t.UTC())
		fmt.Println(t.Date())
		fmt.Println(t.Clock())
		fmt.Println(t.AddDate(1, -3, 40), t.Add(-90*time.Minute-1), t.Truncate(time.Hour), t.Round(7*time.Millisecond))
		for _, u := range times {
			fmt.Println(t.Sub(u), t.Before(u), t.After(u), t.Equal(u))
		}
	}
	fmt.Println(time.Month(0), time.December, time.Weekday(7), time.Sunday, time.Saturday)

	for _, d := range []time.Duration{0, 1, 999, 1001, 1500000, -2500 * time.Millisecond, 10 * time.Second, time.Minute, 100*time.Hour + 1, math.MaxInt64, math.MinInt64} {
		fmt.Println(d, d.Seconds(), d.Hours(), d.Milliseconds(), d.Abs(), d.Round(time.Second), d.Round(0), d.Truncate(time.Microsecond))
	}
	for _, text := range []string{"", "0", "-0", "5", "1h30m", "-1.5s", "+.5ms", "1.us", "3µs", "1d", "s", ".s", "1h5", "1.2.3s", "2562048h", "0.000000001s"} {
		fmt.Println(time.ParseDuration(text))
	}
}
