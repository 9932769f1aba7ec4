package prob

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// GammaInterval returns the equal-tailed interval of a gamma distribution with scale 1.
// It is many times quicker than gonum's quantile, and keeps its digits in both
// tails and at any shape above 0.
func GammaInterval(shape, level float64) (lower, upper float64) {
	tail, z := (1-level)/2, Z(level)
	return gammaQuantile(shape, tail, -z), gammaQuantile(shape, tail, z)
}

// gammaQuantile returns the point that leaves tail beyond it, on the side given
// by the sign of z, the normal quantile of the same tail.
func gammaQuantile(shape, tail, z float64) float64 {
	if shape > 300*(1+z*z) {
		return cornishFisher(shape, z)
	}
	logGamma, _ := math.Lgamma(shape)
	mass, sign, logBelow := mathext.GammaIncReg, 1.0, math.Log(tail)
	if !math.Signbit(z) {
		mass, sign, logBelow = mathext.GammaIncRegComp, -1, math.Log1p(-tail)
	}
	// The distribution function is at most x^shape / Γ(shape + 1), and near it at small x.
	logFactorial := logGamma + math.Log(shape)
	if shape < 1 {
		logFactorial, _ = math.Lgamma(shape + 1) // the sum would cancel
	}
	least := math.Exp((logBelow + logFactorial) / shape)
	if !(least >= 1e-17) {
		return least
	}
	x := least
	if shape >= 1 {
		x = max(least, cornishFisher(shape, z))
		if z*z > shape {
			// Far out, the cube of Wilson and Hilferty (1931) is the better start.
			x = max(least, shape*math.Pow(1-1/(9*shape)+z/(3*math.Sqrt(shape)), 3))
		}
	}
	// Halley's method on the log of the mass, which is concave in log x.
	for range 100 {
		density, beyond := math.Exp(shape*math.Log(x)-x-logGamma), mass(shape, x)
		derivative := sign * density / beyond
		step := math.Log(tail/beyond) / derivative
		step /= min(2, max(0.5, 1+step*(shape-x-derivative)/2))
		x *= math.Exp(min(step, 1))
		if !(math.Abs(step)*math.Sqrt(1+shape) > 3e-5) {
			break
		}
	}
	return x
}

// cornishFisher is the expansion of a gamma quantile in powers of 1/√shape.
func cornishFisher(shape, z float64) float64 {
	root, y := math.Sqrt(shape), z*z
	return shape + z*root + (y-1)/3 + (z*(y-7)/36+
		(-(3*y*y+7*y-16)/810+
			(z*(9*y*y+256*y-433)/38880+
				(12*y*y*y-243*y*y-923*y+1472)/204120/root)/root)/root)/root
}
