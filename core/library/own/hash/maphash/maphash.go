// Package maphash draws its seeds from the machine, so a run's hashes can be repeated.
package maphash

type Seed struct{ bits uint64 }

func MakeSeed() Seed { return Seed{random() | 1} }

func random() uint64
func addBytes(state uint64, b []byte) uint64
func addString(state uint64, s string) uint64
func addValue(state uint64, value any) uint64
func finish(state uint64) uint64

func (s Seed) start() uint64 {
	if s.bits == 0 {
		panic("maphash: use of uninitialized Seed")
	}
	return s.bits
}

func Bytes(seed Seed, b []byte) uint64               { return finish(addBytes(seed.start(), b)) }
func String(seed Seed, s string) uint64              { return finish(addString(seed.start(), s)) }
func Comparable[T comparable](seed Seed, v T) uint64 { return finish(addValue(seed.bits, v)) }
func WriteComparable[T comparable](h *Hash, x T)     { h.state = addValue(h.current(), x) }

type Hash struct {
	_     [0]func()
	seed  Seed
	state uint64
}

// A Hash that was given no seed takes one when it is first used.
func (h *Hash) current() uint64 {
	if h.seed.bits == 0 {
		h.SetSeed(MakeSeed())
	}
	return h.state
}

func (h *Hash) Seed() Seed {
	h.current()
	return h.seed
}

func (h *Hash) SetSeed(seed Seed) { h.seed, h.state = seed, seed.start() }
func (h *Hash) Reset()            { h.SetSeed(h.Seed()) }
func (h *Hash) Size() int         { return 8 }
func (h *Hash) BlockSize() int    { return 128 }
func (h *Hash) Sum64() uint64     { return finish(h.current()) }

func (h *Hash) Write(b []byte) (int, error) {
	h.state = addBytes(h.current(), b)
	return len(b), nil
}

func (h *Hash) WriteString(s string) (int, error) {
	h.state = addString(h.current(), s)
	return len(s), nil
}

func (h *Hash) WriteByte(b byte) error {
	_, err := h.Write([]byte{b})
	return err
}

func (h *Hash) Sum(b []byte) []byte {
	sum := h.Sum64()
	for shift := 0; shift < 64; shift += 8 {
		b = append(b, byte(sum>>shift))
	}
	return b
}
