package syscall

import "internal/kernel"

// RawSyscall6 makes the calls whose arguments are all numbers. Those that take addresses are patched by name.
func RawSyscall6(trap, a1, a2, a3, _, _, _ uintptr) (uintptr, uintptr, Errno) {
	result, failure := numberedCall(trap, int(int32(a1)), int(a2), int(a3))
	if failure != 0 {
		return ^uintptr(0), 0, Errno(failure)
	}
	return uintptr(result), 0, 0
}

func Syscall6(trap, a1, a2, a3, _, _, _ uintptr) (uintptr, uintptr, Errno) {
	return RawSyscall6(trap, a1, a2, a3, 0, 0, 0)
}

func Syscall(trap, a1, a2, a3 uintptr) (uintptr, uintptr, Errno) {
	return RawSyscall6(trap, a1, a2, a3, 0, 0, 0)
}

func RawSyscall(trap, a1, a2, a3 uintptr) (uintptr, uintptr, Errno) {
	return RawSyscall6(trap, a1, a2, a3, 0, 0, 0)
}

func rawSyscallNoError(trap, a1, a2, a3 uintptr) (uintptr, uintptr) {
	result, _, _ := RawSyscall6(trap, a1, a2, a3, 0, 0, 0)
	return result, 0
}

func AllThreadsSyscall(_, _, _, _ uintptr) (uintptr, uintptr, Errno) { return ^uintptr(0), 0, ENOSYS }

func numberedCall(trap uintptr, first, second, third int) (int, kernel.Errno) {
	opened := kernel.Target{From: first, Open: true}
	switch trap {
	case SYS_CLOSE:
		return 0, kernel.Close(first)
	case SYS_DUP:
		return kernel.Duplicate(first)
	case SYS_DUP2, SYS_DUP3:
		return second, kernel.DuplicateTo(first, second)
	case SYS_FCNTL:
		return kernel.Control(first, second, third)
	case SYS_FLOCK:
		return 0, kernel.Lock(first, second)
	case SYS_FSYNC, SYS_FDATASYNC:
		return 0, kernel.Sync(first)
	case SYS_LSEEK:
		offset, failure := kernel.Seek(first, int64(second), third)
		return int(offset), failure
	case SYS_FCHDIR:
		return 0, opened.Enter()
	case SYS_FCHMOD:
		return 0, opened.SetMode(uint32(second))
	case SYS_FCHOWN:
		return 0, opened.SetOwner(second, third)
	case SYS_FTRUNCATE:
		return 0, opened.Truncate(int64(second))
	case SYS_UMASK:
		return int(kernel.SetUmask(uint32(first))), 0
	case SYS_SOCKET:
		return kernel.Socket(first, second, third)
	case SYS_LISTEN:
		return 0, kernel.Listen(first)
	case SYS_SHUTDOWN:
		return 0, kernel.Shutdown(first, second)
	case SYS_KILL:
		return 0, kernel.Kill(first, second)
	case SYS_TGKILL:
		return 0, kernel.Kill(first, third)
	case SYS_GETPID, SYS_GETTID, SYS_GETPGID, SYS_GETPGRP, SYS_GETSID:
		return kernel.ProcessID, 0
	case SYS_GETPPID:
		return 1, 0
	case SYS_GETUID, SYS_GETEUID, SYS_GETGID, SYS_GETEGID:
		return kernel.UserID, 0
	case SYS_EXIT_GROUP:
		kernel.Exit(first)
	case SYS_WAIT4, SYS_WAITID:
		return 0, kernel.Errno(ECHILD)
	case SYS_IOCTL:
		return 0, kernel.Errno(ENOTTY)
	}
	return 0, kernel.Errno(ENOSYS)
}
