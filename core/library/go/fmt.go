// Package fmt turns values into text.
package fmt

import (
	"errors"
	"io"
	"os"
)

// A Stringer says how it is printed by %v and %s.
type Stringer interface {
	String() string
}

// A GoStringer says how it is printed by %#v.
type GoStringer interface {
	GoString() string
}

// A Formatter prints itself, whatever the verb.
type Formatter interface {
	Format(f State, verb rune)
}

// State takes a Formatter's output and tells it the flags, width and precision.
type State interface {
	Write(b []byte) (n int, err error)
	Width() (wid int, ok bool)
	Precision() (prec int, ok bool)
	Flag(c int) bool
}

// Print writes Sprint(a...) to standard output.
func Print(a ...any) (n int, err error) { return write(Sprint(a...)), nil }

// Println writes its operands to standard output, with spaces between them and a newline after.
func Println(a ...any) (n int, err error) { return write(Sprintln(a...)), nil }

// Printf writes to standard output as the format says.
func Printf(format string, a ...any) (n int, err error) { return write(Sprintf(format, a...)), nil }

// Fprint writes Sprint(a...) to w.
func Fprint(w io.Writer, a ...any) (n int, err error) { return w.Write([]byte(Sprint(a...))) }

// Fprintln writes Sprintln(a...) to w.
func Fprintln(w io.Writer, a ...any) (n int, err error) { return w.Write([]byte(Sprintln(a...))) }

// Fprintf writes to w as the format says.
func Fprintf(w io.Writer, format string, a ...any) (n int, err error) {
	return w.Write([]byte(Sprintf(format, a...)))
}

// Append adds Sprint(a...) to b.
func Append(b []byte, a ...any) []byte { return append(b, Sprint(a...)...) }

// Appendln adds Sprintln(a...) to b.
func Appendln(b []byte, a ...any) []byte { return append(b, Sprintln(a...)...) }

// Appendf adds Sprintf(format, a...) to b.
func Appendf(b []byte, format string, a ...any) []byte { return append(b, Sprintf(format, a...)...) }

// Sprint joins its operands, with a space between two that are not strings.
func Sprint(a ...any) string {
	text, gaps := draft(a, false)
	if gaps != nil {
		return fill(text, gaps)
	}
	return text
}

// Sprintln joins its operands with spaces and adds a newline.
func Sprintln(a ...any) string {
	text, gaps := draft(a, true)
	if gaps != nil {
		return fill(text, gaps)
	}
	return text
}

// Sprintf returns the format with each verb, such as %d, %s or %v, replaced by an operand.
func Sprintf(format string, a ...any) string {
	text, gaps := draftFormat(format, a)
	if gaps != nil {
		return fill(text, gaps)
	}
	return text
}

// Errorf makes an error from Sprintf(format, a...). It wraps each error that is printed by %w.
func Errorf(format string, a ...any) error {
	text, gaps, wrapped := draftError(format, a)
	text = fill(text, gaps)
	switch len(wrapped) {
	case 0:
		return errors.New(text)
	case 1:
		return &wrapError{text, wrapped[0]}
	}
	return &wrapErrors{text, wrapped}
}

// Scan is like Sscan, for the next words of standard input.
func Scan(a ...any) (n int, err error) {
	words := ""
	for range a {
		word, _ := inputUntil(" \t\r\n", true)
		words += word + " "
	}
	return Sscan(words, a...)
}

// Scanln is like Sscanln, for the next line of standard input.
func Scanln(a ...any) (n int, err error) {
	line, found := inputUntil("\n", false)
	if !found {
		return Sscan("", a...)
	}
	return Sscanln(line+"\n", a...)
}

// Scanf is like Sscanf, for the next line of standard input.
func Scanf(format string, a ...any) (n int, err error) {
	line, found := inputUntil("\n", false)
	if !found {
		return Sscan("", a...)
	}
	return Sscanf(line+"\n", format, a...)
}

// inputUntil takes standard input up to and with one of the ends, which it leaves out of the text.
func inputUntil(ends string, needsText bool) (text string, found bool) {
	var next [1]byte
	for {
		if n, _ := os.Stdin.Read(next[:]); n == 0 {
			return text, text != ""
		}
		isEnd := false
		for at := range len(ends) {
			isEnd = isEnd || ends[at] == next[0]
		}
		if !isEnd {
			text += string(next[:])
		} else if text != "" || !needsText {
			return text, true
		}
	}
}

// Sscan sets the numbers, strings and booleans that a points to from the words of str.
func Sscan(str string, a ...any) (n int, err error) { return scanned(scanWords(str, a, false)) }

// Sscanln is like Sscan, for exactly one line.
func Sscanln(str string, a ...any) (n int, err error) { return scanned(scanWords(str, a, true)) }

// Sscanf is like Sscan, with str laid out as the format says.
func Sscanf(str string, format string, a ...any) (n int, err error) {
	return scanned(scanFormat(str, format, a))
}

func scanned(count int, problem string) (int, error) {
	switch problem {
	case "":
		return count, nil
	case "EOF":
		return count, io.EOF
	case "unexpected EOF":
		return count, io.ErrUnexpectedEOF
	}
	return count, errors.New(problem)
}

type wrapError struct {
	msg string
	err error
}

func (e *wrapError) Error() string { return e.msg }
func (e *wrapError) Unwrap() error { return e.err }

type wrapErrors struct {
	msg  string
	errs []error
}

func (e *wrapErrors) Error() string   { return e.msg }
func (e *wrapErrors) Unwrap() []error { return e.errs }

// A gap is a place in a draft where the result of one of the operand's methods belongs.
type gap struct {
	at      int
	operand any
	method  string
	directive
}

type directive struct {
	verb             rune
	flags            string
	width, precision int
}

func fill(draft string, gaps []gap) string {
	text, from := "", 0
	for _, g := range gaps {
		text += draft[from:g.at] + g.text()
		from = g.at
	}
	return text + draft[from:]
}

func (g gap) text() (text string) {
	var state *formatterState
	defer func() {
		if cause := recover(); cause != nil {
			if isNilPointer(g.operand) {
				text = "<nil>"
			} else {
				text = Sprintf("%%!%c(PANIC=%s method: %v)", g.verb, g.method, cause)
			}
		}
		if state != nil {
			text = state.written + text
		}
	}()
	switch g.method {
	case "String":
		return g.apply(g.operand.(Stringer).String())
	case "Error":
		return g.apply(g.operand.(error).Error())
	case "GoString":
		return g.apply(g.operand.(GoStringer).GoString())
	}
	state = &formatterState{directive: g.directive}
	g.operand.(Formatter).Format(state, g.verb)
	return ""
}

type formatterState struct {
	directive
	written string
}

func (s *formatterState) Write(b []byte) (int, error) {
	s.written += string(b)
	return len(b), nil
}

func (s *formatterState) Width() (int, bool)     { return max(s.width, 0), s.width >= 0 }
func (s *formatterState) Precision() (int, bool) { return max(s.precision, 0), s.precision >= 0 }

func (s *formatterState) Flag(c int) bool {
	for _, flag := range s.flags {
		if int(flag) == c {
			return true
		}
	}
	return false
}

func draft(operands []any, asLine bool) (string, []gap)
func draftFormat(format string, operands []any) (string, []gap)
func draftError(format string, operands []any) (string, []gap, []error)
func (d directive) apply(text string) string
func scanWords(text string, targets []any, asLine bool) (count int, problem string)
func scanFormat(text, format string, targets []any) (count int, problem string)
func isNilPointer(operand any) bool
func write(text string) int
