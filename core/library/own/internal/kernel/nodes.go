//revgo:norace

package kernel

// A node is a file, folder, symbolic link or other thing that a path can name.
type node struct {
	// listers must come first. See changeEntries.
	listers int

	inode              uint64
	mode               uint32
	links              int
	size               int64
	modified, accessed int64
	// origin is its path in the tree that the run starts with, and empty for what the program made.
	origin string

	// pages holds a regular file's bytes. It is nil until the first change; missing bytes are zero.
	pages   map[int64]string
	written event

	// parent and name say where a folder is.
	parent *node
	name   string

	target string
	device device
	bound  *file

	lockers     []*file
	lockedAlone bool
	unlocked    event
}

// A Status is what stat tells of a node.
type Status struct {
	Inode              uint64
	Mode               uint32
	Links              int
	Size               int64
	Modified, Accessed int64
}

const (
	// Small enough that a write copies little, and large enough that a read takes few.
	pageSize    = 1 << 14
	largestFile = 1 << 40
	firstInode  = 16
)

var inodeNumbers series

func zeros(count int) string
func originalContents(path string) string

func newNode(mode uint32) *node {
	return &node{inode: uint64(firstInode + inodeNumbers.next()), mode: mode, links: 1}
}

func (n *node) is(kind uint32) bool { return n.mode&typeBits == kind }

func (n *node) allows(permissions uint32) bool { return n.mode&permissions == permissions }

func (n *node) status() Status {
	n.written.count()
	return Status{n.inode, n.mode, n.links, n.size, n.modified, n.accessed}
}

func (n *node) read(buffer []byte, offset int64) (int, Errno) {
	if n.is(folderType) {
		return 0, EISDIR
	}
	n.written.count()
	if offset >= n.size {
		return 0, 0
	}
	if n.pages == nil {
		contents := originalContents(n.origin)
		return copyOut(buffer, contents[min(offset, int64(len(contents))):]), 0
	}
	count := int(min(int64(len(buffer)), n.size-offset))
	for done := 0; done < count; {
		at := offset + int64(done)
		start := int(at % pageSize)
		end := min(pageSize, start+count-done)
		done += copyOut(buffer[done:], padded(n.pages[at/pageSize], end)[start:end])
	}
	return count, 0
}

func (n *node) write(data string, offset int64) (int, Errno) {
	if len(data) == 0 {
		return 0, 0
	}
	if offset > largestFile-int64(len(data)) {
		return 0, EFBIG
	}
	n.beginChange()
	n.store(data, offset)
	n.size = max(n.size, offset+int64(len(data)))
	return len(data), 0
}

func (n *node) store(data string, offset int64) {
	for data != "" {
		start := int(offset % pageSize)
		count := min(len(data), pageSize-start)
		page := n.pages[offset/pageSize]
		if len(page) <= start {
			page = padded(page, start) + data[:count]
		} else {
			page = page[:start] + data[:count] + page[min(len(page), start+count):]
		}
		n.pages[offset/pageSize] = page
		data, offset = data[count:], offset+int64(count)
	}
}

func (n *node) truncate(size int64) Errno {
	switch {
	case n.is(folderType):
		return EISDIR
	case size < 0 || !n.is(regularType):
		return EINVAL
	case size > largestFile:
		return EFBIG
	case size == 0:
		n.pages = map[int64]string{}
	}
	n.beginChange()
	for index, page := range n.pages {
		if keep := size - index*pageSize; keep <= 0 {
			delete(n.pages, index)
		} else if keep < int64(len(page)) {
			n.pages[index] = page[:keep]
		}
	}
	n.size = size
	return 0
}

// beginChange copies a file that shows through from the disk into memory.
func (n *node) beginChange() {
	if n.pages == nil {
		n.pages = map[int64]string{}
		if n.origin != "" {
			n.store(originalContents(n.origin), 0)
		}
	}
	n.modified = WallClock()
	n.written.announce()
}

func padded(page string, length int) string {
	if len(page) >= length {
		return page
	}
	return page + zeros(length-len(page))
}
