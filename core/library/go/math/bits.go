// Package bits counts and moves the bits of unsigned integers.
package bits

// UintSize is the number of bits in a uint.
const UintSize = 64

// OnesCount counts the bits of x that are 1.
func OnesCount(x uint) int { return ones(uint64(x)) }

// OnesCount8 counts the bits of x that are 1.
func OnesCount8(x uint8) int { return ones(uint64(x)) }

// OnesCount16 counts the bits of x that are 1.
func OnesCount16(x uint16) int { return ones(uint64(x)) }

// OnesCount32 counts the bits of x that are 1.
func OnesCount32(x uint32) int { return ones(uint64(x)) }

// OnesCount64 counts the bits of x that are 1.
func OnesCount64(x uint64) int { return ones(uint64(x)) }

// Len counts the bits of x up to its highest 1.
func Len(x uint) int { return length(uint64(x)) }

// Len8 counts the bits of x up to its highest 1.
func Len8(x uint8) int { return length(uint64(x)) }

// Len16 counts the bits of x up to its highest 1.
func Len16(x uint16) int { return length(uint64(x)) }

// Len32 counts the bits of x up to its highest 1.
func Len32(x uint32) int { return length(uint64(x)) }

// Len64 counts the bits of x up to its highest 1.
func Len64(x uint64) int { return length(uint64(x)) }

// LeadingZeros counts the bits of x above its highest 1.
func LeadingZeros(x uint) int { return 64 - length(uint64(x)) }

// LeadingZeros8 counts the bits of x above its highest 1.
func LeadingZeros8(x uint8) int { return 8 - length(uint64(x)) }

// LeadingZeros16 counts the bits of x above its highest 1.
func LeadingZeros16(x uint16) int { return 16 - length(uint64(x)) }

// LeadingZeros32 counts the bits of x above its highest 1.
func LeadingZeros32(x uint32) int { return 32 - length(uint64(x)) }

// LeadingZeros64 counts the bits of x above its highest 1.
func LeadingZeros64(x uint64) int { return 64 - length(uint64(x)) }

// TrailingZeros counts the bits of x below its lowest 1.
func TrailingZeros(x uint) int { return length(uint64(^x & (x - 1))) }

// TrailingZeros8 counts the bits of x below its lowest 1.
func TrailingZeros8(x uint8) int { return length(uint64(^x & (x - 1))) }

// TrailingZeros16 counts the bits of x below its lowest 1.
func TrailingZeros16(x uint16) int { return length(uint64(^x & (x - 1))) }

// TrailingZeros32 counts the bits of x below its lowest 1.
func TrailingZeros32(x uint32) int { return length(uint64(^x & (x - 1))) }

// TrailingZeros64 counts the bits of x below its lowest 1.
func TrailingZeros64(x uint64) int { return length(uint64(^x & (x - 1))) }

// RotateLeft turns the bits of x left by k places, or right if k is negative.
func RotateLeft(x uint, k int) uint { return x<<(k&63) | x>>(-k&63) }

// RotateLeft8 turns the bits of x left by k places, or right if k is negative.
func RotateLeft8(x uint8, k int) uint8 { return x<<(k&7) | x>>(-k&7) }

// RotateLeft16 turns the bits of x left by k places, or right if k is negative.
func RotateLeft16(x uint16, k int) uint16 { return x<<(k&15) | x>>(-k&15) }

// RotateLeft32 turns the bits of x left by k places, or right if k is negative.
func RotateLeft32(x uint32, k int) uint32 { return x<<(k&31) | x>>(-k&31) }

// RotateLeft64 turns the bits of x left by k places, or right if k is negative.
func RotateLeft64(x uint64, k int) uint64 { return x<<(k&63) | x>>(-k&63) }

func ones(x uint64) int
func length(x uint64) int
