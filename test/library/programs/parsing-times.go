// Times that are written and read again, and text that is no time.
package main

import (
	"fmt"
	"time"
)

func main() {
	layouts := []string{
		time.Layout, time.ANSIC, time.UnixDate, time.RFC822Z, time.RFC850, time.RFC1123Z, time.RFC3339,
		time.RFC3339Nano, time.Kitchen, time.StampMilli, "January 2, 2006 3:4:5pm", "2006 002", "20060102150405-07",
	}
	for _, moment := range []time.Time{
		time.Date(2024, 2, 29, 0, 5, 9, 120_000_000, time.UTC),
		time.Date(1975, 12, 3, 12, 59, 0, 0, time.FixedZone("NST", -12600)),
		time.Date(2001, 5, 17, 21, 0, 31, 7, time.FixedZone("EET", 7200)),
	} {
		for _, layout := range layouts {
			parsed, err := time.Parse(layout, moment.Format(layout))
			fmt.Println(parsed.Format(time.RFC3339Nano), err)
		}
	}
	for _, text := range []string{
		"2023-01-02 03:04:05.25", "2023-01-02  3:04:05", "", "soon", "2023/01/02", "2023-13-02 03:04:05",
		"2023-02-29 03:04:05", "2023-01-02 24:04:05", "2023-01-02 03:04:05 x", "2023-01-02",
	} {
		fmt.Println(time.Parse("2006-01-02 15:04:05", text))
	}
}
