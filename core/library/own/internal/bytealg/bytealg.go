// Package bytealg searches with the machine's primitives.
package bytealg

// So large that strings and bytes always call Index, and never their own loops.
const (
	MaxLen        = 1 << 40
	MaxBruteForce = 1 << 40
)

func Cutover(n int) int { return 0 }

func Compare(a, b []byte) int
func CompareString(a, b string) int
func Count(b []byte, c byte) int
func CountString(s string, c byte) int
func Equal(a, b []byte) bool
func Index(a, b []byte) int
func IndexString(a, b string) int
func IndexByte(b []byte, c byte) int
func IndexByteString(s string, c byte) int
func IndexRabinKarp[T string | []byte](s, sep T) int
func LastIndexByteString(s string, c byte) int
func LastIndexRabinKarp[T string | []byte](s, sep T) int
func MakeNoZero(n int) []byte

func LastIndexByte(b []byte, c byte) int {
	index := len(b) - 1
	for index >= 0 && b[index] != c {
		index--
	}
	return index
}
