// Package bufio reads and writes through a buffer.
package bufio

import (
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

const usualSize = 4096

// MaxScanTokenSize is how much a Scanner buffers at most, unless Buffer says otherwise.
const MaxScanTokenSize = 64 << 10

// ErrTooLong says that a token does not fit in a Scanner's buffer.
var ErrTooLong = errors.New("bufio.Scanner: token too long")

// A Writer holds bytes back until it is full or flushed. After an error it takes no more.
type Writer struct {
	held   []byte
	size   int
	target io.Writer
	err    error
}

// NewWriter makes a Writer that holds 4096 bytes.
func NewWriter(w io.Writer) *Writer { return NewWriterSize(w, usualSize) }

// NewWriterSize makes a Writer that holds size bytes.
func NewWriterSize(w io.Writer, size int) *Writer {
	if inner, ok := w.(*Writer); ok && inner.size >= size {
		return inner
	}
	if size <= 0 {
		size = usualSize
	}
	return &Writer{size: size, target: w}
}

// Write adds p. What could never fit goes straight on.
func (b *Writer) Write(p []byte) (n int, err error) {
	if len(b.held) > 0 && len(p) > b.Available() && b.err == nil {
		n = b.Available()
		b.held = append(b.held, p[:n]...)
		b.Flush()
	}
	for len(p)-n > b.size && b.err == nil {
		var taken int
		taken, b.err = b.target.Write(p[n:])
		n += taken
	}
	if b.err != nil {
		return n, b.err
	}
	b.held = append(b.held, p[n:]...)
	return len(p), nil
}

// WriteString adds s.
func (b *Writer) WriteString(s string) (int, error) { return b.Write([]byte(s)) }

// WriteRune adds r.
func (b *Writer) WriteRune(r rune) (size int, err error) { return b.WriteString(string(r)) }

// WriteByte adds c.
func (b *Writer) WriteByte(c byte) error {
	_, err := b.Write([]byte{c})
	return err
}

// Flush passes on all that b holds.
func (b *Writer) Flush() error {
	if b.err == nil && len(b.held) > 0 {
		taken, err := b.target.Write(b.held)
		if err == nil && taken < len(b.held) {
			err = io.ErrShortWrite
		}
		b.held, b.err = append(b.held[:0], b.held[taken:]...), err
	}
	return b.err
}

// Buffered counts the bytes that b holds.
func (b *Writer) Buffered() int { return len(b.held) }

// Available counts the bytes that b has room for.
func (b *Writer) Available() int { return b.size - len(b.held) }

// Size returns how many bytes b can hold.
func (b *Writer) Size() int { return b.size }

// Reset drops what b holds, and its error, and sends later bytes to w.
func (b *Writer) Reset(w io.Writer) { b.held, b.target, b.err = nil, w, nil }

// input is what has been read from a source and not yet handed on.
type input struct {
	unread []byte
	source io.Reader
	room   []byte
	err    error
}

// fetch reads once more, unless the source has failed, and reports whether it did.
func (in *input) fetch() bool {
	if in.err != nil {
		return false
	}
	count, err := in.source.Read(in.room)
	in.unread, in.err = append(in.unread, in.room[:count]...), err
	return true
}

func (in *input) take(count int) []byte {
	taken := in.unread[:count:count]
	in.unread = in.unread[count:]
	return taken
}

// A Reader reads ahead, so that its caller can take a little at a time.
type Reader struct{ input }

// NewReader makes a Reader that reads 4096 bytes at a time.
func NewReader(rd io.Reader) *Reader { return NewReaderSize(rd, usualSize) }

// NewReaderSize makes a Reader that reads size bytes at a time.
func NewReaderSize(rd io.Reader, size int) *Reader {
	if inner, ok := rd.(*Reader); ok && len(inner.room) >= size {
		return inner
	}
	return &Reader{input{source: rd, room: make([]byte, max(size, 16))}}
}

// Read fills p from what has been read ahead, or else reads the source once.
func (b *Reader) Read(p []byte) (n int, err error) {
	if len(b.unread) == 0 && len(p) >= len(b.room) && b.err == nil {
		return b.source.Read(p)
	}
	if len(b.unread) == 0 && len(p) > 0 {
		b.fetch()
	}
	if len(b.unread) == 0 {
		return 0, b.takeError()
	}
	return copy(p, b.take(min(len(p), len(b.unread)))), nil
}

// ReadByte takes the next byte.
func (b *Reader) ReadByte() (byte, error) {
	for len(b.unread) == 0 {
		if !b.fetch() {
			return 0, b.takeError()
		}
	}
	return b.take(1)[0], nil
}

// ReadRune takes the next rune.
func (b *Reader) ReadRune() (r rune, size int, err error) {
	for !utf8.FullRune(b.unread) && b.fetch() {
	}
	if len(b.unread) == 0 {
		return 0, 0, b.takeError()
	}
	r, size = utf8.DecodeRune(b.unread)
	b.take(size)
	return r, size, nil
}

// ReadBytes takes the bytes up to and including delim. If there is none, it takes all and gives the error.
func (b *Reader) ReadBytes(delim byte) ([]byte, error) {
	for at := 0; ; at++ {
		for at == len(b.unread) {
			if !b.fetch() {
				return b.take(at), b.takeError()
			}
		}
		if b.unread[at] == delim {
			return b.take(at + 1), nil
		}
	}
}

// ReadString is like ReadBytes, for a string.
func (b *Reader) ReadString(delim byte) (string, error) {
	line, err := b.ReadBytes(delim)
	return string(line), err
}

// ReadLine takes a whole line, however long, and returns it without its ending.
func (b *Reader) ReadLine() (line []byte, isPrefix bool, err error) {
	if line, err = b.ReadBytes('\n'); len(line) == 0 {
		return nil, false, err
	}
	if err == nil {
		_, line, _ = ScanLines(line, false)
	}
	return line, false, nil
}

// Buffered counts the bytes that have been read ahead.
func (b *Reader) Buffered() int { return len(b.unread) }

func (b *Reader) takeError() (err error) {
	err, b.err = b.err, nil
	return err
}

// A SplitFunc finds the first token in data, and says how many bytes it has used. A nil token asks for more.
type SplitFunc func(data []byte, atEOF bool) (advance int, token []byte, err error)

// A Scanner cuts its input into tokens, which are lines unless Split says otherwise.
type Scanner struct {
	input
	split   SplitFunc
	token   []byte
	longest int
}

// NewScanner makes a Scanner.
func NewScanner(r io.Reader) *Scanner {
	return &Scanner{input{source: r, room: make([]byte, usualSize)}, ScanLines, nil, MaxScanTokenSize}
}

// Split sets how tokens are found.
func (s *Scanner) Split(split SplitFunc) { s.split = split }

// Buffer lets a token be as long as the larger of limit and buf's capacity.
func (s *Scanner) Buffer(buf []byte, limit int) { s.longest = max(cap(buf), limit) }

// Scan moves to the next token. It returns false at the end of the input, or at an error.
func (s *Scanner) Scan() bool {
	for {
		if len(s.unread) > 0 || s.err != nil {
			visible := min(len(s.unread), s.longest)
			used, token, err := s.split(s.unread[:visible], s.err != nil && visible == len(s.unread))
			if err == nil && used == 0 && token == nil && visible == s.longest {
				err = ErrTooLong
			}
			if err != nil {
				s.unread, s.token, s.err = nil, nil, err
				return false
			}
			s.take(used)
			if s.token = token; token != nil {
				return true
			}
		}
		if !s.fetch() {
			return false
		}
	}
}

// Text returns the token.
func (s *Scanner) Text() string { return string(s.token) }

// Bytes returns the token.
func (s *Scanner) Bytes() []byte { return s.token }

// Err returns the error that stopped s, unless that was io.EOF.
func (s *Scanner) Err() error {
	if s.err == io.EOF {
		return nil
	}
	return s.err
}

// ScanLines finds lines, without their "\n" or "\r\n".
func ScanLines(data []byte, atEOF bool) (advance int, token []byte, err error) {
	end := 0
	for end < len(data) && data[end] != '\n' {
		end++
	}
	if len(data) == 0 || end == len(data) && !atEOF {
		return 0, nil, nil
	}
	return min(end+1, len(data)), data[:len(strings.TrimSuffix(string(data[:end]), "\r"))], nil
}

// ScanWords finds the parts between runs of white space.
func ScanWords(data []byte, atEOF bool) (advance int, token []byte, err error) {
	start := 0
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if unicode.IsSpace(r) {
			if at > start {
				return at + size, data[start:at], nil
			}
			start += size
		}
		at += size
	}
	if !atEOF || start == len(data) {
		return start, nil, nil
	}
	return len(data), data[start:], nil
}

// ScanRunes finds runes.
func ScanRunes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if len(data) == 0 || !atEOF && !utf8.FullRune(data) {
		return 0, nil, nil
	}
	r, size := utf8.DecodeRune(data)
	return size, []byte(string(r)), nil
}

// ScanBytes finds single bytes.
func ScanBytes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if len(data) == 0 {
		return 0, nil, nil
	}
	return 1, data[:1], nil
}
