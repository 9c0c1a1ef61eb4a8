// Package unicode tells what kind of character a rune is.
package unicode

// Notable runes.
const (
	MaxASCII        = '\x7f'
	MaxLatin1       = '\xff'
	MaxRune         = '\U0010ffff'
	ReplacementChar = '\ufffd'
)

// IsLetter reports whether r is a letter.
func IsLetter(r rune) bool

// IsUpper reports whether r is a capital letter.
func IsUpper(r rune) bool

// IsLower reports whether r is a small letter.
func IsLower(r rune) bool

// IsDigit reports whether r is a decimal digit, in any script.
func IsDigit(r rune) bool

// IsNumber reports whether r is a digit or another sign for a number.
func IsNumber(r rune) bool

// IsSpace reports whether r is white space.
func IsSpace(r rune) bool

// IsPunct reports whether r is punctuation.
func IsPunct(r rune) bool

// IsSymbol reports whether r is a symbol.
func IsSymbol(r rune) bool

// IsMark reports whether r is an accent or other combining mark.
func IsMark(r rune) bool

// IsControl reports whether r is a control character.
func IsControl(r rune) bool

// IsPrint reports whether r is visible, or the ASCII space.
func IsPrint(r rune) bool

// IsGraphic reports whether r is visible, or a space of any width.
func IsGraphic(r rune) bool

// ToUpper returns r as a capital letter, if it has one.
func ToUpper(r rune) rune

// ToLower returns r as a small letter, if it has one.
func ToLower(r rune) rune
