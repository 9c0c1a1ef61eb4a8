//revgo:norace

package kernel

// An entry is what one name in one folder stands for.
type entry struct {
	node    *node
	changed event
}

// A place is where a path leads. There need be nothing there.
type place struct {
	folder *node
	name   string
	node   *node
	// entry is nil if the path ends in ".", ".." or the root.
	entry *entry
	// wantsFolder says that the path ends in a slash.
	wantsFolder bool
}

const (
	longestName = 255
	longestPath = 4095
	mostLinks   = 40
)

var (
	originals table
	// workingFolder is nil until the program changes it.
	workingFolder *node
)

func (t *table) node(path string, initial node) *node

// entry treats the folder as a table of its names.
func (n *node) entry(name string, initial entry) *entry

// knownNames returns, in order, all names that the folder has had and some that it never has.
func (n *node) knownNames(origin string) []string

// changeEntries orders the caller against those who list the folder, but not against others who change it.
func (n *node) changeEntries()

// describeOriginal tells of a path in the tree that the run starts with. The mode is zero if there is nothing.
func describeOriginal(path string) (mode uint32, size int64, inode uint64, target string, kind device, time int64)
func startingFolder() string

func original(path string, parent *node, name string) *node {
	mode, size, inode, target, kind, time := describeOriginal(path)
	if mode == 0 {
		return nil
	}
	return originals.node(path, node{
		inode: inode, mode: mode, links: 1, size: size, modified: time, accessed: time,
		origin: path, parent: parent, name: name, target: target, device: kind,
	})
}

func root() *node { return original("/", nil, "") }

func (n *node) originalChild(name string) *node {
	switch n.origin {
	case "":
		return nil
	case "/":
		return original("/"+name, n, name)
	}
	return original(n.origin+"/"+name, n, name)
}

func (n *node) entryOf(name string) *entry {
	return n.entry(name, entry{node: n.originalChild(name)})
}

func (n *node) names() []string {
	var names []string
	for _, name := range n.knownNames(n.origin) {
		if n.entryOf(name).node != nil {
			names = append(names, name)
		}
	}
	return names
}

func currentFolder() *node {
	if workingFolder != nil {
		return workingFolder
	}
	folder := root()
	for name, rest := firstName(startingFolder()); name != ""; name, rest = firstName(rest) {
		folder = folder.originalChild(name)
	}
	return folder
}

// firstName splits "/a/b" into "a" and "/b".
func firstName(path string) (name, rest string) {
	start := 0
	for start < len(path) && path[start] == '/' {
		start++
	}
	end := start
	for end < len(path) && path[end] != '/' {
		end++
	}
	return path[start:end], path[end:]
}

// locate follows a path from the folder with this descriptor. With follow, it goes on through a link at the end.
func locate(from int, path string, follow bool) (place, Errno) {
	for i := 0; i < len(path); i++ {
		if path[i] == 0 {
			return place{}, EINVAL
		}
	}
	switch {
	case path == "":
		return place{}, ENOENT
	case len(path) > longestPath:
		return place{}, ENAMETOOLONG
	case path[0] == '/':
		return walk(root(), path, follow)
	case from == WorkingFolder:
		return walk(currentFolder(), path, follow)
	}
	f := fileAt(from)
	if f == nil {
		return place{}, EBADF
	}
	return walk(f.node, path, follow)
}

func walk(start *node, path string, follow bool) (place, Errno) {
	at := place{node: start}
	for links := 0; ; {
		name, rest := firstName(path)
		switch {
		case name == "":
			at.wantsFolder = path != ""
			if at.wantsFolder && at.node != nil && !at.node.is(folderType) {
				return place{}, ENOTDIR
			}
			return at, 0
		case at.node == nil:
			return place{}, ENOENT
		case !at.node.is(folderType):
			return place{}, ENOTDIR
		case !at.node.allows(maySearch):
			return place{}, EACCES
		case len(name) > longestName:
			return place{}, ENAMETOOLONG
		}
		at, path = at.node.step(name), rest
		if at.node == nil || !at.node.is(linkType) || rest == "" && !follow {
			continue
		}
		if links++; links > mostLinks {
			return place{}, ELOOP
		}
		path = at.node.target + rest
		if path[0] == '/' {
			at = place{node: root()}
		} else {
			at = place{node: at.folder}
		}
	}
}

func (n *node) step(name string) place {
	switch {
	case name == ".." && n.parent != nil:
		return place{folder: n, name: name, node: n.parent}
	case name == "." || name == "..":
		return place{folder: n, name: name, node: n}
	}
	found := n.entryOf(name)
	found.changed.count()
	return place{folder: n, name: name, node: found.node, entry: found}
}

func find(from int, path string, follow bool) (*node, Errno) {
	at, err := locate(from, path, follow)
	if err == 0 && at.node == nil {
		return nil, ENOENT
	}
	return at.node, err
}

// mayChange says why nothing can be put at the place or taken from it, if there is a reason.
func (at place) mayChange() Errno {
	switch {
	case at.folder.links == 0:
		return ENOENT
	case !at.folder.allows(mayWrite):
		return EACCES
	}
	return 0
}

// set puts a node at the place, or with nil leaves it empty.
func (at place) set(n *node) {
	at.folder.changeEntries()
	at.entry.node = n
	at.entry.changed.announce()
	if n != nil && n.is(folderType) {
		n.parent, n.name = at.folder, at.name
	}
}

// create puts a node where there is nothing yet.
func (at place) create(n *node) Errno {
	switch {
	case at.node != nil:
		return EEXIST
	case at.wantsFolder && !n.is(folderType):
		return ENOENT
	}
	if err := at.mayChange(); err != 0 {
		return err
	}
	if n.accessed == 0 {
		n.accessed = WallClock()
		n.modified = n.accessed
	}
	at.set(n)
	return 0
}

func createAt(from int, path string, n *node) Errno {
	at, err := locate(from, path, false)
	if err != 0 {
		return err
	}
	return at.create(n)
}
