//revgo:norace

// Package poll is what os and net hold a descriptor by. Go's own counts references and locks around every call, which
// would make all who print depend on each other. Here the kernel does the waiting, and never reuses a number.
package poll

import (
	"internal/kernel"
	"io"
	"syscall"
	"time"
)

type FD struct {
	Sysfd int
	SysFile
	IsStream      bool
	ZeroReadIsEOF bool

	isFile   bool
	pollable bool
	// open is cancelled by Close. It has no deadline.
	open, reading, writing kernel.Patience
}

type SysFile struct{}

// String is a network's name, in a type that only the standard library can spell.
type String string

func (fd *FD) Init(network string, pollable bool) error {
	fd.isFile = network == "file"
	fd.pollable = pollable && kernel.CanWait(fd.Sysfd)
	if pollable && !fd.pollable {
		return syscall.EPERM
	}
	return nil
}

func (fd *FD) errorOf(number kernel.Errno) error { return errorOf(number, fd.isFile) }

// use makes a call that needs only that the descriptor is open.
func (fd *FD) use(call func() error) error {
	if closed := fd.open.Check(); closed != 0 {
		return fd.errorOf(closed)
	}
	return call()
}

func (fd *FD) Close() error {
	return fd.use(func() error {
		number := fd.Sysfd
		fd.open.Cancel()
		fd.reading.Cancel()
		fd.writing.Cancel()
		kernel.Wake(number, true, true)
		fd.Sysfd = -1
		return CloseFunc(number)
	})
}

func CloseFunc(number int) error { return syscall.Close(number) }

func (fd *FD) SetDeadline(t time.Time) error      { return fd.setDeadline(t, true, true) }
func (fd *FD) SetReadDeadline(t time.Time) error  { return fd.setDeadline(t, true, false) }
func (fd *FD) SetWriteDeadline(t time.Time) error { return fd.setDeadline(t, false, true) }

func (fd *FD) setDeadline(t time.Time, reads, writes bool) error {
	// Later than any run goes, and early enough that adding to it cannot overflow.
	const never = 1 << 61
	var left time.Duration = never
	if !t.IsZero() {
		left = max(0, min(never, time.Until(t)))
	}
	return fd.use(func() error {
		if !fd.pollable {
			return ErrNoDeadline
		}
		if reads {
			fd.reading.SetDeadline(kernel.Now()+int64(left), left < never)
		}
		if writes {
			fd.writing.SetDeadline(kernel.Now()+int64(left), left < never)
		}
		kernel.Wake(fd.Sysfd, reads, writes)
		return nil
	})
}

func (fd *FD) afterRead(count int, failure kernel.Errno) (int, error) {
	if count == 0 && failure == 0 && fd.ZeroReadIsEOF {
		return 0, io.EOF
	}
	return count, fd.errorOf(failure)
}

func (fd *FD) Read(buffer []byte) (int, error) {
	if len(buffer) == 0 {
		return 0, fd.errorOf(fd.open.Check())
	}
	if failure := fd.reading.Check(); failure != 0 {
		return 0, fd.errorOf(failure)
	}
	return fd.afterRead(kernel.Read(fd.Sysfd, buffer, &fd.reading))
}

func (fd *FD) Pread(buffer []byte, offset int64) (int, error) {
	if closed := fd.open.Check(); closed != 0 {
		return 0, fd.errorOf(closed)
	}
	return fd.afterRead(kernel.ReadAt(fd.Sysfd, buffer, offset))
}

func (fd *FD) Write(buffer []byte) (count int, err error) {
	failure := fd.writing.Check()
	if failure == 0 {
		count, failure = kernel.Write(fd.Sysfd, buffer, &fd.writing)
	}
	if failure == 0 {
		return count, nil
	}
	return count, fd.errorOf(failure)
}

func (fd *FD) Pwrite(buffer []byte, offset int64) (count int, err error) {
	err = fd.use(func() (err error) {
		count, err = syscall.Pwrite(fd.Sysfd, buffer, offset)
		return err
	})
	return max(count, 0), err
}

// Writev leaves in the list what it has not written.
func (fd *FD) Writev(buffers *[][]byte) (int64, error) {
	var all []byte
	for _, buffer := range *buffers {
		all = append(all, buffer...)
	}
	count, err := fd.Write(all)
	rest, left := *buffers, count
	for ; len(rest) > 0 && len(rest[0]) <= left; rest = rest[1:] {
		left -= len(rest[0])
		rest[0] = nil
	}
	if len(rest) > 0 {
		rest[0] = rest[0][left:]
	}
	*buffers = rest
	return int64(count), err
}

func (fd *FD) WaitWrite() error { return fd.await(&fd.writing, kernel.AwaitWritable) }

func (fd *FD) await(patience *kernel.Patience, ready func(int, *kernel.Patience) kernel.Errno) error {
	failure := patience.Check()
	if failure == 0 && !fd.pollable {
		return syscall.EPERM
	}
	if failure == 0 {
		failure = ready(fd.Sysfd, patience)
	}
	return fd.errorOf(failure)
}

func (fd *FD) RawControl(call func(uintptr)) error {
	return fd.use(func() error {
		call(uintptr(fd.Sysfd))
		return nil
	})
}

func (fd *FD) RawRead(attempt func(uintptr) bool) error {
	err := fd.errorOf(fd.reading.Check())
	for err == nil && !attempt(uintptr(fd.Sysfd)) {
		err = fd.await(&fd.reading, kernel.AwaitReadable)
	}
	return err
}

func (fd *FD) RawWrite(attempt func(uintptr) bool) error {
	err := fd.errorOf(fd.writing.Check())
	for err == nil && !attempt(uintptr(fd.Sysfd)) {
		err = fd.WaitWrite()
	}
	return err
}

// Dup also returns the name of the call that failed.
func (fd *FD) Dup() (int, string, error) {
	if closed := fd.open.Check(); closed != 0 {
		return -1, "", fd.errorOf(closed)
	}
	return DupCloseOnExec(fd.Sysfd)
}

func DupCloseOnExec(number int) (int, string, error) {
	duplicate, failure := kernel.Duplicate(number)
	if failure != 0 {
		return -1, "fcntl", syscall.Errno(failure)
	}
	return duplicate, "", nil
}

func (fd *FD) SetBlocking() error {
	return fd.use(func() error { return syscall.SetNonblock(fd.Sysfd, false) })
}

func IsPollDescriptor(uintptr) bool { return false }
