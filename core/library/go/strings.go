// Package strings searches and edits text. Indexes count bytes.
package strings

import "io"

// Clone returns s.
func Clone(s string) string { return s }

// Compare returns -1, 0 or 1 as a sorts before, with or after b.
func Compare(a, b string) int

// EqualFold reports whether s and t differ only in case.
func EqualFold(s, t string) bool

// HasPrefix reports whether s starts with prefix.
func HasPrefix(s, prefix string) bool

// HasSuffix reports whether s ends with suffix.
func HasSuffix(s, suffix string) bool

// Contains reports whether substr is in s.
func Contains(s, substr string) bool

// ContainsAny reports whether any rune of chars is in s.
func ContainsAny(s, chars string) bool { return IndexAny(s, chars) >= 0 }

// ContainsRune reports whether r is in s.
func ContainsRune(s string, r rune) bool { return IndexRune(s, r) >= 0 }

// ContainsFunc reports whether f accepts any rune of s.
func ContainsFunc(s string, f func(rune) bool) bool { return IndexFunc(s, f) >= 0 }

// Count counts the times that substr is in s, without overlaps.
func Count(s, substr string) int

// Index returns where substr first is in s, or -1.
func Index(s, substr string) int

// IndexByte returns where c first is in s, or -1.
func IndexByte(s string, c byte) int

// IndexRune returns where r first is in s, or -1.
func IndexRune(s string, r rune) int

// IndexAny returns where a rune of chars first is in s, or -1.
func IndexAny(s, chars string) int

// LastIndex returns where substr last is in s, or -1.
func LastIndex(s, substr string) int

// LastIndexByte returns where c last is in s, or -1.
func LastIndexByte(s string, c byte) int

// LastIndexAny returns where a rune of chars last is in s, or -1.
func LastIndexAny(s, chars string) int

// Split returns the parts of s between each sep, or its runes if sep is empty.
func Split(s, sep string) []string { return split(s, sep, -1, false) }

// SplitN is Split into at most n parts, or any number if n is negative.
func SplitN(s, sep string, n int) []string { return split(s, sep, n, false) }

// SplitAfter is Split, with each sep kept at the end of its part.
func SplitAfter(s, sep string) []string { return split(s, sep, -1, true) }

// SplitAfterN is SplitN, with each sep kept at the end of its part.
func SplitAfterN(s, sep string, n int) []string { return split(s, sep, n, true) }

// Fields returns the parts of s between runs of white space.
func Fields(s string) []string

// Cut splits s at the first sep. If there is none, before is all of s.
func Cut(s, sep string) (before, after string, found bool)

// CutPrefix is TrimPrefix, and reports whether the prefix was there.
func CutPrefix(s, prefix string) (after string, found bool) {
	return TrimPrefix(s, prefix), HasPrefix(s, prefix)
}

// CutSuffix is TrimSuffix, and reports whether the suffix was there.
func CutSuffix(s, suffix string) (before string, found bool) {
	return TrimSuffix(s, suffix), HasSuffix(s, suffix)
}

// Join returns the elements with sep between them.
func Join(elems []string, sep string) string

// Repeat returns count copies of s.
func Repeat(s string, count int) string

// Replace puts new in place of the first n of old, or all of them if n is negative.
func Replace(s, old, new string, n int) string

// ReplaceAll puts new in place of every old.
func ReplaceAll(s, old, new string) string { return Replace(s, old, new, -1) }

// ToUpper returns s in capital letters.
func ToUpper(s string) string

// ToTitle returns s in capital letters.
func ToTitle(s string) string { return ToUpper(s) }

// ToLower returns s in small letters.
func ToLower(s string) string

// Title gives each word a capital first letter.
func Title(s string) string

// TrimSpace removes white space from both ends.
func TrimSpace(s string) string

// Trim removes the runes of cutset from both ends.
func Trim(s, cutset string) string { return TrimLeft(TrimRight(s, cutset), cutset) }

// TrimLeft removes the runes of cutset from the start.
func TrimLeft(s, cutset string) string

// TrimRight removes the runes of cutset from the end.
func TrimRight(s, cutset string) string

// TrimFunc removes the runes that f accepts from both ends.
func TrimFunc(s string, f func(rune) bool) string { return TrimRightFunc(TrimLeftFunc(s, f), f) }

// TrimPrefix removes one prefix, if s starts with it.
func TrimPrefix(s, prefix string) string

// TrimSuffix removes one suffix, if s ends with it.
func TrimSuffix(s, suffix string) string

// IndexFunc returns where the first rune that f accepts is, or -1.
func IndexFunc(s string, f func(rune) bool) int {
	for index, r := range s {
		if f(r) {
			return index
		}
	}
	return -1
}

// LastIndexFunc returns where the last rune that f accepts is, or -1.
func LastIndexFunc(s string, f func(rune) bool) int {
	for s != "" {
		r, size := lastRune(s)
		if s = s[:len(s)-size]; f(r) {
			return len(s)
		}
	}
	return -1
}

// TrimLeftFunc removes the runes that f accepts from the start.
func TrimLeftFunc(s string, f func(rune) bool) string {
	for index, r := range s {
		if !f(r) {
			return s[index:]
		}
	}
	return ""
}

// TrimRightFunc removes the runes that f accepts from the end.
func TrimRightFunc(s string, f func(rune) bool) string {
	for s != "" {
		r, size := lastRune(s)
		if !f(r) {
			break
		}
		s = s[:len(s)-size]
	}
	return s
}

// FieldsFunc returns the parts of s between runs of the runes that f accepts.
func FieldsFunc(s string, f func(rune) bool) []string {
	fields := []string{}
	for s = TrimLeftFunc(s, f); s != ""; s = TrimLeftFunc(s, f) {
		end := IndexFunc(s, f)
		if end < 0 {
			end = len(s)
		}
		fields, s = append(fields, s[:end]), s[end:]
	}
	return fields
}

// Map puts mapping(r) in place of each rune r, or nothing if that is negative.
func Map(mapping func(rune) rune, s string) string {
	var mapped []rune
	for _, r := range s {
		if r = mapping(r); r >= 0 {
			mapped = append(mapped, r)
		}
	}
	return string(mapped)
}

// A Builder collects text. Its zero value is empty, and it must not be copied once used.
type Builder struct {
	self     *Builder
	text     string
	reserved int
}

// String returns the text so far.
func (b *Builder) String() string { return b.text }

// Len returns the number of bytes so far.
func (b *Builder) Len() int { return len(b.text) }

// Cap returns the length, or more if Grow asked for that.
func (b *Builder) Cap() int { return max(len(b.text), b.reserved) }

// Reset empties b.
func (b *Builder) Reset() { *b = Builder{} }

// Grow makes room for n more bytes.
func (b *Builder) Grow(n int) {
	if n < 0 {
		panic("strings.Builder.Grow: negative count")
	}
	b.reserved = max(b.reserved, len(b.text)+n)
}

// WriteString adds s. The error is always nil.
func (b *Builder) WriteString(s string) (int, error) {
	if b.self != b {
		if b.self != nil {
			panic("strings: illegal use of non-zero Builder copied by value")
		}
		b.self = b
	}
	b.text += s
	return len(s), nil
}

// Write adds p. The error is always nil.
func (b *Builder) Write(p []byte) (int, error) { return b.WriteString(string(p)) }

// WriteRune adds r. The error is always nil.
func (b *Builder) WriteRune(r rune) (int, error) { return b.WriteString(string(r)) }

// WriteByte adds c. The error is always nil.
func (b *Builder) WriteByte(c byte) error {
	_, err := b.WriteString(byteString(c))
	return err
}

// A Reader reads from a string.
type Reader struct{ rest string }

// NewReader makes a Reader for s.
func NewReader(s string) *Reader { return &Reader{s} }

// Reset starts again with s.
func (r *Reader) Reset(s string) { r.rest = s }

// Len returns the number of bytes left.
func (r *Reader) Len() int { return len(r.rest) }

// Read moves as much as fits into b, or returns io.EOF if nothing is left.
func (r *Reader) Read(b []byte) (n int, err error) {
	if r.rest == "" {
		return 0, io.EOF
	}
	n = copy(b, r.rest[:min(len(b), len(r.rest))])
	r.rest = r.rest[n:]
	return n, nil
}

// ReadByte takes the next byte, or returns io.EOF.
func (r *Reader) ReadByte() (byte, error) {
	var one [1]byte
	_, err := r.Read(one[:])
	return one[0], err
}

// ReadRune takes the next rune, or returns io.EOF.
func (r *Reader) ReadRune() (ch rune, size int, err error) {
	if r.rest == "" {
		return 0, 0, io.EOF
	}
	ch, size = firstRune(r.rest)
	r.rest = r.rest[size:]
	return ch, size, nil
}

// A Replacer makes several replacements in one pass. Goroutines may share it.
type Replacer struct{ pairs []string }

// NewReplacer takes old and new strings in turn. Where two match at one place, the earlier wins.
func NewReplacer(oldnew ...string) *Replacer {
	if len(oldnew)%2 != 0 {
		panic("strings.NewReplacer: odd argument count")
	}
	return &Replacer{append([]string{}, oldnew...)}
}

// Replace returns s with the replacements made.
func (r *Replacer) Replace(s string) string { return replacePairs(s, r.pairs) }

// WriteString is Replace, with the result going to w.
func (r *Replacer) WriteString(w io.Writer, s string) (n int, err error) {
	return io.WriteString(w, r.Replace(s))
}

func split(s, separator string, most int, keepsSeparator bool) []string
func replacePairs(s string, pairs []string) string
func firstRune(s string) (r rune, size int)
func lastRune(s string) (r rune, size int)
func byteString(c byte) string
