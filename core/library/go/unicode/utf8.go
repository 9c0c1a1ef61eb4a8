// Package utf8 converts between runes and their bytes.
package utf8

const (
	// RuneError stands for bytes that are not UTF-8.
	RuneError = '\ufffd'
	// RuneSelf is the first rune that takes more than one byte.
	RuneSelf = 0x80
	// MaxRune is the last rune.
	MaxRune = '\U0010ffff'
	// UTFMax is the most bytes that a rune takes.
	UTFMax = 4
)

// RuneCountInString counts the runes in s.
func RuneCountInString(s string) (n int)

// RuneCount counts the runes in p.
func RuneCount(p []byte) int { return RuneCountInString(string(p)) }

// DecodeRuneInString returns the first rune of s and its size in bytes.
func DecodeRuneInString(s string) (r rune, size int)

// DecodeRune returns the first rune of p and its size in bytes.
func DecodeRune(p []byte) (r rune, size int) {
	return DecodeRuneInString(string(p[:min(len(p), UTFMax)]))
}

// DecodeLastRuneInString returns the last rune of s and its size in bytes.
func DecodeLastRuneInString(s string) (r rune, size int)

// DecodeLastRune returns the last rune of p and its size in bytes.
func DecodeLastRune(p []byte) (r rune, size int) {
	return DecodeLastRuneInString(string(p[max(0, len(p)-UTFMax):]))
}

// AppendRune adds the bytes of r to p.
func AppendRune(p []byte, r rune) []byte { return append(p, string(r)...) }

// ValidString reports whether s is all UTF-8.
func ValidString(s string) bool

// Valid reports whether p is all UTF-8.
func Valid(p []byte) bool { return ValidString(string(p)) }

// ValidRune reports whether r can be written in UTF-8.
func ValidRune(r rune) bool

// RuneStart reports whether b can be the first byte of a rune.
func RuneStart(b byte) bool { return b>>6 != 2 }

// RuneLen returns how many bytes r takes, or -1 if it is not valid.
func RuneLen(r rune) int {
	if !ValidRune(r) {
		return -1
	}
	return len(string(r))
}

// EncodeRune writes r at the start of p, which must have room, and returns its size in bytes.
func EncodeRune(p []byte, r rune) int {
	encoded := string(r)
	_ = p[len(encoded)-1]
	return copy(p, encoded)
}

// FullRune reports whether p starts with a whole rune, or with bytes that no others could make into one.
func FullRune(p []byte) bool {
	if _, size := DecodeRune(p); size != 1 {
		return size > 1
	}
	start := string(p[:min(len(p), UTFMax)])
	for _, rest := range [...]string{"\x80\x80\x80", "\xbf\xbf\xbf"} {
		if _, size := DecodeRuneInString(start + rest); size > 1 {
			return false
		}
	}
	return true
}
