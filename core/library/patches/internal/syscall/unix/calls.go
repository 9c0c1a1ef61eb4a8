package unix

import (
	"internal/kernel"
	"syscall"
	_ "unsafe"
)

// Go's own versions of these pass addresses to raw system calls.

//go:linkname Unlinkat syscall.unlinkat
func Unlinkat(from int, path string, flags int) error

//go:linkname Readlinkat syscall.readlinkat
func Readlinkat(from int, path string, buffer []byte) (int, error)

//go:linkname Linkat syscall.linkat
func Linkat(oldFrom int, oldPath string, newFrom int, newPath string, flags int) error

//go:linkname Symlinkat syscall.symlinkat
func Symlinkat(target string, from int, path string) error

//go:linkname Fstatat syscall.fstatat
func Fstatat(from int, path string, status *syscall.Stat_t, flags int) error

//go:linkname Utimensat syscall.utimensat
func Utimensat(from int, path string, times *[2]syscall.Timespec, flags int) error

func Openat(from int, path string, flags int, mode uint32) (int, error) {
	return syscall.Openat(from, path, flags, mode)
}

func Mkdirat(from int, path string, mode uint32) error { return syscall.Mkdirat(from, path, mode) }

func Fchmodat(from int, path string, mode uint32, flags int) error {
	return syscall.Fchmodat(from, path, mode, flags)
}

func Fchownat(from int, path string, user, group, flags int) error {
	return syscall.Fchownat(from, path, user, group, flags)
}

func Renameat(oldFrom int, oldPath string, newFrom int, newPath string) error {
	return syscall.Renameat(oldFrom, oldPath, newFrom, newPath)
}

func Fcntl(fd, command, argument int) (int, error) {
	result, failure := kernel.Control(fd, command, argument)
	if failure != 0 {
		return result, syscall.Errno(failure)
	}
	return result, nil
}

func GetRandom(buffer []byte, _ GetRandomFlag) (int, error) {
	kernel.FillRandom(buffer)
	return len(buffer), nil
}
