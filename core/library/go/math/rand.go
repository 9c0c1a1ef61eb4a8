// Package rand makes random numbers. They are not the ones that Go makes from the same seed.
package rand

// A Source gives numbers from 0 to 1<<63 - 1.
type Source interface {
	Int63() int64
	Seed(seed int64)
}

// NewSource makes a Source whose numbers depend on seed. Goroutines must not share it.
func NewSource(seed int64) Source { return &seeded{seed: salted(seed)} }

// A Rand makes numbers of many kinds from a Source.
type Rand struct{ source Source }

// New makes a Rand.
func New(src Source) *Rand { return &Rand{src} }

// The package's functions use this one, which has no state: each goroutine draws from the seed of the run.
var shared = Rand{drawn{}}

// Seed does nothing. The package's functions take their numbers from the seed of the run.
func Seed(seed int64) {}

// Seed starts r's numbers again from seed.
func (r *Rand) Seed(seed int64) { r.source.Seed(seed) }

// Int returns an int that is not negative.
func Int() int { return shared.Int() }

// Int returns an int that is not negative.
func (r *Rand) Int() int { return int(r.Int63()) }

// Int31 returns an int32 that is not negative.
func Int31() int32 { return shared.Int31() }

// Int31 returns an int32 that is not negative.
func (r *Rand) Int31() int32 { return int32(r.Int63() >> 32) }

// Int63 returns an int64 that is not negative.
func Int63() int64 { return shared.Int63() }

// Int63 returns an int64 that is not negative.
func (r *Rand) Int63() int64 { return r.source.Int63() }

// Uint32 returns any uint32.
func Uint32() uint32 { return shared.Uint32() }

// Uint32 returns any uint32.
func (r *Rand) Uint32() uint32 { return uint32(r.Int63() >> 31) }

// Uint64 returns any uint64.
func Uint64() uint64 { return shared.Uint64() }

// Uint64 returns any uint64.
func (r *Rand) Uint64() uint64 { return uint64(r.Uint32())<<32 | uint64(r.Uint32()) }

// Intn returns a number from 0 to n-1. It panics unless n is positive.
func Intn(n int) int { return shared.Intn(n) }

// Intn returns a number from 0 to n-1. It panics unless n is positive.
func (r *Rand) Intn(n int) int { return int(r.below(int64(n), "Intn")) }

// Int31n returns a number from 0 to n-1. It panics unless n is positive.
func Int31n(n int32) int32 { return shared.Int31n(n) }

// Int31n returns a number from 0 to n-1. It panics unless n is positive.
func (r *Rand) Int31n(n int32) int32 { return int32(r.below(int64(n), "Int31n")) }

// Int63n returns a number from 0 to n-1. It panics unless n is positive.
func Int63n(n int64) int64 { return shared.Int63n(n) }

// Int63n returns a number from 0 to n-1. It panics unless n is positive.
func (r *Rand) Int63n(n int64) int64 { return int64(r.below(int64(n), "Int63n")) }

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
		swap(n-1, r.Intn(n))
	}
}

// Read fills p with random bytes.
func Read(p []byte) (n int, err error) { return shared.Read(p) }

// Read fills p with random bytes.
func (r *Rand) Read(p []byte) (n int, err error) {
	for i := range p {
		p[i] = byte(r.Int63())
	}
	return len(p), nil
}

func (r *Rand) bits53() int64 { return r.Int63() >> 10 }

func (r *Rand) below(n int64, caller string) int64 {
	if n <= 0 {
		panic("invalid argument to " + caller)
	}
	return r.Int63() % n
}

type drawn struct{}

func (drawn) Int63() int64 { return draw() }
func (drawn) Seed(int64)   {}

type seeded struct{ seed, count int64 }

func (s *seeded) Seed(seed int64) { *s = seeded{seed: salted(seed)} }

func (s *seeded) Int63() int64 {
	s.count++
	return scramble(s.seed, s.count)
}

func draw() int64
func salted(seed int64) int64
func scramble(seed, count int64) int64
func normal(first, second float64) float64
func exponential(uniform float64) float64
