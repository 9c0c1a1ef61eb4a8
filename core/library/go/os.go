// Package os has the standard streams and Exit. A program can reach no file, process or environment.
package os

import (
	"errors"
	"io"
)

// Args holds only a name for the program.
var Args = []string{"main"}

// Stdin is always empty.
var Stdin = &File{"/dev/stdin"}

// Stdout is standard output.
var Stdout = &File{"/dev/stdout"}

// Stderr is standard error.
var Stderr = &File{"/dev/stderr"}

// Exit ends the program at once with this status. Deferred calls do not run.
func Exit(code int)

// Getenv returns "", as the environment is empty.
func Getenv(key string) string { return "" }

// LookupEnv finds nothing, as the environment is empty.
func LookupEnv(key string) (string, bool) { return "", false }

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

// Read returns io.EOF, as there is no input.
func (f *File) Read(b []byte) (n int, err error) { return 0, io.EOF }

// Sync does nothing, as output is not buffered.
func (f *File) Sync() error { return nil }

func writeOutput(text string) int
func writeError(text string) int
