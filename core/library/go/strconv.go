// Package strconv converts between values and text.
package strconv

import "errors"

// IntSize is the number of bits in an int.
const IntSize = 64

// ErrSyntax says that the text is not of the right form.
var ErrSyntax = errors.New("invalid syntax")

// ErrRange says that the number does not fit.
var ErrRange = errors.New("value out of range")

// A NumError says which function could not read which text, and why.
type NumError struct {
	Func string
	Num  string
	Err  error
}

func (e *NumError) Error() string {
	return "strconv." + e.Func + ": parsing " + Quote(e.Num) + ": " + e.Err.Error()
}

func (e *NumError) Unwrap() error { return e.Err }

// Atoi reads a decimal int.
func Atoi(s string) (int, error) {
	value, problem := parseSigned(s, 10, 0)
	return int(value), failure("Atoi", s, problem)
}

// ParseInt reads an integer that fits in bitSize bits. With base 0, a prefix such as 0x gives the base.
func ParseInt(s string, base int, bitSize int) (i int64, err error) {
	value, problem := parseSigned(s, base, bitSize)
	return value, failure("ParseInt", s, problem)
}

// ParseUint is ParseInt for numbers with no sign.
func ParseUint(s string, base int, bitSize int) (uint64, error) {
	value, problem := parseUnsigned(s, base, bitSize)
	return value, failure("ParseUint", s, problem)
}

// ParseFloat reads a number, rounded to a float of bitSize bits.
func ParseFloat(s string, bitSize int) (float64, error) {
	value, problem := parseFloat(s, bitSize)
	return value, failure("ParseFloat", s, problem)
}

// ParseBool reads 1, t, T, true, True or TRUE, or the like for false.
func ParseBool(str string) (bool, error) {
	switch str {
	case "true", "True", "TRUE", "t", "T", "1":
		return true, nil
	case "false", "False", "FALSE", "f", "F", "0":
		return false, nil
	}
	return false, failure("ParseBool", str, "syntax")
}

// Unquote returns the value of a string or rune literal.
func Unquote(s string) (string, error) {
	if value, ok := unquote(s); ok {
		return value, nil
	}
	return "", ErrSyntax
}

// Itoa writes i in decimal.
func Itoa(i int) string

// FormatInt writes i in a base from 2 to 36.
func FormatInt(i int64, base int) string

// FormatUint writes i in a base from 2 to 36.
func FormatUint(i uint64, base int) string

// FormatBool spells a bool as Go source does.
func FormatBool(b bool) string

// FormatFloat writes f in a form such as 'f', 'e' or 'g'. With prec -1, it has the fewest digits that identify it.
func FormatFloat(f float64, fmt byte, prec, bitSize int) string

// Quote writes s as a string literal.
func Quote(s string) string

// QuoteToASCII is Quote, with escapes for all but ASCII.
func QuoteToASCII(s string) string

// QuoteRune writes r as a rune literal.
func QuoteRune(r rune) string

// QuoteRuneToASCII is QuoteRune, with escapes for all but ASCII.
func QuoteRuneToASCII(r rune) string

// AppendInt adds FormatInt(i, base) to dst.
func AppendInt(dst []byte, i int64, base int) []byte { return append(dst, FormatInt(i, base)...) }

// AppendUint adds FormatUint(i, base) to dst.
func AppendUint(dst []byte, i uint64, base int) []byte { return append(dst, FormatUint(i, base)...) }

// AppendBool adds FormatBool(b) to dst.
func AppendBool(dst []byte, b bool) []byte { return append(dst, FormatBool(b)...) }

// AppendFloat adds FormatFloat(f, fmt, prec, bitSize) to dst.
func AppendFloat(dst []byte, f float64, fmt byte, prec, bitSize int) []byte {
	return append(dst, FormatFloat(f, fmt, prec, bitSize)...)
}

// AppendQuote adds Quote(s) to dst.
func AppendQuote(dst []byte, s string) []byte { return append(dst, Quote(s)...) }

func failure(function, text, problem string) error {
	switch problem {
	case "":
		return nil
	case "syntax":
		return &NumError{function, text, ErrSyntax}
	case "range":
		return &NumError{function, text, ErrRange}
	}
	return &NumError{function, text, errors.New(problem)}
}

func parseSigned(text string, base, bits int) (value int64, problem string)
func parseUnsigned(text string, base, bits int) (value uint64, problem string)
func parseFloat(text string, bits int) (value float64, problem string)
func unquote(literal string) (value string, ok bool)
