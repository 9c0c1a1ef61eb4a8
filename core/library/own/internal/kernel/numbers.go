package kernel

// An Errno is one of Linux's error numbers, or zero for success.
type Errno uintptr

const (
	EPERM           Errno = 1
	ENOENT          Errno = 2
	ESRCH           Errno = 3
	ENXIO           Errno = 6
	EBADF           Errno = 9
	EAGAIN          Errno = 11
	EACCES          Errno = 13
	EBUSY           Errno = 16
	EEXIST          Errno = 17
	ENOTDIR         Errno = 20
	EISDIR          Errno = 21
	EINVAL          Errno = 22
	EFBIG           Errno = 27
	ENOSPC          Errno = 28
	ESPIPE          Errno = 29
	EPIPE           Errno = 32
	ENAMETOOLONG    Errno = 36
	ENOTEMPTY       Errno = 39
	ELOOP           Errno = 40
	ENOTSOCK        Errno = 88
	EDESTADDRREQ    Errno = 89
	EMSGSIZE        Errno = 90
	EPROTOTYPE      Errno = 91
	EPROTONOSUPPORT Errno = 93
	EOPNOTSUPP      Errno = 95
	EAFNOSUPPORT    Errno = 97
	EADDRINUSE      Errno = 98
	EADDRNOTAVAIL   Errno = 99
	ENETUNREACH     Errno = 101
	ECONNRESET      Errno = 104
	EISCONN         Errno = 106
	ENOTCONN        Errno = 107
	ECONNREFUSED    Errno = 111

	// Only a call that is given a Patience fails with these two, which Linux does not have.
	TimedOut  Errno = 1000
	Cancelled Errno = 1001
)

// Who the program is.
const (
	ProcessID = 4242
	UserID    = 1000
	Hostname  = "localhost"
)

// The flags of Open.
const (
	accessMode    = 0x3
	readOnly      = 0x0
	writeOnly     = 0x1
	readWrite     = 0x2
	createFlag    = 0x40
	exclusiveFlag = 0x80
	truncateFlag  = 0x200
	appendFlag    = 0x400
	nonblockFlag  = 0x800
	directoryFlag = 0x10000
	noFollowFlag  = 0x20000
)

// The parts of a file's mode.
const (
	typeBits    = 0o170000
	pipeType    = 0o010000
	deviceType  = 0o020000
	folderType  = 0o040000
	regularType = 0o100000
	linkType    = 0o120000
	socketType  = 0o140000

	permissionBits = 0o7777
	mayRead        = 0o400
	mayWrite       = 0o200
	maySearch      = 0o100
)

// WorkingFolder stands for the working directory where a call takes a folder's descriptor.
const WorkingFolder = -100

// Address families.
const (
	Unix = 1
	IPv4 = 2
	IPv6 = 10
)

// Kinds of socket.
const (
	streamKind   = 1
	datagramKind = 2
	packetKind   = 5
)

// The flags of Receive and Send.
const (
	peekFlag      = 0x2
	truncatedFlag = 0x20
	dontWaitFlag  = 0x40
)
