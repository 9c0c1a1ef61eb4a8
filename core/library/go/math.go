// Package math has constants and functions for floating-point numbers.
package math

// Mathematical constants.
const (
	E       = 2.7182818284590452353602874713526624977572
	Pi      = 3.1415926535897932384626433832795028841972
	Phi     = 1.6180339887498948482045868343656381177203
	Sqrt2   = 1.4142135623730950488016887242096980785697
	SqrtE   = 1.6487212707001281468486507878141635716538
	SqrtPi  = 1.7724538509055160272981674833411451827975
	SqrtPhi = 1.2720196495140689642524224617374914917156
	Ln2     = 0.6931471805599453094172321214581765680755
	Ln10    = 2.3025850929940456840179914546843642076011
	Log2E   = 1 / Ln2
	Log10E  = 1 / Ln10
)

// The limits of the floating-point types.
const (
	MaxFloat32             = 0x1.fffffep127
	MaxFloat64             = 0x1.fffffffffffffp1023
	SmallestNonzeroFloat32 = 0x1p-149
	SmallestNonzeroFloat64 = 0x1p-1074
)

// The limits of the integer types.
const (
	MinInt    = -1 << 63
	MaxInt    = 1<<63 - 1
	MaxUint   = 1<<64 - 1
	MinInt8   = -1 << 7
	MaxInt8   = 1<<7 - 1
	MaxUint8  = 1<<8 - 1
	MinInt16  = -1 << 15
	MaxInt16  = 1<<15 - 1
	MaxUint16 = 1<<16 - 1
	MinInt32  = -1 << 31
	MaxInt32  = 1<<31 - 1
	MaxUint32 = 1<<32 - 1
	MinInt64  = -1 << 63
	MaxInt64  = 1<<63 - 1
	MaxUint64 = 1<<64 - 1
)

// Inf returns infinity, which is negative if sign is.
func Inf(sign int) float64

// NaN returns the value that is not a number.
func NaN() float64

// IsInf reports whether f is the infinity with this sign, or either if sign is 0.
func IsInf(f float64, sign int) bool {
	return sign >= 0 && f > MaxFloat64 || sign <= 0 && f < -MaxFloat64
}

// IsNaN reports whether f is not a number.
func IsNaN(f float64) bool { return f != f }

// Abs returns x without its sign.
func Abs(x float64) float64

// Signbit reports whether x is negative, or negative zero.
func Signbit(x float64) bool

// Copysign returns f with the sign of sign.
func Copysign(f, sign float64) float64

// Max returns the larger.
func Max(x, y float64) float64

// Min returns the smaller.
func Min(x, y float64) float64

// Dim returns x-y, or 0 if that is negative.
func Dim(x, y float64) float64 { return Max(x-y, 0) }

// Floor rounds down.
func Floor(x float64) float64

// Ceil rounds up.
func Ceil(x float64) float64

// Trunc rounds towards zero.
func Trunc(x float64) float64

// Round rounds to the nearest integer. Halves go away from zero.
func Round(x float64) float64

// RoundToEven rounds to the nearest integer. Halves go to the even one.
func RoundToEven(x float64) float64

// Mod returns the remainder of x/y, with the sign of x.
func Mod(x, y float64) float64

// Modf splits f into its whole part and its fraction.
func Modf(f float64) (int float64, frac float64) { return Trunc(f), Mod(f, 1) }

// Frexp splits f into a power of two and a factor whose size is from 0.5 up to 1.
func Frexp(f float64) (frac float64, exp int)

// Ldexp returns frac times two to the exp.
func Ldexp(frac float64, exp int) float64

// Nextafter returns the float64 next to x on the side of y.
func Nextafter(x, y float64) float64

// Sqrt returns the square root.
func Sqrt(x float64) float64

// Cbrt returns the cube root.
func Cbrt(x float64) float64

// Hypot returns the square root of p*p + q*q.
func Hypot(p, q float64) float64

// Pow returns x to the power y.
func Pow(x, y float64) float64

// Pow10 returns ten to the power n.
func Pow10(n int) float64

// Exp returns E to the power x.
func Exp(x float64) float64

// Exp2 returns two to the power x.
func Exp2(x float64) float64 { return Pow(2, x) }

// Expm1 returns Exp(x) - 1, precisely even for a tiny x.
func Expm1(x float64) float64

// Log returns the natural logarithm.
func Log(x float64) float64

// Log2 returns the logarithm to base 2.
func Log2(x float64) float64

// Log10 returns the logarithm to base 10.
func Log10(x float64) float64 { return Log(x) * Log10E }

// Log1p returns Log(1 + x), precisely even for a tiny x.
func Log1p(x float64) float64

// Sin returns the sine of x radians.
func Sin(x float64) float64

// Cos returns the cosine of x radians.
func Cos(x float64) float64

// Tan returns the tangent of x radians.
func Tan(x float64) float64

// Sincos returns Sin(x) and Cos(x).
func Sincos(x float64) (sin, cos float64) { return Sin(x), Cos(x) }

// Asin returns the angle whose sine is x.
func Asin(x float64) float64

// Acos returns the angle whose cosine is x.
func Acos(x float64) float64

// Atan returns the angle whose tangent is x.
func Atan(x float64) float64

// Atan2 returns the angle of the point (x, y).
func Atan2(y, x float64) float64

// Sinh returns the hyperbolic sine.
func Sinh(x float64) float64

// Cosh returns the hyperbolic cosine.
func Cosh(x float64) float64

// Tanh returns the hyperbolic tangent.
func Tanh(x float64) float64

// Asinh is the inverse of Sinh.
func Asinh(x float64) float64

// Acosh is the inverse of Cosh.
func Acosh(x float64) float64

// Atanh is the inverse of Tanh.
func Atanh(x float64) float64

// Float32bits returns the bits that store f.
func Float32bits(f float32) uint32

// Float32frombits is the inverse of Float32bits.
func Float32frombits(b uint32) float32

// Float64bits returns the bits that store f.
func Float64bits(f float64) uint64

// Float64frombits is the inverse of Float64bits.
func Float64frombits(b uint64) float64
