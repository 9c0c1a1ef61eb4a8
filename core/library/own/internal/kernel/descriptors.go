//revgo:norace

package kernel

// A file is what one or more descriptors stand for: an open file or folder, one end of a pipe, or a socket.
type file struct {
	node       *node
	flags      int
	duplicates int
	offset     int64
	// listing holds the names of a folder that ReadFolder has yet to return.
	listing []string
	// in and out are the two directions of a pipe or a connection.
	in, out *stream
	socket  *socket
}

type descriptor struct{ file *file }

var (
	descriptors table
	// Numbers are not used again, as taking the lowest free one would make every open depend on every close.
	descriptorNumbers series

	standardFiles = [3]file{
		{node: &node{mode: pipeType | 0o600, links: 1, inode: 1, device: inputDevice}, flags: readOnly},
		{node: &node{mode: pipeType | 0o600, links: 1, inode: 2, device: outputDevice}, flags: writeOnly},
		{node: &node{mode: pipeType | 0o600, links: 1, inode: 3, device: errorDevice}, flags: writeOnly},
	}
)

func (t *table) descriptor(number int, initial descriptor) *descriptor

func descriptorAt(number int) *descriptor {
	if 0 <= number && number < len(standardFiles) {
		return descriptors.descriptor(number, descriptor{&standardFiles[number]})
	}
	return descriptors.descriptor(number, descriptor{})
}

func fileAt(number int) *file { return descriptorAt(number).file }

func install(f *file) int {
	for {
		number := len(standardFiles) - 1 + descriptorNumbers.next()
		if slot := descriptorAt(number); slot.file == nil {
			slot.file = f
			return number
		}
	}
}

func (f *file) readable() bool { return f.flags&accessMode != writeOnly }
func (f *file) writable() bool { return f.flags&accessMode != readOnly }

func (f *file) patience(given *Patience, flags int) *Patience {
	if given != nil {
		return given
	}
	return &Patience{immediate: f.flags&nonblockFlag != 0 || flags&dontWaitFlag != 0}
}

func Close(number int) Errno {
	slot := descriptorAt(number)
	f := slot.file
	if f == nil {
		return EBADF
	}
	slot.file = nil
	f.release()
	return 0
}

func (f *file) release() {
	switch {
	case f.duplicates > 0:
		f.duplicates--
	case f.socket != nil:
		f.closeSocket()
	case f.in != nil:
		f.in.abandon()
	case f.out != nil:
		f.out.end()
	default:
		f.unlock()
	}
}

func Duplicate(number int) (int, Errno) {
	f := fileAt(number)
	if f == nil {
		return -1, EBADF
	}
	f.duplicates++
	return install(f), 0
}

// DuplicateTo makes target stand for what number does.
func DuplicateTo(number, target int) Errno {
	f := fileAt(number)
	if f == nil || target < 0 {
		return EBADF
	}
	f.duplicates++
	slot := descriptorAt(target)
	replaced := slot.file
	slot.file = f
	if replaced != nil {
		replaced.release()
	}
	return 0
}

// Control is fcntl, for the commands whose argument is a number.
func Control(number, command, argument int) (int, Errno) {
	const duplicate, getCloseOnExec, setCloseOnExec, getFlags, setFlags, duplicateCloseOnExec = 0, 1, 2, 3, 4, 1030
	const changeable = appendFlag | nonblockFlag
	f := fileAt(number)
	if f == nil {
		return -1, EBADF
	}
	switch command {
	case duplicate, duplicateCloseOnExec:
		return Duplicate(number)
	case getCloseOnExec:
		return 1, 0
	case setCloseOnExec:
		return 0, 0
	case getFlags:
		return f.flags, 0
	case setFlags:
		f.flags = f.flags&^changeable | argument&changeable
		return 0, 0
	}
	return -1, EINVAL
}

// CanWait says whether calls on a descriptor can block, and so whether deadlines mean anything to it.
func CanWait(number int) bool {
	f := fileAt(number)
	return f != nil && (f.socket != nil || f.in != nil || f.out != nil)
}

// Wake makes the calls that wait to read, or to write, look at their Patience again.
func Wake(number int, readers, writers bool) {
	f := fileAt(number)
	if f == nil {
		return
	}
	if q := f.incoming(); q != nil && readers {
		q.wake()
	}
	if f.out != nil && writers {
		f.out.room.announce()
	}
}

// incoming returns the queue on which reading or accepting waits.
func (f *file) incoming() *queue {
	switch {
	case f.in != nil:
		return &f.in.queue
	case f.socket != nil:
		return f.socket.arrivals
	}
	return nil
}

// AwaitReadable returns once a read or accept would not block.
func AwaitReadable(number int, patience *Patience) Errno {
	f := fileAt(number)
	if f == nil {
		return EBADF
	}
	if q := f.incoming(); q != nil {
		return q.fill(patience)
	}
	return 0
}

// AwaitWritable returns once a write would not block.
func AwaitWritable(number int, patience *Patience) Errno {
	f := fileAt(number)
	if f == nil {
		return EBADF
	}
	if f.out != nil {
		return f.out.awaitRoom(patience)
	}
	return 0
}

func Read(number int, buffer []byte, patience *Patience) (int, Errno) {
	f := fileAt(number)
	switch {
	case f == nil || !f.readable():
		return 0, EBADF
	case f.socket != nil:
		count, _, _, err := f.receive(buffer, 0, patience)
		return count, err
	case f.in != nil:
		return f.in.read(buffer, false, f.patience(patience, 0))
	case f.node.device != noDevice:
		return readDevice(f.node.device, buffer), 0
	}
	count, err := f.node.read(buffer, f.offset)
	f.offset += int64(count)
	return count, err
}

// Write writes all of the buffer, unless it fails or may not wait.
func Write(number int, buffer []byte, patience *Patience) (int, Errno) {
	f := fileAt(number)
	if f == nil || !f.writable() {
		return 0, EBADF
	}
	data := copyIn(buffer)
	switch {
	case f.socket != nil:
		return f.send(data, nil, 0, patience)
	case f.out != nil:
		return f.out.write(data, f.patience(patience, 0))
	case f.node.device != noDevice:
		return writeDevice(f.node.device, data)
	case f.flags&appendFlag != 0:
		f.offset = f.node.size
	}
	count, err := f.node.write(data, f.offset)
	f.offset += int64(count)
	return count, err
}

func seekable(number int) (*file, Errno) {
	f := fileAt(number)
	switch {
	case f == nil:
		return nil, EBADF
	case f.node.is(pipeType) || f.node.is(socketType):
		return nil, ESPIPE
	}
	return f, 0
}

func ReadAt(number int, buffer []byte, offset int64) (int, Errno) {
	f, err := seekable(number)
	switch {
	case err != 0:
		return 0, err
	case offset < 0:
		return 0, EINVAL
	case !f.readable():
		return 0, EBADF
	case f.node.device != noDevice:
		return readDevice(f.node.device, buffer), 0
	}
	return f.node.read(buffer, offset)
}

func WriteAt(number int, buffer []byte, offset int64) (int, Errno) {
	f, err := seekable(number)
	switch {
	case err != 0:
		return 0, err
	case offset < 0:
		return 0, EINVAL
	case !f.writable():
		return 0, EBADF
	case f.node.device != noDevice:
		return writeDevice(f.node.device, copyIn(buffer))
	}
	return f.node.write(copyIn(buffer), offset)
}

func Seek(number int, offset int64, whence int) (int64, Errno) {
	const fromStart, fromHere, fromEnd = 0, 1, 2
	f, err := seekable(number)
	if err != 0 {
		return -1, err
	}
	switch whence {
	case fromStart:
	case fromHere:
		offset += f.offset
	case fromEnd:
		offset += f.node.size
	default:
		return -1, EINVAL
	}
	if offset < 0 {
		return -1, EINVAL
	}
	f.offset = offset
	return offset, 0
}

// Sync has nothing to save, but fails where Linux would.
func Sync(number int) Errno {
	f := fileAt(number)
	switch {
	case f == nil:
		return EBADF
	case f.node.is(regularType) || f.node.is(folderType):
		return 0
	}
	return EINVAL
}

// Lock is flock.
func Lock(number, how int) Errno {
	const shared, exclusive, withoutWaiting, unlock = 1, 2, 4, 8
	f := fileAt(number)
	if f == nil {
		return EBADF
	}
	kind, n := how&^withoutWaiting, f.node
	if kind != shared && kind != exclusive && kind != unlock {
		return EINVAL
	}
	f.unlock()
	if kind == unlock {
		return 0
	}
	patience := Patience{immediate: how&withoutWaiting != 0}
	for {
		seen := n.unlocked.count()
		if len(n.lockers) == 0 || kind == shared && !n.lockedAlone {
			break
		}
		if err := patience.wait(&n.unlocked, seen); err != 0 {
			return err
		}
	}
	n.lockers, n.lockedAlone = append(n.lockers, f), kind == exclusive
	return 0
}

func (f *file) unlock() {
	n := f.node
	for i, locker := range n.lockers {
		if locker == f {
			n.lockers = append(n.lockers[:i:i], n.lockers[i+1:]...)
			n.unlocked.announce()
			return
		}
	}
}
