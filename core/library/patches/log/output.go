//revgo:norace

package log

import "os"

// A write to standard output or error needs no lock, and one would tie together all goroutines that log.
func (l *Logger) output(pc uintptr, calldepth int, appendOutput func([]byte) []byte) error {
	if file, ok := l.out.(*os.File); ok && file != nil {
		if name := file.Name(); name == "/dev/stderr" || name == "/dev/stdout" {
			private := &Logger{out: file}
			private.prefix.Store(l.prefix.Load())
			private.flag.Store(l.flag.Load())
			l = private
		}
	}
	return l.replaced_output(pc, calldepth, appendOutput)
}
