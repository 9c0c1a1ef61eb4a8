package time

// A Time is an instant. Its zero value is the start of year 1.
type Time struct {
	seconds     int64
	nanoseconds int
	location    *Location // Nil for UTC.
}

const (
	secondsPerDay = 24 * 60 * 60
	unixEpoch     = 719162 * secondsPerDay
)

// Now reads the virtual clock, which starts at 2009-11-10 23:00:00 UTC.
func Now() Time

// Since returns the time that has passed since t.
func Since(t Time) Duration { return Now().Sub(t) }

// Until returns the time that is left before t.
func Until(t Time) Duration { return t.Sub(Now()) }

// Unix returns the time that is this long after the start of 1970.
func Unix(sec int64, nsec int64) Time { return Time{seconds: unixEpoch + sec}.Add(Duration(nsec)) }

// UnixMilli is like Unix, for milliseconds.
func UnixMilli(msec int64) Time { return Unix(msec/1e3, msec%1e3*1e6) }

// UnixMicro is like Unix, for microseconds.
func UnixMicro(usec int64) Time { return Unix(usec/1e6, usec%1e6*1e3) }

// Date returns the time with these parts. One that is out of range runs over into the next.
func Date(year int, month Month, day, hour, min, sec, nsec int, loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Date")
	}
	seconds := daysSinceYearOne(year, month, day)*secondsPerDay + hour*3600 + min*60 + sec - loc.offset
	return Time{seconds: int64(seconds)}.Add(Duration(nsec)).In(loc)
}

// Parse reads a time that is written as Format writes it with this layout. With no zone, it is in UTC.
func Parse(layout, value string) (Time, error) {
	seconds, nanoseconds, zone, offset, problem := parseTime(layout, value)
	if problem != "" {
		return Time{}, errors.New(problem)
	}
	t := Time{seconds - int64(offset), nanoseconds, nil}
	if offset != 0 || zone != "" && zone != "UTC" {
		t.location = FixedZone(zone, offset)
	}
	return t, nil
}

// Add returns the time that is d after t.
func (t Time) Add(d Duration) Time {
	t.seconds += int64(d / Second)
	if t.nanoseconds += int(d % Second); t.nanoseconds < 0 {
		t.seconds, t.nanoseconds = t.seconds-1, t.nanoseconds+1e9
	} else if t.nanoseconds >= 1e9 {
		t.seconds, t.nanoseconds = t.seconds+1, t.nanoseconds-1e9
	}
	return t
}

// AddDate moves t through the calendar.
func (t Time) AddDate(years int, months int, days int) Time {
	year, month, day := t.Date()
	return Date(year+years, month+Month(months), day+days, 0, 0, t.intoDay(), t.nanoseconds, t.Location())
}

// Sub returns how long after u t is.
func (t Time) Sub(u Time) Duration

// After reports whether t is later than u.
func (t Time) After(u Time) bool { return t.Sub(u) > 0 }

// Before reports whether t is earlier than u.
func (t Time) Before(u Time) bool { return t.Sub(u) < 0 }

// Equal reports whether t and u are the same instant, in whatever zones.
func (t Time) Equal(u Time) bool { return t.Sub(u) == 0 }

// Compare returns -1, 0 or 1 as t is before, at or after u.
func (t Time) Compare(u Time) int { return int(max(-1, min(1, t.Sub(u)))) }

// IsZero reports whether t is the instant of the zero Time.
func (t Time) IsZero() bool { return t.Equal(Time{}) }

// Truncate rounds t down to a multiple of d since the zero Time.
func (t Time) Truncate(d Duration) Time {
	if d <= 0 {
		return t
	}
	return t.Add(-t.excess(d))
}

// Round rounds t to the nearest multiple of d since the zero Time. Halves go up.
func (t Time) Round(d Duration) Time {
	if d <= 0 {
		return t
	}
	return t.Add(d / 2).Truncate(d)
}

// Unix returns the seconds since the start of 1970.
func (t Time) Unix() int64 { return t.seconds - unixEpoch }

// UnixMilli returns the milliseconds since the start of 1970.
func (t Time) UnixMilli() int64 { return t.Unix()*1e3 + int64(t.nanoseconds/1e6) }

// UnixMicro returns the microseconds since the start of 1970.
func (t Time) UnixMicro() int64 { return t.Unix()*1e6 + int64(t.nanoseconds/1e3) }

// UnixNano returns the nanoseconds since the start of 1970.
func (t Time) UnixNano() int64 { return t.Unix()*1e9 + int64(t.nanoseconds) }

// Date returns t's place in the calendar.
func (t Time) Date() (year int, month Month, day int) {
	year, month, day, _ = civilDate(t.zoned())
	return year, month, day
}

// Year returns t's year.
func (t Time) Year() int {
	year, _, _ := t.Date()
	return year
}

// Month returns t's month.
func (t Time) Month() Month {
	_, month, _ := t.Date()
	return month
}

// Day returns t's day of the month.
func (t Time) Day() int {
	_, _, day := t.Date()
	return day
}

// YearDay returns t's day of the year, from 1.
func (t Time) YearDay() int {
	_, _, _, day := civilDate(t.zoned())
	return day
}

// Weekday returns t's day of the week.
func (t Time) Weekday() Weekday { return Weekday((daysSinceYearOne(t.Date())%7 + 8) % 7) }

// Clock returns t's time of day.
func (t Time) Clock() (hour, min, sec int) { return t.Hour(), t.Minute(), t.Second() }

// Hour returns t's hour, from 0 to 23.
func (t Time) Hour() int { return t.intoDay() / 3600 }

// Minute returns t's minute within the hour.
func (t Time) Minute() int { return t.intoDay() / 60 % 60 }

// Second returns t's second within the minute.
func (t Time) Second() int { return t.intoDay() % 60 }

// Nanosecond returns t's nanosecond within the second.
func (t Time) Nanosecond() int { return t.nanoseconds }

// In returns the same instant in another zone.
func (t Time) In(loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Time.In")
	}
	if t.location = loc; loc == UTC {
		t.location = nil
	}
	return t
}

// UTC returns the same instant in UTC.
func (t Time) UTC() Time { return t.In(UTC) }

// Local returns the same instant in the local zone.
func (t Time) Local() Time { return t.In(Local) }

// Location returns t's zone.
func (t Time) Location() *Location {
	if t.location == nil {
		return UTC
	}
	return t.location
}

// Zone returns the name of t's zone, and its seconds east of UTC.
func (t Time) Zone() (name string, offset int) { return t.Location().name, t.Location().offset }

// Format writes t the way that layout writes 15:04:05 on Monday 2 January 2006, in zone MST (-0700).
func (t Time) Format(layout string) string {
	name, offset := t.Zone()
	return formatTime(layout, t.zoned(), t.nanoseconds, name, offset)
}

// String returns text such as "2009-11-10 23:00:01.5 +0000 UTC".
func (t Time) String() string { return t.Format("2006-01-02 15:04:05.999999999 -0700 MST") }

func (t Time) zoned() int64 { return t.seconds + int64(t.Location().offset) }
func (t Time) intoDay() int { return int(t.zoned()%secondsPerDay+secondsPerDay) % secondsPerDay }

func (t Time) excess(multiple Duration) Duration
func civilDate(seconds int64) (year int, month Month, day, yearDay int)
func daysSinceYearOne(year int, month Month, day int) int
func formatTime(layout string, seconds int64, nanoseconds int, zone string, offset int) string
func parseTime(layout, text string) (seconds int64, nanoseconds int, zone string, offset int, problem string)

// Layouts for Format and Parse.
const (
	Layout      = "01/02 03:04:05PM '06 -0700"
	ANSIC       = "Mon Jan _2 15:04:05 2006"
	UnixDate    = "Mon Jan _2 15:04:05 MST 2006"
	RFC822      = "02 Jan 06 15:04 MST"
	RFC822Z     = "02 Jan 06 15:04 -0700"
	RFC850      = "Monday, 02-Jan-06 15:04:05 MST"
	RFC1123     = "Mon, 02 Jan 2006 15:04:05 MST"
	RFC1123Z    = "Mon, 02 Jan 2006 15:04:05 -0700"
	RFC3339     = "2006-01-02T15:04:05Z07:00"
	RFC3339Nano = "2006-01-02T15:04:05.999999999Z07:00"
	Kitchen     = "3:04PM"
	Stamp       = "Jan _2 15:04:05"
	StampMilli  = Stamp + ".000"
	StampMicro  = Stamp + ".000000"
	StampNano   = Stamp + ".000000000"
	DateOnly    = "2006-01-02"
	TimeOnly    = "15:04:05"
	DateTime    = DateOnly + " " + TimeOnly
)

// A Location is a time zone with a fixed offset.
type Location struct {
	name   string
	offset int
}

// UTC is the zone with no offset.
var UTC = &Location{name: "UTC"}

// Local is UTC on every computer, so that a run can be repeated anywhere.
var Local = UTC

// FixedZone makes a zone that is offset seconds east of UTC.
func FixedZone(name string, offset int) *Location { return &Location{name, offset} }

// String returns the zone's name.
func (l *Location) String() string { return l.name }

// A Month counts from January, which is 1.
type Month int

// The months.
const (
	January Month = iota + 1
	February
	March
	April
	May
	June
	July
	August
	September
	October
	November
	December
)

// String returns the month's English name.
func (m Month) String() string {
	if m < January || m > December {
		return "%!Month(" + decimal(uint64(m)) + ")"
	}
	return Date(1, m, 1, 0, 0, 0, 0, UTC).Format("January")
}

// A Weekday counts from Sunday, which is 0.
type Weekday int

// The days of the week.
const (
	Sunday Weekday = iota
	Monday
	Tuesday
	Wednesday
	Thursday
	Friday
	Saturday
)

// String returns the day's English name.
func (d Weekday) String() string {
	if d < Sunday || d > Saturday {
		return "%!Weekday(" + decimal(uint64(d)) + ")"
	}
	return Date(1, January, int(d), 0, 0, 0, 0, UTC).Format("Monday")
}

func decimal(value uint64) string
