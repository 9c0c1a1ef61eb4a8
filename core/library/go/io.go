// Package io describes streams of bytes.
package io

import "errors"

// EOF says that there is nothing more to read.
var EOF = errors.New("EOF")

// ErrUnexpectedEOF says that the input ended part of the way through something.
var ErrUnexpectedEOF = errors.New("unexpected EOF")

// ErrShortWrite says that a Writer took only some of the bytes and gave no reason.
var ErrShortWrite = errors.New("short write")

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

// WriteString writes s to w.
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
	return copyThrough(dst, src, make([]byte, 32<<10))
}

// LimitReader gives at most n bytes of r.
func LimitReader(r Reader, n int64) Reader { return &limited{r, n} }

// MultiWriter passes each write to all the writers, stopping at an error.
func MultiWriter(writers ...Writer) Writer { return &broadcast{append([]Writer{}, writers...)} }

// NopCloser adds to r a Close method that does nothing.
func NopCloser(r Reader) ReadCloser { return nopCloser{r} }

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
