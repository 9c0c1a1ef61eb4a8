//revgo:norace

package poll

import (
	"internal/syscall/unix"
	"syscall"
)

func (fd *FD) Fchdir() error { return fd.use(func() error { return syscall.Fchdir(fd.Sysfd) }) }
func (fd *FD) Fsync() error  { return fd.use(func() error { return syscall.Fsync(fd.Sysfd) }) }

func (fd *FD) Fchmod(mode uint32) error {
	return fd.use(func() error { return syscall.Fchmod(fd.Sysfd, mode) })
}

func (fd *FD) Fchown(user, group int) error {
	return fd.use(func() error { return syscall.Fchown(fd.Sysfd, user, group) })
}

func (fd *FD) Ftruncate(size int64) error {
	return fd.use(func() error { return syscall.Ftruncate(fd.Sysfd, size) })
}

func (fd *FD) Fstat(status *syscall.Stat_t) error {
	return fd.use(func() error { return syscall.Fstat(fd.Sysfd, status) })
}

func (fd *FD) Fstatat(name string, status *syscall.Stat_t, flags int) error {
	return fd.use(func() error { return unix.Fstatat(fd.Sysfd, name, status, flags) })
}

func (fd *FD) Seek(offset int64, whence int) (position int64, err error) {
	err = fd.use(func() (err error) {
		position, err = syscall.Seek(fd.Sysfd, offset, whence)
		return err
	})
	return position, err
}

func (fd *FD) ReadDirent(buffer []byte) (count int, err error) {
	err = fd.use(func() (err error) {
		count, err = syscall.Getdents(fd.Sysfd, buffer)
		return err
	})
	return max(count, 0), err
}

// These three decline, so that their callers copy by reading and writing.

func CopyFileRange(to, from *FD, most int64) (written int64, handled bool, err error) { return }
func Splice(to, from *FD, most int64) (written int64, handled bool, err error)        { return }

func SendFile[Number int | uintptr](to *FD, from Number, most int64) (written int64, err error, handled bool) {
	return
}
