//revgo:norace

package kernel

// An Address is that of a socket. An IPv4 address is held in the form that IPv6 maps it to.
type Address struct {
	Family int
	IP     [16]byte
	Port   int
	// Path is for the Unix family. It starts with @ for a name that is no file.
	Path string
}

// A binding lists the sockets that have one port, or one abstract name.
type binding struct {
	files   []*file
	changed event
}

const (
	firstFreePort = 32768
	freePorts     = 28232
)

var (
	streamPorts, datagramPorts, abstractNames table
	portNumbers                               series
)

func (t *table) port(number int, initial binding) *binding
func (t *table) name(name string, initial binding) *binding

func (a Address) isIPv4() bool { return [12]byte(a.IP[:12]) == [12]byte{10: 0xff, 11: 0xff} }

func (a Address) isWildcard() bool {
	return a.IP == [16]byte{} || a.IP == [16]byte{10: 0xff, 11: 0xff}
}

func (a Address) isLoopback() bool { return a.IP == [16]byte{15: 1} || a.isIPv4() && a.IP[12] == 127 }

// loopback returns 127.0.0.1 or ::1, whichever is of the same kind, with the same port.
func (a Address) loopback() Address {
	if a.isIPv4() {
		a.IP = [16]byte{10: 0xff, 11: 0xff, 12: 127, 15: 1}
	} else {
		a.IP = [16]byte{15: 1}
	}
	return a
}

// label is for the debugger.
func (a Address) label() string {
	if a.Family == Unix {
		return a.Path
	}
	return ":" + decimal(a.Port)
}

func decimal(number int) string {
	digit := string(rune('0' + number%10))
	if number < 10 {
		return digit
	}
	return decimal(number/10) + digit
}

// covers says whether what is sent to an address reaches this socket, given that the ports agree.
func (s *socket) covers(a Address) bool {
	switch {
	case !s.local.isWildcard():
		return s.local.IP == a.IP
	case s.local.isIPv4():
		return a.isIPv4()
	}
	return !a.isIPv4() || s.option(ipv6Level, onlyIPv6Option) == 0
}

func (s *socket) bindingOf(a Address) *binding {
	var found *binding
	switch {
	case s.family == Unix:
		found = abstractNames.name(a.Path, binding{})
	case s.kind == datagramKind:
		found = datagramPorts.port(a.Port, binding{})
	default:
		found = streamPorts.port(a.Port, binding{})
	}
	found.changed.count()
	return found
}

func (f *file) bind(a Address) Errno {
	s := f.socket
	switch {
	case s.named:
		return EINVAL
	case a.Family != s.family:
		return EAFNOSUPPORT
	case s.family == Unix:
		return f.bindPath(a)
	case !a.isWildcard() && !a.isLoopback():
		return EADDRNOTAVAIL
	case a.Port != 0:
		return f.claim(a)
	}
	for range freePorts {
		if a.Port = nextPort(); f.claim(a) == 0 {
			return 0
		}
	}
	return EADDRINUSE
}

func nextPort() int { return firstFreePort + portNumbers.next()%freePorts }

func (f *file) bindPath(a Address) Errno {
	if a.Path == "" {
		a.Path = "@" + decimal(portNumbers.next())
	}
	if a.Path[0] == '@' {
		return f.claim(a)
	}
	n := newNode(socketType | masked(0o777))
	n.bound = f
	err := createAt(WorkingFolder, a.Path, n)
	if err == EEXIST {
		return EADDRINUSE
	}
	if err == 0 {
		f.socket.local, f.socket.named = a, true
	}
	return err
}

func (f *file) claim(a Address) Errno {
	s := f.socket
	taken, before := s.bindingOf(a), s.local
	s.local = a
	for _, each := range taken.files {
		other := each.socket
		shared := s.option(socketLevel, reusePortOption) != 0 && other.option(socketLevel, reusePortOption) != 0
		if !shared && (s.covers(other.local) || other.covers(a)) {
			s.local = before
			return EADDRINUSE
		}
	}
	taken.files = append(taken.files, f)
	taken.changed.announce()
	s.named, s.binding = true, taken
	return 0
}

func (f *file) unbind() {
	taken := f.socket.binding
	if taken == nil {
		return
	}
	var others []*file
	for _, each := range taken.files {
		if each != f {
			others = append(others, each)
		}
	}
	taken.files = others
	taken.changed.announce()
}

// route checks that an address can be reached, and returns the one that it stands for.
func (s *socket) route(to Address) (Address, Errno) {
	switch {
	case to.Family != s.family:
		return to, EAFNOSUPPORT
	case s.family == Unix || to.isLoopback():
		return to, 0
	case to.isWildcard():
		return to.loopback(), 0
	}
	return to, ENETUNREACH
}

// receiverAt finds the socket that takes connections or datagrams at an address that route has returned.
func (s *socket) receiverAt(to Address) (*socket, Errno) {
	var candidates []*file
	if s.family == Unix && (to.Path == "" || to.Path[0] != '@') {
		n, err := find(WorkingFolder, to.Path, true)
		if err != 0 {
			return nil, err
		}
		if n.bound != nil {
			candidates = []*file{n.bound}
		}
	} else {
		candidates = s.bindingOf(to).files
	}
	for _, each := range candidates {
		switch other := each.socket; {
		case other.kind != s.kind:
			return nil, EPROTOTYPE
		case other.arrivals != nil && other.covers(to):
			return other, 0
		}
	}
	return nil, ECONNREFUSED
}
