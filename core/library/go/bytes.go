// Package bytes searches and edits slices of bytes.
package bytes

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Equal reports whether a and b hold the same bytes.
func Equal(a, b []byte) bool { return string(a) == string(b) }

// Compare returns -1, 0 or 1 as a sorts before, with or after b.
func Compare(a, b []byte) int { return strings.Compare(string(a), string(b)) }

// HasPrefix reports whether s starts with prefix.
func HasPrefix(s, prefix []byte) bool { return Equal(s[:min(len(s), len(prefix))], prefix) }

// HasSuffix reports whether s ends with suffix.
func HasSuffix(s, suffix []byte) bool { return Equal(s[max(0, len(s)-len(suffix)):], suffix) }

// Contains reports whether subslice is in b.
func Contains(b, subslice []byte) bool { return Index(b, subslice) >= 0 }

// Count counts the times that sep is in s, without overlaps.
func Count(s, sep []byte) int { return strings.Count(string(s), string(sep)) }

// Index returns where sep first is in s, or -1.
func Index(s, sep []byte) int { return strings.Index(string(s), string(sep)) }

// IndexByte returns where c first is in b, or -1.
func IndexByte(b []byte, c byte) int { return strings.IndexByte(string(b), c) }

// LastIndex returns where sep last is in s, or -1.
func LastIndex(s, sep []byte) int { return strings.LastIndex(string(s), string(sep)) }

// Clone gives the same bytes in memory of their own.
func Clone(b []byte) []byte { return append(b[:0:0], b...) }

// Repeat returns count copies of b.
func Repeat(b []byte, count int) []byte { return []byte(strings.Repeat(string(b), count)) }

// ReplaceAll returns a copy with new in place of every old.
func ReplaceAll(s, old, new []byte) []byte {
	return []byte(strings.ReplaceAll(string(s), string(old), string(new)))
}

// ToUpper returns a copy in capital letters.
func ToUpper(s []byte) []byte { return []byte(strings.ToUpper(string(s))) }

// ToLower returns a copy in small letters.
func ToLower(s []byte) []byte { return []byte(strings.ToLower(string(s))) }

// TrimSpace returns the part of s that is inside the white space at its ends.
func TrimSpace(s []byte) []byte {
	kept := len(strings.TrimSpace(string(s)))
	if kept == 0 {
		return nil
	}
	start := len(s) - len(strings.TrimLeftFunc(string(s), unicode.IsSpace))
	return s[start : start+kept]
}

// Split returns the parts of s between each sep, or its runes if sep is empty.
func Split(s, sep []byte) [][]byte {
	parts := [][]byte{}
	for _, part := range strings.Split(string(s), string(sep)) {
		parts = append(parts, s[:len(part):len(part)])
		s = s[min(len(s), len(part)+len(sep)):]
	}
	return parts
}

// Fields returns the parts of s between runs of white space.
func Fields(s []byte) [][]byte {
	text, end := string(s), 0
	parts := [][]byte{}
	for _, part := range strings.Fields(text) {
		end += strings.Index(text[end:], part) + len(part)
		parts = append(parts, s[end-len(part):end:end])
	}
	return parts
}

// Join returns the parts with sep between them.
func Join(s [][]byte, sep []byte) []byte {
	joined := []byte{}
	for index, part := range s {
		if index > 0 {
			joined = append(joined, sep...)
		}
		joined = append(joined, part...)
	}
	return joined
}

// A Buffer is written at one end and read at the other. Its zero value is empty.
type Buffer struct{ unread []byte }

// NewBuffer makes a Buffer that takes over buf as its contents.
func NewBuffer(buf []byte) *Buffer { return &Buffer{buf} }

// NewBufferString makes a Buffer that holds s.
func NewBufferString(s string) *Buffer { return &Buffer{[]byte(s)} }

// Bytes returns the unread bytes themselves, which a later change to b may overwrite.
func (b *Buffer) Bytes() []byte { return b.unread }

// String returns the unread bytes as text.
func (b *Buffer) String() string {
	if b == nil {
		return "<nil>"
	}
	return string(b.unread)
}

// Len returns the number of unread bytes.
func (b *Buffer) Len() int { return len(b.unread) }

// Cap returns how many bytes b has room for.
func (b *Buffer) Cap() int { return cap(b.unread) }

// Reset empties b.
func (b *Buffer) Reset() { b.Truncate(0) }

// Truncate keeps only the first n unread bytes.
func (b *Buffer) Truncate(n int) {
	if n < 0 || n > len(b.unread) {
		panic("bytes.Buffer: truncation out of range")
	}
	b.unread = b.unread[:n]
}

// Grow makes room for n more bytes.
func (b *Buffer) Grow(n int) {
	if n < 0 {
		panic("bytes.Buffer.Grow: negative count")
	}
	b.unread = append(b.unread, make([]byte, n)...)[:len(b.unread)]
}

// Write adds p. The error is always nil.
func (b *Buffer) Write(p []byte) (n int, err error) {
	b.unread = append(b.unread, p...)
	return len(p), nil
}

// WriteString adds s. The error is always nil.
func (b *Buffer) WriteString(s string) (n int, err error) {
	b.unread = append(b.unread, s...)
	return len(s), nil
}

// WriteRune adds r. The error is always nil.
func (b *Buffer) WriteRune(r rune) (n int, err error) { return b.WriteString(string(r)) }

// WriteByte adds c. The error is always nil.
func (b *Buffer) WriteByte(c byte) error {
	b.unread = append(b.unread, c)
	return nil
}

// WriteTo moves the unread bytes to w.
func (b *Buffer) WriteTo(w io.Writer) (n int64, err error) {
	if len(b.unread) == 0 {
		return 0, nil
	}
	offered := len(b.unread)
	taken, err := w.Write(b.unread)
	if b.Next(taken); err == nil && taken < offered {
		err = io.ErrShortWrite
	}
	return int64(taken), err
}

// ReadFrom adds all that r gives.
func (b *Buffer) ReadFrom(r io.Reader) (n int64, err error) {
	all, err := io.ReadAll(r)
	b.Write(all)
	return int64(len(all)), err
}

// Next takes the next n bytes, or as many as there are.
func (b *Buffer) Next(n int) []byte {
	taken := b.unread[:min(n, len(b.unread))]
	b.unread = b.unread[len(taken):]
	return taken
}

// Read moves as much as fits into p, or returns io.EOF if b is empty.
func (b *Buffer) Read(p []byte) (n int, err error) {
	if len(b.unread) == 0 && len(p) > 0 {
		return 0, io.EOF
	}
	return copy(p, b.Next(len(p))), nil
}

// ReadByte takes the next byte, or returns io.EOF.
func (b *Buffer) ReadByte() (byte, error) {
	if len(b.unread) == 0 {
		return 0, io.EOF
	}
	return b.Next(1)[0], nil
}

// ReadRune takes the next rune, or returns io.EOF.
func (b *Buffer) ReadRune() (r rune, size int, err error) {
	if len(b.unread) == 0 {
		return 0, 0, io.EOF
	}
	r, size = utf8.DecodeRune(b.unread)
	b.Next(size)
	return r, size, nil
}

// ReadString takes the bytes up to and including delim. If there is none, it takes all and returns io.EOF.
func (b *Buffer) ReadString(delim byte) (line string, err error) {
	for index, c := range b.unread {
		if c == delim {
			return string(b.Next(index + 1)), nil
		}
	}
	return string(b.Next(len(b.unread))), io.EOF
}

// A Reader reads from a slice.
type Reader struct{ strings.Reader }

// NewReader makes a Reader for a copy of b.
func NewReader(b []byte) *Reader { return &Reader{*strings.NewReader(string(b))} }

// Reset starts again with a copy of b.
func (r *Reader) Reset(b []byte) { r.Reader.Reset(string(b)) }
