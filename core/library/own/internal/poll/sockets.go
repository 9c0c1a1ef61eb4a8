//revgo:norace

package poll

import (
	"internal/kernel"
	"syscall"
	_ "unsafe"
)

//go:linkname addressOf syscall.addressOf
func addressOf(syscall.Sockaddr) *kernel.Address

//go:linkname sockaddrOf syscall.sockaddrOf
func sockaddrOf(*kernel.Address) syscall.Sockaddr

// Accept also returns the name of the call that failed.
func (fd *FD) Accept() (int, syscall.Sockaddr, string, error) {
	if failure := fd.reading.Check(); failure != 0 {
		return -1, nil, "", fd.errorOf(failure)
	}
	number, from, failure := kernel.Accept(fd.Sysfd, syscall.SOCK_NONBLOCK, &fd.reading)
	if failure != 0 {
		return -1, nil, "accept4", fd.errorOf(failure)
	}
	return number, sockaddrOf(&from), "", nil
}

func (fd *FD) Shutdown(how int) error {
	return fd.use(func() error { return syscall.Shutdown(fd.Sysfd, how) })
}

// ReadMsg returns the numbers of bytes of data and of control messages, and then the flags.
func (fd *FD) ReadMsg(buffer, control []byte, flags int) (int, int, int, syscall.Sockaddr, error) {
	if failure := fd.reading.Check(); failure != 0 {
		return 0, 0, 0, nil, fd.errorOf(failure)
	}
	count, from, told, failure := kernel.Receive(fd.Sysfd, buffer, flags, &fd.reading)
	count, err := fd.afterRead(count, failure)
	return count, 0, told, sockaddrOf(from), err
}

func (fd *FD) ReadMsgInet4(buffer, control []byte, flags int, from *syscall.SockaddrInet4) (int, int, int, error) {
	count, _, told, sender, err := fd.ReadMsg(buffer, control, flags)
	if sender, ok := sender.(*syscall.SockaddrInet4); ok {
		*from = *sender
	}
	return count, 0, told, err
}

func (fd *FD) ReadMsgInet6(buffer, control []byte, flags int, from *syscall.SockaddrInet6) (int, int, int, error) {
	count, _, told, sender, err := fd.ReadMsg(buffer, control, flags)
	if sender, ok := sender.(*syscall.SockaddrInet6); ok {
		*from = *sender
	}
	return count, 0, told, err
}

func (fd *FD) ReadFrom(buffer []byte) (int, syscall.Sockaddr, error) {
	count, _, _, from, err := fd.ReadMsg(buffer, nil, 0)
	return count, from, err
}

func (fd *FD) ReadFromInet4(buffer []byte, from *syscall.SockaddrInet4) (int, error) {
	return dataCount(fd.ReadMsgInet4(buffer, nil, 0, from))
}

func (fd *FD) ReadFromInet6(buffer []byte, from *syscall.SockaddrInet6) (int, error) {
	return dataCount(fd.ReadMsgInet6(buffer, nil, 0, from))
}

func dataCount(count, _, _ int, err error) (int, error) { return count, err }

func (fd *FD) WriteMsg(buffer, control []byte, to syscall.Sockaddr) (int, int, error) {
	if len(control) > 0 {
		kernel.CannotRun("a control message on a socket")
	}
	count, err := fd.WriteTo(buffer, to)
	return count, 0, err
}

func (fd *FD) WriteMsgInet4(buffer, control []byte, to *syscall.SockaddrInet4) (int, int, error) {
	if to == nil {
		return fd.WriteMsg(buffer, control, nil)
	}
	return fd.WriteMsg(buffer, control, to)
}

func (fd *FD) WriteMsgInet6(buffer, control []byte, to *syscall.SockaddrInet6) (int, int, error) {
	if to == nil {
		return fd.WriteMsg(buffer, control, nil)
	}
	return fd.WriteMsg(buffer, control, to)
}

func (fd *FD) WriteTo(buffer []byte, to syscall.Sockaddr) (count int, err error) {
	failure := fd.writing.Check()
	if failure == 0 {
		count, failure = kernel.Send(fd.Sysfd, buffer, addressOf(to), 0, &fd.writing)
	}
	return count, fd.errorOf(failure)
}

func (fd *FD) WriteToInet4(buffer []byte, to *syscall.SockaddrInet4) (int, error) {
	return fd.WriteTo(buffer, to)
}

func (fd *FD) WriteToInet6(buffer []byte, to *syscall.SockaddrInet6) (int, error) {
	return fd.WriteTo(buffer, to)
}

func (fd *FD) GetsockoptInt(level, name int) (value int, err error) {
	err = fd.use(func() (err error) {
		value, err = syscall.GetsockoptInt(fd.Sysfd, level, name)
		return err
	})
	return value, err
}

func (fd *FD) SetsockoptInt(level, name, value int) error {
	return fd.use(func() error { return syscall.SetsockoptInt(fd.Sysfd, level, name, value) })
}

func (fd *FD) SetsockoptLinger(level, name int, linger *syscall.Linger) error {
	return fd.use(func() error { return syscall.SetsockoptLinger(fd.Sysfd, level, name, linger) })
}

// These two join multicast groups, which loopback does not have.

func (fd *FD) SetsockoptIPMreqn(level, name int, _ *syscall.IPMreqn) error   { return syscall.ENODEV }
func (fd *FD) SetsockoptIPv6Mreq(level, name int, _ *syscall.IPv6Mreq) error { return syscall.ENODEV }
