// Package os has the standard streams and Exit. A program can reach no file or process.
package os

import (
	"errors"
	"io"
)

// Args holds a name for the program, and then its arguments.
var Args = arguments()

// Stdin is standard input.
var Stdin = &File{"/dev/stdin"}

// Stdout is standard output.
var Stdout = &File{"/dev/stdout"}

// Stderr is standard error.
var Stderr = &File{"/dev/stderr"}

// Exit ends the program at once with this status. Deferred calls do not run.
func Exit(code int)

// Getenv returns the value that the variable was given for this run, or "".
func Getenv(key string) string {
	value, _ := LookupEnv(key)
	return value
}

// LookupEnv is like Getenv, and says whether the variable was given at all.
func LookupEnv(key string) (string, bool)

// A File is one of the three standard streams.
type File struct{ name string }

// Name returns a path such as /dev/stdout.
func (f *File) Name() string { return f.name }

// Write prints b.
func (f *File) Write(b []byte) (n int, err error) { return f.WriteString(string(b)) }

// WriteString prints s.
func (f *File) WriteString(s string) (n int, err error) {
	switch f.name {
	case "/dev/stdout":
		return writeOutput(s), nil
	case "/dev/stderr":
		return writeError(s), nil
	}
	return 0, errors.New("write " + f.name + ": bad file descriptor")
}

// Read fills b from standard input, and returns io.EOF once that is used up.
func (f *File) Read(b []byte) (n int, err error) {
	if f.name == "/dev/stdin" {
		n = copy(b, takeInput(&inputTaken, len(b)))
	}
	if n == 0 && len(b) > 0 {
		err = io.EOF
	}
	return n, err
}

var inputTaken int

// Sync does nothing, as output is not buffered.
func (f *File) Sync() error { return nil }

func arguments() []string
func takeInput(taken *int, most int) string
func writeOutput(text string) int
func writeError(text string) int
