// Package io describes streams of bytes.
package io

import "errors"

// EOF says that there is nothing more to read.
var EOF = errors.New("EOF")

// ErrUnexpectedEOF says that the input ended part of the way through something.
var ErrUnexpectedEOF = errors.New("unexpected EOF")

// ErrShortWrite says that a Writer took only some of the bytes and gave no reason.
var ErrShortWrite = errors.New("short write")

// ErrClosedPipe says that a pipe has been closed.
var ErrClosedPipe = errors.New("io: read/write on closed pipe")

// Discard takes every write and keeps nothing.
var Discard Writer = discard{}

// A Reader fills p with up to len(p) bytes, and returns EOF when it has no more.
type Reader interface {
	Read(p []byte) (n int, err error)
}

// A Writer takes all of p or returns an error.
type Writer interface {
	Write(p []byte) (n int, err error)
}

// A Closer has something to release.
type Closer interface {
	Close() error
}

// A StringWriter takes a string without its being copied to a slice.
type StringWriter interface {
	WriteString(s string) (n int, err error)
}

// A WriterTo writes all that it holds to w. Copy uses that in place of Read.
type WriterTo interface {
	WriteTo(w Writer) (n int64, err error)
}

// A ReaderFrom takes all that r gives. Copy uses that in place of Write.
type ReaderFrom interface {
	ReadFrom(r Reader) (n int64, err error)
}

// A ByteReader gives one byte at a time.
type ByteReader interface {
	ReadByte() (byte, error)
}

// A ByteWriter takes one byte at a time.
type ByteWriter interface {
	WriteByte(c byte) error
}

// A RuneReader gives one rune at a time, with its size in bytes.
type RuneReader interface {
	ReadRune() (r rune, size int, err error)
}

// A ReadWriter is a Reader and a Writer.
type ReadWriter interface {
	Reader
	Writer
}

// A ReadCloser is a Reader and a Closer.
type ReadCloser interface {
	Reader
	Closer
}

// A WriteCloser is a Writer and a Closer.
type WriteCloser interface {
	Writer
	Closer
}

// A ReadWriteCloser is a Reader, a Writer and a Closer.
type ReadWriteCloser interface {
	Reader
	Writer
	Closer
}

// WriteString is Write for a string.
func WriteString(w Writer, s string) (n int, err error) {
	if direct, ok := w.(StringWriter); ok {
		return direct.WriteString(s)
	}
	return w.Write([]byte(s))
}

// ReadAll reads until EOF, which it does not count as an error.
func ReadAll(r Reader) ([]byte, error) {
	all := collector{}
	_, err := copyThrough(&all, r, make([]byte, 512))
	return all, err
}

// ReadFull fills buf. If the input ends part of the way, the error is ErrUnexpectedEOF.
func ReadFull(r Reader, buf []byte) (n int, err error) {
	for n < len(buf) {
		count, err := r.Read(buf[n:])
		if n += count; err != nil && n < len(buf) {
			if err == EOF && n > 0 {
				err = ErrUnexpectedEOF
			}
			return n, err
		}
	}
	return n, nil
}

// Copy writes to dst all that src gives before EOF.
func Copy(dst Writer, src Reader) (written int64, err error) {
	if direct, ok := src.(WriterTo); ok {
		return direct.WriteTo(dst)
	}
	if direct, ok := dst.(ReaderFrom); ok {
		return direct.ReadFrom(src)
	}
	return copyThrough(dst, src, make([]byte, 32<<10))
}

// LimitReader gives at most n bytes of r.
func LimitReader(r Reader, n int64) Reader { return &limited{r, n} }

// MultiWriter passes each write to all the writers, stopping at an error.
func MultiWriter(writers ...Writer) Writer { return &broadcast{append([]Writer{}, writers...)} }

// NopCloser adds to r a Close method that does nothing.
func NopCloser(r Reader) ReadCloser { return nopCloser{r} }

// Pipe connects a reader to a writer, with no buffer: a Write waits until all its bytes have been read.
func Pipe() (*PipeReader, *PipeWriter) {
	p := &pipe{
		offered: make(chan []byte),
		taken:   make(chan int),
		writing: make(chan bool, 1),
		closing: make(chan bool, 1),
		closed:  make(chan bool),
	}
	return &PipeReader{p}, &PipeWriter{p}
}

// A PipeReader is the end of a Pipe that is read.
type PipeReader struct{ pipe *pipe }

// Read waits for a Write, or for the pipe to be closed.
func (r *PipeReader) Read(data []byte) (n int, err error) {
	select {
	case offered := <-r.pipe.offered:
		n = copy(data, offered)
		r.pipe.taken <- n
		return n, nil
	case <-r.pipe.closed:
		return 0, r.pipe.readError
	}
}

// Close makes writes fail with ErrClosedPipe.
func (r *PipeReader) Close() error { return r.CloseWithError(nil) }

// CloseWithError makes writes fail with err.
func (r *PipeReader) CloseWithError(err error) error {
	if err == nil {
		err = ErrClosedPipe
	}
	return r.pipe.close(ErrClosedPipe, err)
}

// A PipeWriter is the end of a Pipe that is written.
type PipeWriter struct{ pipe *pipe }

// Write waits until all of data has been read, or the pipe is closed.
func (w *PipeWriter) Write(data []byte) (n int, err error) {
	p := w.pipe
	p.writing <- true
	defer func() { <-p.writing }()
	for !p.isClosed() {
		select {
		case p.offered <- data[n:]:
			if n += <-p.taken; n == len(data) {
				return n, nil
			}
		case <-p.closed:
		}
	}
	return n, p.writeError
}

// Close makes reads return EOF.
func (w *PipeWriter) Close() error { return w.CloseWithError(nil) }

// CloseWithError makes reads fail with err.
func (w *PipeWriter) CloseWithError(err error) error {
	if err == nil {
		err = EOF
	}
	return w.pipe.close(err, ErrClosedPipe)
}

type pipe struct {
	offered               chan []byte
	taken                 chan int
	writing, closing      chan bool // Each is full while someone has the turn.
	closed                chan bool
	readError, writeError error
}

func (p *pipe) isClosed() bool {
	select {
	case <-p.closed:
		return true
	default:
		return false
	}
}

func (p *pipe) close(readError, writeError error) error {
	select {
	case p.closing <- true:
		p.readError, p.writeError = readError, writeError
		close(p.closed)
	case <-p.closed:
	}
	return nil
}

func copyThrough(dst Writer, src Reader, buffer []byte) (written int64, err error) {
	for err == nil {
		var count int
		if count, err = src.Read(buffer); count > 0 {
			taken, failure := writeAll(dst, buffer[:count])
			if written += int64(taken); failure != nil {
				return written, failure
			}
		}
	}
	if err == EOF {
		err = nil
	}
	return written, err
}

func writeAll(w Writer, p []byte) (n int, err error) {
	if n, err = w.Write(p); err == nil && n < len(p) {
		err = ErrShortWrite
	}
	return n, err
}

type discard struct{}

func (discard) Write(p []byte) (int, error) { return len(p), nil }

type collector []byte

func (c *collector) Write(p []byte) (int, error) {
	*c = append(*c, p...)
	return len(p), nil
}

type limited struct {
	source Reader
	left   int64
}

func (l *limited) Read(p []byte) (int, error) {
	if l.left <= 0 {
		return 0, EOF
	}
	n, err := l.source.Read(p[:min(int64(len(p)), l.left)])
	l.left -= int64(n)
	return n, err
}

type broadcast struct{ writers []Writer }

func (b *broadcast) Write(p []byte) (int, error) {
	for _, w := range b.writers {
		if n, err := writeAll(w, p); err != nil {
			return n, err
		}
	}
	return len(p), nil
}

type nopCloser struct{ Reader }

func (nopCloser) Close() error { return nil }
