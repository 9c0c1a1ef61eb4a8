// Package rand makes random numbers. They are not the ones that Go makes from the same seed.
package rand

// A Source gives 64 random bits at a time.
type Source interface {
	Uint64() uint64
}

// A PCG is a Source whose numbers depend on its seeds. Goroutines must not share it.
type PCG struct{ seed, count uint64 }

// NewPCG makes a PCG.
func NewPCG(seed1, seed2 uint64) *PCG { return &PCG{salted(seed1), scramble(salted(seed2), 0)} }

// Seed starts p's numbers again from these seeds.
func (p *PCG) Seed(seed1, seed2 uint64) { *p = *NewPCG(seed1, seed2) }

// Uint64 returns the next number.
func (p *PCG) Uint64() uint64 {
	p.count++
	return scramble(p.seed, p.count)
}

// A Rand makes numbers of many kinds from a Source.
type Rand struct{ source Source }

// New makes a Rand.
func New(src Source) *Rand { return &Rand{src} }

// The package's functions use this one, which has no state: each goroutine draws from the seed of the run.
var shared = Rand{drawn{}}

// Int returns an int that is not negative.
func Int() int { return shared.Int() }

// Int returns an int that is not negative.
func (r *Rand) Int() int { return int(r.Int64()) }

// Int32 returns an int32 that is not negative.
func Int32() int32 { return shared.Int32() }

// Int32 returns an int32 that is not negative.
func (r *Rand) Int32() int32 { return int32(r.Uint64() >> 33) }

// Int64 returns an int64 that is not negative.
func Int64() int64 { return shared.Int64() }

// Int64 returns an int64 that is not negative.
func (r *Rand) Int64() int64 { return int64(r.Uint64() >> 1) }

// Uint returns any uint.
func Uint() uint { return shared.Uint() }

// Uint returns any uint.
func (r *Rand) Uint() uint { return uint(r.Uint64()) }

// Uint32 returns any uint32.
func Uint32() uint32 { return shared.Uint32() }

// Uint32 returns any uint32.
func (r *Rand) Uint32() uint32 { return uint32(r.Uint64() >> 32) }

// Uint64 returns any uint64.
func Uint64() uint64 { return shared.Uint64() }

// Uint64 returns any uint64.
func (r *Rand) Uint64() uint64 { return r.source.Uint64() }

// IntN returns a number from 0 to n-1. It panics unless n is positive.
func IntN(n int) int { return shared.IntN(n) }

// IntN returns a number from 0 to n-1. It panics unless n is positive.
func (r *Rand) IntN(n int) int { return int(r.below(int64(n), "IntN")) }

// Int32N returns a number from 0 to n-1. It panics unless n is positive.
func Int32N(n int32) int32 { return shared.Int32N(n) }

// Int32N returns a number from 0 to n-1. It panics unless n is positive.
func (r *Rand) Int32N(n int32) int32 { return int32(r.below(int64(n), "Int32N")) }

// Int64N returns a number from 0 to n-1. It panics unless n is positive.
func Int64N(n int64) int64 { return shared.Int64N(n) }

// Int64N returns a number from 0 to n-1. It panics unless n is positive.
func (r *Rand) Int64N(n int64) int64 { return int64(r.below(int64(n), "Int64N")) }

// UintN returns a number from 0 to n-1. It panics if n is 0.
func UintN(n uint) uint { return shared.UintN(n) }

// UintN returns a number from 0 to n-1. It panics if n is 0.
func (r *Rand) UintN(n uint) uint { return uint(r.belowUnsigned(uint64(n), "UintN")) }

// Uint32N returns a number from 0 to n-1. It panics if n is 0.
func Uint32N(n uint32) uint32 { return shared.Uint32N(n) }

// Uint32N returns a number from 0 to n-1. It panics if n is 0.
func (r *Rand) Uint32N(n uint32) uint32 { return uint32(r.belowUnsigned(uint64(n), "Uint32N")) }

// Uint64N returns a number from 0 to n-1. It panics if n is 0.
func Uint64N(n uint64) uint64 { return shared.Uint64N(n) }

// Uint64N returns a number from 0 to n-1. It panics if n is 0.
func (r *Rand) Uint64N(n uint64) uint64 { return uint64(r.belowUnsigned(uint64(n), "Uint64N")) }

// Float64 returns a number that is at least 0 and less than 1.
func Float64() float64 { return shared.Float64() }

// Float64 returns a number that is at least 0 and less than 1.
func (r *Rand) Float64() float64 { return float64(r.bits53()) / (1 << 53) }

// Float32 returns a number that is at least 0 and less than 1.
func Float32() float32 { return shared.Float32() }

// Float32 returns a number that is at least 0 and less than 1.
func (r *Rand) Float32() float32 { return float32(r.bits53()>>29) / (1 << 24) }

// NormFloat64 returns a normally distributed number with mean 0 and deviation 1.
func NormFloat64() float64 { return shared.NormFloat64() }

// NormFloat64 returns a normally distributed number with mean 0 and deviation 1.
func (r *Rand) NormFloat64() float64 { return normal(r.Float64(), r.Float64()) }

// ExpFloat64 returns an exponentially distributed number with mean 1.
func ExpFloat64() float64 { return shared.ExpFloat64() }

// ExpFloat64 returns an exponentially distributed number with mean 1.
func (r *Rand) ExpFloat64() float64 { return exponential(r.Float64()) }

// Perm returns the numbers from 0 to n-1 in a random order.
func Perm(n int) []int { return shared.Perm(n) }

// Perm returns the numbers from 0 to n-1 in a random order.
func (r *Rand) Perm(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	r.Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
	return order
}

// Shuffle puts n elements in a random order by calling swap.
func Shuffle(n int, swap func(i, j int)) { shared.Shuffle(n, swap) }

// Shuffle puts n elements in a random order by calling swap.
func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	if n < 0 {
		panic("invalid argument to Shuffle")
	}
	for ; n > 1; n-- {
		swap(n-1, r.IntN(n))
	}
}

func (r *Rand) bits53() uint64 { return r.Uint64() >> 11 }

func (r *Rand) below(n int64, caller string) uint64 {
	return r.belowUnsigned(uint64(max(n, 0)), caller)
}

func (r *Rand) belowUnsigned(n uint64, caller string) uint64 {
	if n == 0 {
		panic("invalid argument to " + caller)
	}
	return r.Uint64() % n
}

type drawn struct{}

func (drawn) Uint64() uint64 { return draw() }

func draw() uint64
func salted(seed uint64) uint64
func scramble(seed, count uint64) uint64
func normal(first, second float64) float64
func exponential(uniform float64) float64
