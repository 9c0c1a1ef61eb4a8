//revgo:norace

package kernel

type socket struct {
	family, kind     int
	local, peer      Address
	named, connected bool
	binding          *binding
	// arrivals holds a listener's new connections, or the datagrams of a socket that takes those.
	arrivals *queue
	// partner is the other end of a pair of datagram sockets, which has no address.
	partner *socket
	options map[[2]int]int
}

// A connection is one that waits to be accepted.
type connection struct {
	From string
	end  *file
}

type datagram struct {
	Data string
	from *Address
}

const (
	socketLevel     = 1
	typeOption      = 3
	sendSizeOption  = 7
	readSizeOption  = 8
	reusePortOption = 15
	listeningOption = 30
	familyOption    = 39
	// ResetOption is SO_LINGER. Here it is 1 if closing resets the connection.
	ResetOption = 13

	ipv6Level      = 41
	onlyIPv6Option = 26

	largestDatagram = 65507
)

func newSocket(family, kind, flags int) *file {
	s := &socket{family: family, kind: kind, local: Address{Family: family}}
	if family == IPv4 {
		s.local.IP = [16]byte{10: 0xff, 11: 0xff}
	}
	if kind == datagramKind {
		s.arrivals = &queue{messages: make(chan datagram, *)}
		s.arrivals.describe(s.protocol(), "datagrams", "")
	}
	return &file{node: newNode(socketType | 0o777), flags: readWrite | flags&nonblockFlag, socket: s}
}

func (s *socket) protocol() string {
	switch {
	case s.family == Unix:
		return "unix"
	case s.kind == datagramKind:
		return "udp"
	}
	return "tcp"
}

func checkKind(family, kind, protocol int) Errno {
	const raw, tcp, udp = 3, 6, 17
	switch {
	case family != Unix && family != IPv4 && family != IPv6:
		return EAFNOSUPPORT
	case kind == raw:
		return EPERM
	case kind == streamKind && (protocol == 0 || protocol == tcp),
		kind == datagramKind && (protocol == 0 || protocol == udp),
		kind == packetKind && family == Unix:
		return 0
	}
	return EPROTONOSUPPORT
}

// kindBits leaves out the flags that may be added to a kind of socket.
const kindBits = 0xf

func Socket(family, kind, protocol int) (int, Errno) {
	if err := checkKind(family, kind&kindBits, protocol); err != 0 {
		return -1, err
	}
	return install(newSocket(family, kind&kindBits, kind)), 0
}

func SocketPair(family, kind, protocol int) ([2]int, Errno) {
	if err := checkKind(family, kind&kindBits, protocol); err != 0 {
		return [2]int{}, err
	}
	if family != Unix {
		return [2]int{}, EOPNOTSUPP
	}
	one, other := newSocket(family, kind&kindBits, kind), newSocket(family, kind&kindBits, kind)
	if kind&kindBits == datagramKind {
		one.socket.partner, other.socket.partner = other.socket, one.socket
	}
	pair(one, other)
	return [2]int{install(one), install(other)}, 0
}

func pair(client, server *file) {
	client.socket.peer, client.socket.connected = server.socket.local, true
	server.socket.peer, server.socket.connected = client.socket.local, true
	s := server.socket
	if s.kind == datagramKind {
		return
	}
	direction := func(role string) *stream {
		made := newStream(unixWindow, s.protocol(), role, s.local.label())
		made.framed = s.kind == packetKind
		if s.family != Unix {
			made.window, made.remote = tcpWindow, true
		}
		return made
	}
	client.out, client.in = direction("toServer"), direction("toClient")
	server.in, server.out = client.out, client.in
}

func socketAt(number int) (*file, Errno) {
	switch f := fileAt(number); {
	case f == nil:
		return nil, EBADF
	case f.socket == nil:
		return nil, ENOTSOCK
	default:
		return f, 0
	}
}

func Bind(number int, a Address) Errno {
	f, err := socketAt(number)
	if err != 0 {
		return err
	}
	return f.bind(a)
}

func Listen(number int) Errno {
	f, err := socketAt(number)
	if err != 0 {
		return err
	}
	s := f.socket
	switch {
	case s.kind == datagramKind:
		return EOPNOTSUPP
	case s.connected:
		return EINVAL
	case !s.named:
		err = f.bind(s.local)
	}
	if err == 0 && s.arrivals == nil {
		s.arrivals = &queue{messages: make(chan connection, *)}
		s.arrivals.describe(s.protocol(), "listener", s.local.label())
	}
	return err
}

// Connect never waits: a listener's backlog has no limit.
func Connect(number int, to Address) Errno {
	f, err := socketAt(number)
	if err != 0 {
		return err
	}
	s := f.socket
	if to, err = s.route(to); err != 0 {
		return err
	}
	if s.kind == datagramKind {
		return f.associate(to)
	}
	if s.connected || s.arrivals != nil {
		return EISCONN
	}
	listener, err := s.receiverAt(to)
	if err != 0 {
		return err
	}
	server := newSocket(listener.family, s.kind, 0)
	server.socket.local, server.socket.named = to, true
	server.socket.local.Family = listener.family
	if s.family != Unix {
		s.local = s.source(to)
		if !s.named {
			s.local.Port = nextPort()
		}
	}
	pair(f, server)
	s.peer.Family, server.socket.peer.Family = s.family, listener.family
	if !listener.arrivals.put(connection{s.local.label(), server}) {
		f.in, f.out, s.connected = nil, nil, false
		return ECONNREFUSED
	}
	return 0
}

// source returns the address that the other side sees.
func (s *socket) source(to Address) Address {
	from := s.local
	if s.family != Unix && from.isWildcard() {
		from.IP = to.loopback().IP
	}
	return from
}

func Accept(number, flags int, patience *Patience) (int, Address, Errno) {
	f, err := socketAt(number)
	if err != 0 {
		return -1, Address{}, err
	}
	q := f.socket.arrivals
	if q == nil || f.socket.kind == datagramKind {
		return -1, Address{}, EINVAL
	}
	if err = q.fill(f.patience(patience, 0)); err != 0 {
		return -1, Address{}, err
	}
	if len(q.held) == 0 {
		return -1, Address{}, EINVAL
	}
	accepted := q.held[0].(connection).end
	q.drop()
	accepted.flags |= flags & nonblockFlag
	return install(accepted), accepted.socket.peer, 0
}

// Shutdown takes 0 to stop reading, 1 to stop writing and 2 for both.
func Shutdown(number, how int) Errno {
	f, err := socketAt(number)
	switch {
	case err != 0:
		return err
	case how < 0 || how > 2:
		return EINVAL
	case !f.socket.connected:
		return ENOTCONN
	case f.in == nil:
		return 0
	}
	if how != 1 && f.in.remote {
		f.in.stopReading()
	} else if how != 1 {
		f.in.abandon()
	}
	if how != 0 {
		f.out.end()
	}
	return 0
}

func (f *file) closeSocket() {
	s := f.socket
	f.unbind()
	if f.in != nil {
		f.disconnect(s.option(socketLevel, ResetOption) != 0 || len(f.in.held) > 0 || !f.in.isEmpty())
	}
	q := s.arrivals
	if q == nil {
		return
	}
	q.close()
	if s.kind == datagramKind {
		return
	}
	for q.fill(&Patience{}); len(q.held) > 0; q.fill(&Patience{}) {
		unaccepted := q.held[0].(connection).end
		q.drop()
		unaccepted.disconnect(true)
	}
}

func (f *file) disconnect(reset bool) {
	if reset && !f.out.shut {
		f.out.endError = ECONNRESET
	}
	if reset && f.in.remote {
		f.in.refusal = ECONNRESET
	}
	f.in.abandon()
	f.out.end()
}

func LocalAddress(number int) (Address, Errno) {
	f, err := socketAt(number)
	if err != 0 {
		return Address{}, err
	}
	return f.socket.local, 0
}

func PeerAddress(number int) (Address, Errno) {
	f, err := socketAt(number)
	switch {
	case err != 0:
		return Address{}, err
	case !f.socket.connected:
		return Address{}, ENOTCONN
	}
	return f.socket.peer, 0
}

func (s *socket) option(level, name int) int { return s.options[[2]int{level, name}] }

// SetOption keeps any option for Option to return. Few have any effect.
func SetOption(number, level, name, value int) Errno {
	f, err := socketAt(number)
	if err != 0 {
		return err
	}
	if f.socket.options == nil {
		f.socket.options = map[[2]int]int{}
	}
	f.socket.options[[2]int{level, name}] = value
	return 0
}

func Option(number, level, name int) (int, Errno) {
	f, err := socketAt(number)
	if err != 0 {
		return -1, err
	}
	s := f.socket
	value := s.option(level, name)
	switch {
	case level != socketLevel:
	case name == typeOption:
		value = s.kind
	case name == familyOption:
		value = s.family
	case name == listeningOption && s.kind != datagramKind && s.arrivals != nil:
		value = 1
	case value == 0 && (name == sendSizeOption || name == readSizeOption):
		value = unixWindow
	}
	return value, 0
}
