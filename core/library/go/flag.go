// Package flag declares command-line flags. Each keeps its default: only Go's own library can set one.
package flag

import (
	"os"
	"time"
)

var parsed bool

// Parse ends the run if the program was given a flag.
func Parse() {
	if len(os.Args) > 1 && len(os.Args[1]) > 1 && os.Args[1][0] == '-' {
		refuse(os.Args[1])
	}
	parsed = true
}

func refuse(given string)

// Parsed reports whether Parse has been called.
func Parsed() bool { return parsed }

// Args returns the program's arguments.
func Args() []string { return os.Args[min(1, len(os.Args)):] }

// Arg returns argument i, or "" if there is none.
func Arg(i int) string {
	if all := Args(); 0 <= i && i < len(all) {
		return all[i]
	}
	return ""
}

// NArg counts the arguments.
func NArg() int { return len(Args()) }

// NFlag returns 0.
func NFlag() int { return 0 }

// Bool returns a new variable that holds value.
func Bool(name string, value bool, usage string) *bool { return &value }

// BoolVar sets *p to value.
func BoolVar(p *bool, name string, value bool, usage string) { *p = value }

// Int returns a new variable that holds value.
func Int(name string, value int, usage string) *int { return &value }

// IntVar sets *p to value.
func IntVar(p *int, name string, value int, usage string) { *p = value }

// Int64 returns a new variable that holds value.
func Int64(name string, value int64, usage string) *int64 { return &value }

// Int64Var sets *p to value.
func Int64Var(p *int64, name string, value int64, usage string) { *p = value }

// Uint returns a new variable that holds value.
func Uint(name string, value uint, usage string) *uint { return &value }

// UintVar sets *p to value.
func UintVar(p *uint, name string, value uint, usage string) { *p = value }

// Uint64 returns a new variable that holds value.
func Uint64(name string, value uint64, usage string) *uint64 { return &value }

// Uint64Var sets *p to value.
func Uint64Var(p *uint64, name string, value uint64, usage string) { *p = value }

// Float64 returns a new variable that holds value.
func Float64(name string, value float64, usage string) *float64 { return &value }

// Float64Var sets *p to value.
func Float64Var(p *float64, name string, value float64, usage string) { *p = value }

// String returns a new variable that holds value.
func String(name string, value string, usage string) *string { return &value }

// StringVar sets *p to value.
func StringVar(p *string, name string, value string, usage string) { *p = value }

// Duration returns a new variable that holds value.
func Duration(name string, value time.Duration, usage string) *time.Duration { return &value }

// DurationVar sets *p to value.
func DurationVar(p *time.Duration, name string, value time.Duration, usage string) { *p = value }
