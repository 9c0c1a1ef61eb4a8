package runtime

import (
	"crypto/rand"
	"crypto/sha3"
	"fmt"
	"math"
	"math/bits"
	mathrand "math/rand/v2"
	"testing"
)

func TestBits(t *testing.T) {
	const big = 0xfedcba9876543210
	high, low := bits.Mul64(big, big)
	quotient, remainder := bits.Div64(high, low+5, big)
	sum, carry := bits.Add64(big, big, 1)
	difference, borrow := bits.Sub64(1, big, 1)
	equal(t, []uint64{quotient, remainder, sum, carry, difference, borrow, bits.RotateLeft64(big, -4)},
		[]uint64{big, 5, 0xfdb97530eca86421, 1, 0x0123456789abcdf0, 1, 0x0fedcba987654321})
	equal(t, []int{bits.Len64(big), bits.Len(1 << 40), bits.TrailingZeros64(0), bits.TrailingZeros64(1 << 60), bits.OnesCount64(big)},
		[]int{64, 41, 64, 60, 32})
	equal(t, bits.RotateLeft32(0x80000001, 0)^bits.RotateLeft32(0x80000001, -1), 0x40000001)
	equal(t, fmt.Sprint(recovered(func() { bits.Div32(1, 0, 1) })), "runtime error: integer overflow")
	equal(t, fmt.Sprint(math.Floor(-1.5), math.Hypot(3, 4), math.Log(math.E), math.Pow(2, 0.5)), "-2 5 1 1.4142135623730951")
}

func TestPermutations(t *testing.T) {
	equal(t, fmt.Sprintf("%x", sha3.Sum256([]byte("abc"))), "3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532")
	source := mathrand.NewChaCha8([32]byte([]byte("ABCDEFGHIJKLMNOPQRSTUVWXYZ123456")))
	equal(t, source.Uint64(), 0xb773b6063d4616a5)
	equal(t, rand.Text() == rand.Text(), false)
}
