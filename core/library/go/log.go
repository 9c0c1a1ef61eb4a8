// Package log prints lines with a prefix and the time, by default to standard error.
package log

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"
)

// Flags, which say what comes before each message.
const (
	Ldate         = 1 << iota // 2009/11/10
	Ltime                     // 23:00:00
	Lmicroseconds             // 23:00:00.000000
	Llongfile                 // folder/main.go:12
	Lshortfile                // main.go:12
	LUTC                      // The local zone is UTC already.
	Lmsgprefix                // The prefix goes just before the message.
	LstdFlags     = Ldate | Ltime
)

// A Logger writes each message with one call of Write. Goroutines may share it.
type Logger struct {
	settings atomic.Value
	changing sync.Mutex
	writing  sync.Mutex
}

type settings struct {
	out    io.Writer
	prefix string
	flags  int
}

var standard Logger

// New makes a Logger.
func New(out io.Writer, prefix string, flag int) *Logger {
	l := &Logger{}
	l.settings.Store(settings{out, prefix, flag})
	return l
}

// Default returns the Logger that the package's functions use.
func Default() *Logger { return &standard }

// Output prints s. A calldepth of 1 names the place of this call, 2 that of its caller, and so on.
func (l *Logger) Output(calldepth int, s string) error {
	current := l.current()
	line := ""
	if current.flags&Ldate != 0 {
		line += time.Now().Format("2006/01/02 ")
	}
	if current.flags&Lmicroseconds != 0 {
		line += time.Now().Format("15:04:05.000000 ")
	} else if current.flags&Ltime != 0 {
		line += time.Now().Format("15:04:05 ")
	}
	if current.flags&(Llongfile|Lshortfile) != 0 {
		line += place(calldepth-1, current.flags&Lshortfile != 0) + ": "
	}
	if current.flags&Lmsgprefix != 0 {
		line += current.prefix + s
	} else {
		line = current.prefix + line + s
	}
	if s == "" || s[len(s)-1] != '\n' {
		line += "\n"
	}
	// A lock would tie together all the goroutines that log, and these two need none.
	if current.out == io.Discard {
		return nil
	}
	if file, ok := current.out.(*os.File); ok {
		_, err := file.WriteString(line)
		return err
	}
	l.writing.Lock()
	defer l.writing.Unlock()
	_, err := current.out.Write([]byte(line))
	return err
}

// Output is the default Logger's.
func Output(calldepth int, s string) error { return standard.Output(calldepth, s) }

// Print logs fmt.Sprint(v...).
func (l *Logger) Print(v ...any) { l.Output(1, fmt.Sprint(v...)) }

// Print logs fmt.Sprint(v...), for the default Logger.
func Print(v ...any) { standard.Print(v...) }

// Printf logs fmt.Sprintf(format, v...).
func (l *Logger) Printf(format string, v ...any) { l.Output(1, fmt.Sprintf(format, v...)) }

// Printf logs fmt.Sprintf(format, v...), for the default Logger.
func Printf(format string, v ...any) { standard.Printf(format, v...) }

// Println logs fmt.Sprintln(v...).
func (l *Logger) Println(v ...any) { l.Output(1, fmt.Sprintln(v...)) }

// Println logs fmt.Sprintln(v...), for the default Logger.
func Println(v ...any) { standard.Println(v...) }

// Fatal logs fmt.Sprint(v...) and exits with status 1.
func (l *Logger) Fatal(v ...any) { l.fatal(fmt.Sprint(v...)) }

// Fatal logs fmt.Sprint(v...) and exits with status 1, for the default Logger.
func Fatal(v ...any) { standard.Fatal(v...) }

// Fatalf logs fmt.Sprintf(format, v...) and exits with status 1.
func (l *Logger) Fatalf(format string, v ...any) { l.fatal(fmt.Sprintf(format, v...)) }

// Fatalf logs fmt.Sprintf(format, v...) and exits with status 1, for the default Logger.
func Fatalf(format string, v ...any) { standard.Fatalf(format, v...) }

// Fatalln logs fmt.Sprintln(v...) and exits with status 1.
func (l *Logger) Fatalln(v ...any) { l.fatal(fmt.Sprintln(v...)) }

// Fatalln logs fmt.Sprintln(v...) and exits with status 1, for the default Logger.
func Fatalln(v ...any) { standard.Fatalln(v...) }

// Panic logs fmt.Sprint(v...) and panics with that text.
func (l *Logger) Panic(v ...any) { l.panic(fmt.Sprint(v...)) }

// Panic logs fmt.Sprint(v...) and panics with that text, for the default Logger.
func Panic(v ...any) { standard.Panic(v...) }

// Panicf logs fmt.Sprintf(format, v...) and panics with that text.
func (l *Logger) Panicf(format string, v ...any) { l.panic(fmt.Sprintf(format, v...)) }

// Panicf logs fmt.Sprintf(format, v...) and panics with that text, for the default Logger.
func Panicf(format string, v ...any) { standard.Panicf(format, v...) }

// Panicln logs fmt.Sprintln(v...) and panics with that text.
func (l *Logger) Panicln(v ...any) { l.panic(fmt.Sprintln(v...)) }

// Panicln logs fmt.Sprintln(v...) and panics with that text, for the default Logger.
func Panicln(v ...any) { standard.Panicln(v...) }

// Flags returns what comes before each message.
func (l *Logger) Flags() int { return l.current().flags }

// Flags returns what comes before each message, for the default Logger.
func Flags() int { return standard.Flags() }

// SetFlags sets what comes before each message.
func (l *Logger) SetFlags(flag int) { l.change(func(s *settings) { s.flags = flag }) }

// SetFlags sets what comes before each message, for the default Logger.
func SetFlags(flag int) { standard.SetFlags(flag) }

// Prefix returns the text that starts each line.
func (l *Logger) Prefix() string { return l.current().prefix }

// Prefix returns the text that starts each line, for the default Logger.
func Prefix() string { return standard.Prefix() }

// SetPrefix sets the text that starts each line.
func (l *Logger) SetPrefix(prefix string) { l.change(func(s *settings) { s.prefix = prefix }) }

// SetPrefix sets the text that starts each line, for the default Logger.
func SetPrefix(prefix string) { standard.SetPrefix(prefix) }

// Writer returns where the lines go.
func (l *Logger) Writer() io.Writer { return l.current().out }

// Writer returns where the lines go, for the default Logger.
func Writer() io.Writer { return standard.Writer() }

// SetOutput sets where the lines go.
func (l *Logger) SetOutput(w io.Writer) { l.change(func(s *settings) { s.out = w }) }

// SetOutput sets where the lines go, for the default Logger.
func SetOutput(w io.Writer) { standard.SetOutput(w) }

func (l *Logger) fatal(message string) {
	l.Output(1, message)
	os.Exit(1)
}

func (l *Logger) panic(message string) {
	l.Output(1, message)
	panic(message)
}

func (l *Logger) current() settings {
	if current, ok := l.settings.Load().(settings); ok {
		return current
	}
	return settings{os.Stderr, "", LstdFlags}
}

func (l *Logger) change(edit func(*settings)) {
	l.changing.Lock()
	changed := l.current()
	edit(&changed)
	l.settings.Store(changed)
	l.changing.Unlock()
}

func place(skip int, short bool) string
