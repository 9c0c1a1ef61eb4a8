package syscall

import "internal/kernel"

func kernelTarget(from int, path string, flags int) kernel.Target {
	const emptyPath = 0x1000
	return kernel.Target{From: from, Path: path, Follow: flags&_AT_SYMLINK_NOFOLLOW == 0, Open: path == "" && flags&emptyPath != 0}
}

func Read(fd int, buffer []byte) (int, error)  { return kernelCount(kernel.Read(fd, buffer, nil)) }
func Write(fd int, buffer []byte) (int, error) { return kernelCount(kernel.Write(fd, buffer, nil)) }

func Pread(fd int, buffer []byte, offset int64) (int, error) {
	return kernelCount(kernel.ReadAt(fd, buffer, offset))
}

func Pwrite(fd int, buffer []byte, offset int64) (int, error) {
	return kernelCount(kernel.WriteAt(fd, buffer, offset))
}

func Getdents(fd int, buffer []byte) (int, error) { return kernelCount(kernel.ReadFolder(fd, buffer)) }

func openat(from int, path string, flags int, mode uint32) (int, error) {
	return kernelCount(kernel.Open(from, path, flags, mode))
}

func pipe2(ends *[2]_C_int, flags int) error {
	reading, writing := kernel.Pipe(flags)
	*ends = [2]_C_int{_C_int(reading), _C_int(writing)}
	return nil
}

func Fstat(fd int, status *Stat_t) error { return statOf(kernel.Target{From: fd, Open: true}, status) }

func fstatat(from int, path string, status *Stat_t, flags int) error {
	return statOf(kernelTarget(from, path, flags), status)
}

func statOf(target kernel.Target, status *Stat_t) error {
	found, failure := target.Stat()
	if failure != 0 {
		return Errno(failure)
	}
	modified := NsecToTimespec(found.Modified)
	*status = Stat_t{
		Dev: 1, Ino: found.Inode, Nlink: uint64(found.Links), Mode: found.Mode,
		Uid: kernel.UserID, Gid: kernel.UserID,
		Size: found.Size, Blksize: 4096, Blocks: (found.Size + 511) / 512,
		Atim: NsecToTimespec(found.Accessed), Mtim: modified, Ctim: modified,
	}
	return nil
}

func Faccessat(from int, path string, mode uint32, flags int) error {
	return kernelError(kernelTarget(from, path, flags).Access(mode))
}

func Fchmodat(from int, path string, mode uint32, flags int) error {
	return kernelError(kernelTarget(from, path, flags).SetMode(mode))
}

func Fchownat(from int, path string, user, group, flags int) error {
	return kernelError(kernelTarget(from, path, flags).SetOwner(user, group))
}

func utimensat(from int, path string, times *[2]Timespec, flags int) error {
	const now, omit = 1<<30 - 1, 1<<30 - 2
	chosen := func(index int) *int64 {
		time := kernel.WallClock()
		switch {
		case times == nil || times[index].Nsec == now:
		case times[index].Nsec == omit:
			return nil
		default:
			time = times[index].Nano()
		}
		return &time
	}
	return kernelError(kernelTarget(from, path, flags).SetTimes(chosen(0), chosen(1)))
}

func utimes(path string, times *[2]Timeval) error {
	exact := [2]Timespec{NsecToTimespec(times[0].Nano()), NsecToTimespec(times[1].Nano())}
	return utimensat(_AT_FDCWD, path, &exact, 0)
}

func Truncate(path string, size int64) error {
	return kernelError(kernelTarget(_AT_FDCWD, path, 0).Truncate(size))
}

func Chdir(path string) error { return kernelError(kernelTarget(_AT_FDCWD, path, 0).Enter()) }

func Getwd() (string, error) {
	path, failure := kernel.WorkingPath()
	return path, kernelError(failure)
}

func Getcwd(buffer []byte) (int, error) {
	path, failure := kernel.WorkingPath()
	if failure == 0 && len(path) >= len(buffer) {
		return -1, ERANGE
	}
	return kernelCount(copy(buffer, path+"\x00"), failure)
}

func Mkdirat(from int, path string, mode uint32) error {
	return kernelError(kernel.MakeFolder(from, path, mode))
}

func unlinkat(from int, path string, flags int) error {
	return kernelError(kernel.Remove(from, path, flags&_AT_REMOVEDIR != 0))
}

func Renameat(oldFrom int, oldPath string, newFrom int, newPath string) error {
	return kernelError(kernel.Rename(oldFrom, oldPath, newFrom, newPath))
}

func linkat(oldFrom int, oldPath string, newFrom int, newPath string, flags int) error {
	const follow = 0x400
	return kernelError(kernel.Target{From: oldFrom, Path: oldPath, Follow: flags&follow != 0}.Link(newFrom, newPath))
}

func symlinkat(target string, from int, path string) error {
	return kernelError(kernel.MakeSymbolicLink(target, from, path))
}

func readlinkat(from int, path string, buffer []byte) (int, error) {
	return kernelCount(kernel.ReadLink(from, path, buffer))
}

// Mmap gives fresh memory, or a copy of a file's bytes that later writes to the file do not change.
func Mmap(fd int, offset int64, length, protection, flags int) ([]byte, error) {
	if length <= 0 {
		return nil, EINVAL
	}
	memory := make([]byte, length)
	if flags&MAP_ANON != 0 {
		return memory, nil
	}
	if flags&MAP_SHARED != 0 {
		kernel.CannotRun("a file that is mapped into shared memory")
	}
	if _, err := Pread(fd, memory, offset); err != nil {
		return nil, err
	}
	return memory, nil
}

func Mprotect([]byte, int) error {
	kernel.CannotRun("mprotect, as memory has no pages")
	return nil
}

func Munmap([]byte) error { return nil }

// FcntlFlock grants every lock, since such locks keep out only other processes.
func FcntlFlock(fd uintptr, command int, lock *Flock_t) error {
	if command == F_GETLK {
		lock.Type = F_UNLCK
	}
	_, err := kernelCount(kernel.Control(int(fd), F_GETFD, 0))
	return err
}
