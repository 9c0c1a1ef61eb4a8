// Package godebug gives the standard library its GODEBUG settings.
package godebug

import (
	"internal/godebugs"
	"internal/stringslite"
	"syscall"
)

// A Setting is one name in GODEBUG. One that is not documented starts with #.
type Setting struct{ name string }

func New(name string) *Setting { return &Setting{name} }

func (s *Setting) Name() string       { return stringslite.TrimPrefix(s.name, "#") }
func (s *Setting) Undocumented() bool { return s.Name() != s.name }
func (s *Setting) String() string     { return s.Name() + "=" + s.Value() }

// IncNonDefault does nothing, as there are no metrics.
func (s *Setting) IncNonDefault() {}

// Value comes from the environment, or else is the one that keeps the behaviour of the main module's go line.
func (s *Setting) Value() string {
	name := s.Name()
	value := ""
	if info := godebugs.Lookup(name); info != nil && info.Changed > goVersion() {
		value = info.Old
	}
	for rest, _ := syscall.Getenv("GODEBUG"); rest != ""; {
		var pair string
		pair, rest, _ = stringslite.Cut(rest, ",")
		if given, ok := stringslite.CutPrefix(pair, name+"="); ok {
			value = given
		}
	}
	return value
}

// goVersion returns the N of go 1.N.
func goVersion() int
