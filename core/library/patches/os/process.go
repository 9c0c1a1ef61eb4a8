package os

import (
	"internal/kernel"
	"syscall"
)

func runtime_args() []string { return kernel.Arguments() }
func runtime_beforeExit(int) {}
func pidfdWorks() bool       { return false }

// sigpipe is called when a write to standard output or error finds that nobody reads it.
func sigpipe() {
	if kernel.DispositionOf(int(syscall.SIGPIPE)) == kernel.Default {
		kernel.Die(int(syscall.SIGPIPE))
	}
	kernel.Raise(int(syscall.SIGPIPE))
}

// There is no such file, as the program was never built.
func executable() (string, error) {
	name := kernel.Arguments()[0]
	if len(name) > 0 && name[0] == '/' {
		return name, nil
	}
	return "/tmp/" + name, nil
}

// Go's own reads Sysfd, which Close changes, where the race detector would see it.
func (f *File) fd() uintptr {
	number := ^uintptr(0)
	if f != nil {
		f.pfd.RawControl(func(open uintptr) { number = open })
		if f.nonblock {
			f.pfd.SetBlocking()
		}
	}
	return number
}

func (f *File) WriteString(text string) (int, error) { return f.Write([]byte(text)) }
