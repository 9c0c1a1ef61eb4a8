//revgo:norace

package kernel

// Sending and receiving on sockets.

// Receive also returns the sender of a datagram, if it has an address, and the flags of recvmsg.
func Receive(number int, buffer []byte, flags int, patience *Patience) (int, *Address, int, Errno) {
	f, err := socketAt(number)
	if err != 0 {
		return 0, nil, 0, err
	}
	return f.receive(buffer, flags, patience)
}

func (f *file) receive(buffer []byte, flags int, patience *Patience) (count int, from *Address, told int, err Errno) {
	patience = f.patience(patience, flags)
	if f.in != nil {
		count, err = f.in.read(buffer, flags&peekFlag != 0, patience)
		return count, nil, 0, err
	}
	if f.socket.kind != datagramKind {
		return 0, nil, 0, ENOTCONN
	}
	q := f.socket.arrivals
	if err = q.fill(patience); err != 0 || len(q.held) == 0 {
		return 0, nil, 0, err
	}
	message := q.held[0].(datagram)
	if flags&peekFlag == 0 {
		q.drop()
	}
	if count = copyOut(buffer, message.Data); count < len(message.Data) {
		told = truncatedFlag
	}
	return count, message.from, told, 0
}

// Send takes nil for the address that the socket is connected to.
func Send(number int, buffer []byte, to *Address, flags int, patience *Patience) (int, Errno) {
	f, err := socketAt(number)
	if err != 0 {
		return 0, err
	}
	return f.send(copyIn(buffer), to, flags, patience)
}

func (f *file) send(data string, to *Address, flags int, patience *Patience) (int, Errno) {
	s := f.socket
	switch {
	case f.out != nil:
		return f.out.write(data, f.patience(patience, flags))
	case s.kind != datagramKind:
		return 0, ENOTCONN
	case to == nil && !s.connected:
		return 0, EDESTADDRREQ
	case len(data) > largestDatagram && s.family != Unix:
		return 0, EMSGSIZE
	case s.arrivals.failure != 0:
		s.arrivals.failure = 0
		return 0, ECONNREFUSED
	case to == nil:
		to = &s.peer
	}
	destination, err := s.route(*to)
	if err == 0 && !s.named && s.family != Unix {
		err = f.bind(s.local)
	}
	if err != 0 {
		return 0, err
	}
	switch err = s.post(data, destination); {
	case err != 0 && s.family == Unix:
		return 0, err
	case err != 0 && s.connected:
		// UDP hears of a closed port afterwards, and tells the next call.
		s.arrivals.failure = ECONNREFUSED
		s.arrivals.wake()
	}
	return len(data), 0
}

func (s *socket) post(data string, to Address) (err Errno) {
	receiver := s.partner
	if receiver == nil {
		if receiver, err = s.receiverAt(to); err != 0 {
			return err
		}
	}
	from := s.source(to)
	from.Family = receiver.family
	message := datagram{Data: data}
	if s.named {
		message.from = &from
	}
	if receiver.connected && receiver.peer != from || !receiver.arrivals.put(message) {
		return ECONNREFUSED
	}
	return 0
}

// associate is connect for datagrams.
func (f *file) associate(to Address) (err Errno) {
	s := f.socket
	switch {
	case s.family == Unix:
		_, err = s.receiverAt(to)
	case s.named:
		s.local = s.source(to)
	default:
		err = f.bind(s.source(to))
	}
	if err == 0 {
		s.peer, s.connected = to, true
	}
	return err
}
