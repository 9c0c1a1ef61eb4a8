//revgo:norace

package kernel

// The calls on the file system. A parameter named from is the descriptor of the folder where a relative path starts.

var umask uint32 = 0o022

func SetUmask(mask uint32) (old uint32) {
	old, umask = umask, mask&0o777
	return old
}

func masked(permissions uint32) uint32 { return permissions & permissionBits &^ umask }

func Open(from int, path string, flags int, permissions uint32) (int, Errno) {
	creates := flags&createFlag != 0
	exclusive := creates && flags&exclusiveFlag != 0
	at, err := locate(from, path, flags&noFollowFlag == 0 && !exclusive)
	f := &file{node: at.node, flags: flags & (accessMode | appendFlag | nonblockFlag)}
	switch {
	case err != 0:
	case at.node != nil && !exclusive:
		err = f.openExisting(flags)
	case !creates:
		err = ENOENT
	case at.node == nil && at.wantsFolder:
		err = EISDIR
	default:
		f.node = newNode(regularType | masked(permissions))
		f.node.pages = map[int64]string{}
		err = at.create(f.node)
	}
	if err != 0 {
		return -1, err
	}
	if kind := f.node.device; inputDevice <= kind && kind <= errorDevice {
		return Duplicate(int(kind - inputDevice))
	}
	return install(f), 0
}

func (f *file) openExisting(flags int) Errno {
	n, truncates := f.node, flags&truncateFlag != 0
	switch {
	case flags&directoryFlag != 0 && !n.is(folderType):
		return ENOTDIR
	case n.is(linkType):
		return ELOOP
	case n.is(folderType) && (f.writable() || truncates || flags&createFlag != 0):
		return EISDIR
	case f.readable() && !n.allows(mayRead), (f.writable() || truncates) && !n.allows(mayWrite):
		return EACCES
	case n.is(socketType):
		return ENXIO
	case truncates && n.is(regularType):
		return n.truncate(0)
	}
	return 0
}

// A Target names a node by a path or, if Open is set, by the descriptor From alone.
type Target struct {
	From   int
	Path   string
	Follow bool
	Open   bool
}

func (t Target) node() (*node, Errno) {
	if !t.Open {
		return find(t.From, t.Path, t.Follow)
	}
	if f := fileAt(t.From); f != nil {
		return f.node, 0
	}
	return nil, EBADF
}

func (t Target) Stat() (Status, Errno) {
	n, err := t.node()
	if err != 0 {
		return Status{}, err
	}
	return n.status(), 0
}

// Access takes the permissions as access does: 4 to read, 2 to write and 1 to run.
func (t Target) Access(wanted uint32) Errno {
	n, err := t.node()
	if err == 0 && !n.allows(wanted<<6) {
		return EACCES
	}
	return err
}

func (t Target) SetMode(permissions uint32) Errno {
	n, err := t.node()
	switch {
	case err != 0:
		return err
	case n.is(linkType):
		return EOPNOTSUPP
	}
	n.mode = n.mode&typeBits | permissions&permissionBits
	return 0
}

// SetOwner accepts only the one user and group that there are, or -1.
func (t Target) SetOwner(user, group int) Errno {
	_, err := t.node()
	if err == 0 && (user != -1 && user != UserID || group != -1 && group != UserID) {
		return EPERM
	}
	return err
}

// SetTimes leaves alone a time that is nil.
func (t Target) SetTimes(accessed, modified *int64) Errno {
	n, err := t.node()
	if err == 0 && accessed != nil {
		n.accessed = *accessed
	}
	if err == 0 && modified != nil {
		n.modified = *modified
	}
	return err
}

func (t Target) Truncate(size int64) Errno {
	n, err := t.node()
	switch {
	case err != 0:
		return err
	case t.Open && !fileAt(t.From).writable():
		return EINVAL
	case !t.Open && !n.allows(mayWrite):
		return EACCES
	}
	return n.truncate(size)
}

// Enter makes it the working directory.
func (t Target) Enter() Errno {
	n, err := t.node()
	switch {
	case err != 0:
		return err
	case !n.is(folderType):
		return ENOTDIR
	case !n.allows(maySearch):
		return EACCES
	}
	workingFolder = n
	return 0
}

func WorkingPath() (string, Errno) {
	folder, path := currentFolder(), ""
	if folder.links == 0 {
		return "", ENOENT
	}
	for ; folder.parent != nil; folder = folder.parent {
		path = "/" + folder.name + path
	}
	if path == "" {
		return "/", 0
	}
	return path, 0
}

func MakeFolder(from int, path string, permissions uint32) Errno {
	folder := newNode(folderType | masked(permissions))
	folder.size = 4096
	return createAt(from, path, folder)
}

func MakeSymbolicLink(target string, from int, path string) Errno {
	if target == "" {
		return ENOENT
	}
	link := newNode(linkType | 0o777)
	link.target, link.size = target, int64(len(target))
	return createAt(from, path, link)
}

func ReadLink(from int, path string, buffer []byte) (int, Errno) {
	n, err := find(from, path, false)
	switch {
	case err != 0:
		return -1, err
	case !n.is(linkType):
		return -1, EINVAL
	}
	return copyOut(buffer, n.target), 0
}

// Link gives it another name.
func (t Target) Link(from int, path string) Errno {
	n, err := t.node()
	switch {
	case err != 0:
		return err
	case n.is(folderType):
		return EPERM
	}
	if err = createAt(from, path, n); err == 0 {
		n.links++
	}
	return err
}

// Remove takes away a name: that of an empty folder, or else of anything but a folder.
func Remove(from int, path string, folder bool) Errno {
	at, err := locate(from, path, false)
	if err == 0 {
		err = at.mayRemove(folder)
	}
	if err == 0 {
		at.node.links--
		at.set(nil)
	}
	return err
}

func (at place) mayRemove(folder bool) Errno {
	switch {
	case at.node == nil:
		return ENOENT
	case at.entry != nil:
	case !folder:
		return EISDIR
	case at.name == ".":
		return EINVAL
	case at.name == "..":
		return ENOTEMPTY
	default:
		return EBUSY
	}
	switch err := at.mayChange(); {
	case err != 0:
		return err
	case folder && !at.node.is(folderType):
		return ENOTDIR
	case !folder && at.node.is(folderType):
		return EISDIR
	case folder && len(at.node.names()) > 0:
		return ENOTEMPTY
	}
	return 0
}

func Rename(oldFrom int, oldPath string, newFrom int, newPath string) Errno {
	old, err := locate(oldFrom, oldPath, false)
	if err != 0 {
		return err
	}
	next, err := locate(newFrom, newPath, false)
	switch {
	case err != 0:
		return err
	case old.entry == nil || next.entry == nil:
		return EBUSY
	case old.node == nil:
		return ENOENT
	case old.node == next.node:
		return 0
	case next.wantsFolder && !old.node.is(folderType):
		return ENOTDIR
	}
	for folder := next.folder; folder != nil; folder = folder.parent {
		if folder == old.node {
			return EINVAL
		}
	}
	if err = old.mayChange(); err == 0 {
		err = next.mayChange()
	}
	if err == 0 && next.node != nil {
		if err = next.mayRemove(old.node.is(folderType)); err == 0 {
			next.node.links--
		}
	}
	if err == 0 {
		old.set(nil)
		next.set(old.node)
	}
	return err
}

// ReadFolder fills the buffer with the next names of an open folder, laid out as getdents64 does.
func ReadFolder(number int, buffer []byte) (int, Errno) {
	const headerSize = 19
	f := fileAt(number)
	switch {
	case f == nil:
		return -1, EBADF
	case !f.node.is(folderType):
		return -1, ENOTDIR
	case f.node.links == 0:
		return -1, ENOENT
	case f.offset == 0:
		f.listing = f.node.names()
	}
	records := ""
	for ; len(f.listing) > 0; f.listing = f.listing[1:] {
		name := f.listing[0]
		size := (headerSize + len(name) + 8) &^ 7
		if len(records)+size > len(buffer) {
			if records == "" {
				return -1, EINVAL
			}
			break
		}
		f.offset++
		if n := f.node.entryOf(name).node; n != nil {
			header := littleEndian(n.inode, 8) + littleEndian(uint64(f.offset), 8) +
				littleEndian(uint64(size), 2) + littleEndian(uint64(n.mode>>12), 1)
			records += padded(header+name, size)
		}
	}
	return copyOut(buffer, records), 0
}

func littleEndian(value uint64, size int) string {
	bytes := make([]byte, size)
	for i := range bytes {
		bytes[i] = byte(value >> (8 * i))
	}
	return string(bytes)
}
