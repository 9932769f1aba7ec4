package galtonwatsonfit

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/numeric/solve"
)

// gonum's inverse beta and gamma functions lose their digits, or panic, at the
// shapes that huge counts and tiny priors give. These take a probability with
// its complement, so that both tails keep theirs.

// nearlyNormal is the shape above which a Cornish-Fisher expansion is exact to eight digits.
const nearlyNormal = 1e5

func betaQuantile(a, b, p, complement float64) float64 {
	switch n := a + b; {
	case a == 0 || b == 0:
		return a / n
	case min(a, b) > nearlyNormal:
		x, y := a/n, b/n
		skew := 2 * (y - x) * math.Sqrt(n+1) / ((n + 2) * math.Sqrt(x*y))
		kurtosis := 6 * ((x-y)*(x-y)*(n+1)/(n+2) - x*y) / (x * y * (n + 3))
		return x + math.Sqrt(x*y/(n+1))*cornishFisher(p, complement, skew, kurtosis)
	case b > 1e4*max(a, 100):
		return -math.Expm1(-gammaQuantile(a, p, complement) / (b + (a-1)/2))
	case a > 1e4*max(b, 100):
		return math.Exp(-gammaQuantile(b, complement, p) / (a + (b-1)/2))
	}
	logistic := func(logit float64) float64 { return 1 / (1 + math.Exp(-logit)) }
	return logistic(crossing(func(logit float64) float64 {
		if logit > 0 {
			return complement - mathext.RegIncBeta(b, a, logistic(-logit))
		}
		return mathext.RegIncBeta(a, b, logistic(logit)) - p
	}, -700, 700))
}

func gammaQuantile(shape, p, complement float64) float64 {
	if shape > nearlyNormal {
		return shape + math.Sqrt(shape)*cornishFisher(p, complement, 2/math.Sqrt(shape), 6/shape)
	}
	return math.Exp(crossing(func(logX float64) float64 {
		if p > 0.5 {
			return complement - mathext.GammaIncRegComp(shape, math.Exp(logX))
		}
		return mathext.GammaIncReg(shape, math.Exp(logX)) - p
	}, -700, 14))
}

// crossing returns the zero of a rising function, or an infinity if it lies beyond an end.
func crossing(f func(float64) float64, low, high float64) float64 {
	atLow, atHigh := f(low), f(high)
	switch {
	case atLow >= 0:
		return math.Inf(-1)
	case atHigh <= 0:
		return math.Inf(1)
	}
	return solve.Root(f, low, high, atLow, atHigh, 1e-13)
}

func cornishFisher(p, complement, skew, kurtosis float64) float64 {
	z := math.Copysign(mathext.NormalQuantile(min(p, complement)), p-0.5)
	return z + (z*z-1)*skew/6 + z*(z*z-3)*kurtosis/24 - z*(2*z*z-5)*skew*skew/36
}
