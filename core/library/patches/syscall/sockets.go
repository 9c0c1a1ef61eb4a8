package syscall

import "internal/kernel"

func addressOf(given Sockaddr) *kernel.Address {
	switch given := given.(type) {
	case nil:
		return nil
	case *SockaddrInet4:
		address := &kernel.Address{Family: AF_INET, IP: [16]byte{10: 0xff, 11: 0xff}, Port: given.Port}
		copy(address.IP[12:], given.Addr[:])
		return address
	case *SockaddrInet6:
		return &kernel.Address{Family: AF_INET6, IP: given.Addr, Port: given.Port}
	case *SockaddrUnix:
		if given.Name != "" && given.Name[0] == 0 {
			return &kernel.Address{Family: AF_UNIX, Path: "@" + given.Name[1:]}
		}
		return &kernel.Address{Family: AF_UNIX, Path: given.Name}
	}
	return &kernel.Address{Family: AF_UNSPEC}
}

func sockaddrOf(address *kernel.Address) Sockaddr {
	switch {
	case address == nil:
		return nil
	case address.Family == AF_INET:
		return &SockaddrInet4{Port: address.Port, Addr: [4]byte(address.IP[12:])}
	case address.Family == AF_INET6:
		return &SockaddrInet6{Port: address.Port, Addr: address.IP}
	case address.Path == "":
		// This is how Go shows a socket with no name.
		return &SockaddrUnix{Name: "@"}
	}
	return &SockaddrUnix{Name: address.Path}
}

func kernelAddress(address kernel.Address, failure kernel.Errno) (Sockaddr, error) {
	if failure != 0 {
		return nil, Errno(failure)
	}
	return sockaddrOf(&address), nil
}

func withAddress(call func(int, kernel.Address) kernel.Errno, fd int, given Sockaddr) error {
	address := addressOf(given)
	if address == nil || address.Port < 0 || address.Port > 0xffff {
		return EINVAL
	}
	return kernelError(call(fd, *address))
}

func Bind(fd int, address Sockaddr) error    { return withAddress(kernel.Bind, fd, address) }
func Connect(fd int, address Sockaddr) error { return withAddress(kernel.Connect, fd, address) }

func Getsockname(fd int) (Sockaddr, error) { return kernelAddress(kernel.LocalAddress(fd)) }
func Getpeername(fd int) (Sockaddr, error) { return kernelAddress(kernel.PeerAddress(fd)) }

func Socketpair(family, kind, protocol int) ([2]int, error) {
	ends, failure := kernel.SocketPair(family, kind, protocol)
	return ends, kernelError(failure)
}

func Accept(fd int) (int, Sockaddr, error) { return Accept4(fd, 0) }

func Accept4(fd, flags int) (int, Sockaddr, error) {
	accepted, address, failure := kernel.Accept(fd, flags, nil)
	from, err := kernelAddress(address, failure)
	return accepted, from, err
}

func Recvmsg(fd int, buffer, _ []byte, flags int) (count, controlCount, told int, from Sockaddr, err error) {
	count, address, told, failure := kernel.Receive(fd, buffer, flags, nil)
	count, err = kernelCount(count, failure)
	return count, 0, told, sockaddrOf(address), err
}

func Recvfrom(fd int, buffer []byte, flags int) (int, Sockaddr, error) {
	count, _, _, from, err := Recvmsg(fd, buffer, nil, flags)
	return count, from, err
}

func SendmsgN(fd int, buffer, control []byte, to Sockaddr, flags int) (int, error) {
	if len(control) > 0 {
		kernel.CannotRun("a control message on a socket")
	}
	count, failure := kernel.Send(fd, buffer, addressOf(to), flags, nil)
	return count, kernelError(failure)
}

func Sendto(fd int, buffer []byte, flags int, to Sockaddr) error {
	_, err := SendmsgN(fd, buffer, nil, to, flags)
	return err
}

func GetsockoptInt(fd, level, name int) (int, error) {
	return kernelCount(kernel.Option(fd, level, name))
}

func SetsockoptInt(fd, level, name, value int) error {
	return kernelError(kernel.SetOption(fd, level, name, value))
}

func SetsockoptLinger(fd, level, _ int, linger *Linger) error {
	resets := 0
	if linger.Onoff != 0 && linger.Linger == 0 {
		resets = 1
	}
	return SetsockoptInt(fd, level, kernel.ResetOption, resets)
}
