package galtonwatsonfit

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/solve"
)

// nearlyNormal is the shape above which a Cornish-Fisher expansion is exact to eight digits.
const nearlyNormal = 1e5

// BetaInterval returns the interval of a beta distribution. gonum's inverse loses its
// digits at the shapes that huge counts and tiny priors give.
func BetaInterval(a, b, level float64) (lower, upper float64) {
	switch n := a + b; {
	case a == 0 || b == 0:
		return a / n, a / n
	case min(a, b) > nearlyNormal:
		return nearNormalQuantile(a, b, -prob.Z(level)), nearNormalQuantile(a, b, prob.Z(level))
	case b > 1e4*max(a, 100):
		// −log(1 − X) is then a gamma variable.
		lower, upper = prob.GammaInterval(a, level)
		return -math.Expm1(-lower / (b + (a-1)/2)), -math.Expm1(-upper / (b + (a-1)/2))
	case a > 1e4*max(b, 100):
		lower, upper = BetaInterval(b, a, level)
		return 1 - upper, 1 - lower
	}
	tail, _ := prob.Tails(level)
	return logistic(lowerLogit(a, b, tail)), logistic(-lowerLogit(b, a, tail))
}

func logistic(logit float64) float64 { return 1 / (1 + math.Exp(-logit)) }

// lowerLogit returns the logit of the point with so much probability below it.
func lowerLogit(a, b, tail float64) float64 {
	const reach = 700
	excess := func(logit float64) float64 {
		if logit > 0 {
			return 1 - tail - mathext.RegIncBeta(b, a, logistic(-logit))
		}
		return mathext.RegIncBeta(a, b, logistic(logit)) - tail
	}
	atLow, atHigh := excess(-reach), excess(reach)
	switch {
	case atLow >= 0:
		return math.Inf(-1)
	case atHigh <= 0:
		return math.Inf(1)
	}
	return solve.Root(excess, -reach, reach, atLow, atHigh, 1e-13)
}

func nearNormalQuantile(a, b, z float64) float64 {
	n := a + b
	x, y := a/n, b/n
	skew := 2 * (y - x) * math.Sqrt(n+1) / ((n + 2) * math.Sqrt(x*y))
	kurtosis := 6 * ((x-y)*(x-y)*(n+1)/(n+2) - x*y) / (x * y * (n + 3))
	return x + math.Sqrt(x*y/(n+1))*(z+(z*z-1)*skew/6+z*(z*z-3)*kurtosis/24-z*(2*z*z-5)*skew*skew/36)
}
