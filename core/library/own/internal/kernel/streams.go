//revgo:norace

package kernel

// A stream is a pipe, or one direction of a connection. Its messages are strings, one for each write.
//
// The writer and the reader keep to their own fields for as long as they can, so that a read makes no later write
// depend on it. The writer looks at how much has been read only when the window seems to be full.
type stream struct {
	queue
	window int
	// framed keeps each write apart, for a socket of packets.
	framed bool
	// remote is set for TCP, where reads are cut anywhere and news of the other end takes a round trip.
	remote bool

	// The writer's.
	sent, knownRead int
	writing         bool
	writersWaiting  int
	shut            bool
	// refusal is what the next write fails with.
	refusal Errno
	// endError is what the reader gets in place of the end of the file.
	endError Errno

	// The reader's.
	bytesRead int
	abandoned bool

	room event
}

// How many bytes may be written and not read, about as on Linux.
const (
	pipeWindow = 64 << 10
	unixWindow = 208 << 10
	tcpWindow  = 2560 << 10
)

// splitRead says how many of the bytes that a read could return it does. Only a search makes that fewer than all.
func splitRead(available int) int

func newStream(window int, kind, role, address string) *stream {
	s := &stream{window: window}
	s.messages = make(chan string, *)
	s.describe(kind, role, address)
	return s
}

func Pipe(flags int) (reading, writing int) {
	s, n := newStream(pipeWindow, "pipe", "pipe", ""), newNode(pipeType|0o600)
	flags &= nonblockFlag
	return install(&file{node: n, flags: readOnly | flags, in: s}), install(&file{node: n, flags: writeOnly | flags, out: s})
}

func (s *stream) read(buffer []byte, peek bool, patience *Patience) (int, Errno) {
	if len(buffer) == 0 {
		return 0, 0
	}
	for {
		if err := s.fill(patience); err != 0 {
			return 0, err
		}
		if len(s.held) == 0 {
			err := s.endError
			if err != 0 {
				s.endError = 0
			}
			return 0, err
		}
		// Another reader may take the bytes while this one gathers more.
		if count := s.gather(len(buffer)); count > 0 {
			return s.deliver(buffer[:count], peek), 0
		}
	}
}

// gather joins the writes that have arrived into one held message, and returns how much of it the read gets.
func (s *stream) gather(wanted int) int {
	if !s.framed && s.join() < wanted {
		seen := s.woken.count()
		for more := s.backlog(); more > 0 && s.join() < wanted; more-- {
			if !s.takeOne(seen, &Patience{}) {
				break
			}
		}
		s.join()
	}
	if len(s.held) == 0 {
		return 0
	}
	count := min(wanted, len(s.held[0].(string)))
	if s.remote {
		return splitRead(count)
	}
	return count
}

// join returns the number of bytes held.
func (s *stream) join() int {
	all := ""
	for _, message := range s.held {
		all += message.(string)
	}
	if len(s.held) > 1 {
		s.held = []any{all}
	}
	return len(all)
}

func (s *stream) deliver(buffer []byte, peek bool) int {
	data := s.held[0].(string)
	count := copyOut(buffer, data)
	if peek {
		return count
	}
	if count == len(data) || s.framed {
		s.bytesRead += len(data)
		s.drop()
	} else {
		s.bytesRead += count
		s.held[0] = data[count:]
	}
	if s.writersWaiting > 0 {
		s.room.announce()
	}
	return count
}

// write keeps its bytes together, even if it has to wait for room while others write.
func (s *stream) write(data string, patience *Patience) (count int, err Errno) {
	for s.writing {
		if err = s.pause(patience); err != 0 {
			return 0, err
		}
	}
	s.writing = true
	for err = s.writeError(); err == 0 && count < len(data); {
		var part int
		part, err = s.writePart(data[count:], patience)
		count += part
	}
	s.writing = false
	if s.writersWaiting > 0 {
		s.room.announce()
	}
	if err == EAGAIN && count > 0 {
		err = 0
	}
	return count, err
}

func (s *stream) writePart(data string, patience *Patience) (int, Errno) {
	// Linux never splits a write of this size or less to a pipe.
	const indivisible = 4096
	if err := s.awaitRoom(patience); err != 0 {
		return 0, err
	}
	if err := s.writeError(); err != 0 {
		return 0, err
	}
	if !s.framed {
		data = data[:min(len(data), max(indivisible, s.free()))]
	}
	if s.abandoned {
		// TCP accepts one write to a peer that has gone, and learns of that from the answer.
		s.refusal = EPIPE
	}
	s.sent += len(data)
	if !s.put(data) {
		return 0, EPIPE
	}
	return len(data), 0
}

func (s *stream) writeError() Errno {
	if s.abandoned {
		s.room.count()
	}
	switch err := s.refusal; {
	case err != 0:
		s.refusal = EPIPE
		return err
	case s.shut, s.abandoned && !s.remote:
		return EPIPE
	}
	return 0
}

func (s *stream) free() int { return s.window - (s.sent - s.knownRead) }

func (s *stream) awaitRoom(patience *Patience) Errno {
	for s.free() <= 0 && !s.abandoned && !s.shut {
		if s.knownRead = s.bytesRead; s.free() > 0 {
			break
		}
		if err := s.pause(patience); err != 0 {
			return err
		}
	}
	return 0
}

func (s *stream) pause(patience *Patience) Errno {
	if err := patience.Check(); err != 0 {
		return err
	}
	s.writersWaiting++
	err := patience.wait(&s.room, s.room.count())
	s.writersWaiting--
	return err
}

// end closes the writing side.
func (s *stream) end() {
	if s.shut {
		return
	}
	s.shut = true
	s.room.announce()
	s.close()
}

// stopReading gives readers the end of the file.
func (s *stream) stopReading() {
	s.ended = true
	s.wake()
}

// abandon closes the reading side.
func (s *stream) abandon() {
	s.abandoned = true
	s.stopReading()
	s.room.announce()
}
