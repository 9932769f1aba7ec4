// Package solve finds roots, minima and profile bounds in one dimension.
package solve

import "math"

const (
	epsilon       = 0x1p-52
	maxIterations = 300
)

// Root returns a zero of f between a and b, to within tolerance, by the method
// of Brent (1973). fa and fb are f at the ends, and may be infinite. The result
// is NaN if they have the same sign, or if f is NaN on the way.
func Root(f func(float64) float64, a, b, fa, fb, tolerance float64) float64 {
	if math.IsNaN(fa) || math.IsNaN(fb) || (fa > 0 && fb > 0) || (fa < 0 && fb < 0) {
		return math.NaN()
	}
	c, fc := a, fa
	step, earlierStep := b-a, b-a
	for range maxIterations {
		if math.Abs(fc) < math.Abs(fb) {
			a, b, c = b, c, b
			fa, fb, fc = fb, fc, fb
		}
		least, half := 2*epsilon*math.Abs(b)+tolerance/2, (c-b)/2
		if math.Abs(half) <= least || fb == 0 {
			return b
		}
		guess := interpolatedStep(a, b, c, fa, fb, fc)
		// A NaN guess, from an infinite value, fails these tests and so bisects.
		if math.Abs(earlierStep) >= least && math.Abs(fa) > math.Abs(fb) &&
			guess/half > 0 && math.Abs(guess) < min(1.5*math.Abs(half)-least/2, math.Abs(earlierStep)/2) {
			earlierStep, step = step, guess
		} else {
			earlierStep, step = half, half
		}
		a, fa = b, fb
		b += math.Copysign(max(math.Abs(step), least), half)
		fb = f(b)
		if math.IsNaN(fb) {
			return math.NaN()
		}
		if (fb > 0) == (fc > 0) {
			c, fc = a, fa
			step, earlierStep = b-a, b-a
		}
	}
	return b
}

// interpolatedStep is the secant or inverse quadratic step from b.
func interpolatedStep(a, b, c, fa, fb, fc float64) float64 {
	s := fb / fa
	if a == c {
		return (b - c) * s / (1 - s)
	}
	q, r := fa/fc, fb/fc
	return -s * ((c-b)*q*(q-r) - (b-a)*(r-1)) / ((q - 1) * (r - 1) * (s - 1))
}
