package popcountsfit

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/prob"
)

// standard gives the distribution function and the density of a standard distribution.
type standard func(z float64) (cdf, density float64)

// newStudent returns Student's t for whole degrees of freedom, or the normal distribution for infinite ones.
func newStudent(degrees float64) standard {
	const mostForSeries = 500
	if math.IsInf(degrees, 1) {
		return func(z float64) (float64, float64) { return distuv.UnitNormal.CDF(z), distuv.UnitNormal.Prob(z) }
	}
	t := distuv.StudentsT{Sigma: 1, Nu: degrees}
	if degrees > mostForSeries {
		return func(z float64) (float64, float64) { return t.CDF(z), t.Prob(z) }
	}
	// The finite series of Abramowitz and Stegun (1964, eqs. 26.7.3–4) is several times quicker than the incomplete beta function.
	odd, peak := int(degrees)%2, t.Prob(0)
	coefficients := make([]float64, int(degrees)/2)
	for k, c := 0, 1.0; k < len(coefficients); k++ {
		coefficients[k] = c
		c *= float64(2*k+1+odd) / float64(2*k+2+odd)
	}
	return func(z float64) (float64, float64) {
		tangent := z / math.Sqrt(degrees)
		squaredCosine := 1 / (1 + tangent*tangent)
		sum, power := 0.0, 1.0
		for _, c := range coefficients {
			sum, power = sum+c*power, power*squaredCosine
		}
		if odd == 1 {
			return 0.5 + (math.Atan(tangent)+tangent*squaredCosine*sum)/math.Pi, peak * power * squaredCosine
		}
		cosine := math.Sqrt(squaredCosine)
		return 0.5 + tangent*cosine*sum/2, peak * power * cosine
	}
}

// newLogInverseChiSquare returns the distribution of log(degrees/χ²).
func newLogInverseChiSquare(degrees float64) standard {
	shape := degrees / 2
	logGamma, _ := math.Lgamma(shape)
	logShape := math.Log(shape)
	return func(z float64) (float64, float64) {
		x := shape * math.Exp(min(-z, 600))
		return mathext.GammaIncRegComp(shape, x), math.Exp(shape*(logShape-z) - x - logGamma)
	}
}

// mixture is a weighted sum of shifted and scaled copies of a standard distribution.
type mixture struct {
	standard standard
	parts    []part
	total    float64
}

type part struct{ weight, centre, scale float64 }

func (m *mixture) add(weight, centre, scale float64) {
	m.parts, m.total = append(m.parts, part{weight, centre, scale}), m.total+weight
}

func (m *mixture) at(x float64) (cdf, density float64) {
	for _, p := range m.parts {
		below, height := m.standard((x - p.centre) / p.scale)
		cdf, density = cdf+p.weight*below, density+p.weight*height/p.scale
	}
	return cdf / m.total, density / m.total
}

// moments returns the mean of the centres, and the spread about it if the standard distribution has this variance.
func (m *mixture) moments(standardVariance float64) (mean, sd float64) {
	for _, p := range m.parts {
		mean += p.weight / m.total * p.centre
	}
	variance := 0.0
	for _, p := range m.parts {
		variance += p.weight / m.total * (p.scale*p.scale*standardVariance + (p.centre-mean)*(p.centre-mean))
	}
	return mean, math.Sqrt(variance)
}

// quantile uses Newton's method from a guess, which may be NaN, and bisects when a step would leave what is known to hold the answer.
func (m *mixture) quantile(probability, guess float64) float64 {
	// The error after a Newton step is about the square of the step.
	const tolerance, mostSteps = 1e-4, 200
	x, sd := m.moments(1)
	if !(sd > 1e-9*math.Abs(x)) {
		return x
	}
	if !math.IsNaN(guess) {
		x = guess
	}
	low, high, reach := math.Inf(-1), math.Inf(1), sd
	for range mostSteps {
		cdf, density := m.at(x)
		if math.Abs(cdf-probability) < tolerance*min(probability, 1-probability) && density > 0 {
			return x + (probability-cdf)/density
		}
		if cdf < probability {
			low = x
		} else {
			high = x
		}
		x += max(-reach, min(reach, (probability-cdf)/density))
		if !(x > low && x < high) {
			x = (low + high) / 2
		}
		reach *= 2
	}
	return x
}

// estimate returns the median and the equal-tailed interval of a mixture of t distributions.
func (m *mixture) estimate(degrees, level float64) inference.Estimate {
	estimate := credible(level, func(probability float64) float64 { return m.quantile(probability, math.NaN()) })
	if degrees > 2 {
		_, estimate.StdError = m.moments(degrees / (degrees - 2))
	}
	return estimate
}

func credible(level float64, quantile func(float64) float64) inference.Estimate {
	lower, upper := prob.Tails(level)
	return inference.Point(quantile(0.5)).WithInterval(inference.Credible, quantile(lower), quantile(upper))
}

// studentQuantile is the half-width of a standard t interval, or of a normal one for infinite degrees of freedom.
func studentQuantile(degrees, level float64) float64 {
	if math.IsInf(degrees, 1) {
		return prob.Z(level)
	}
	lower, _ := prob.Tails(level)
	return -distuv.StudentsT{Sigma: 1, Nu: degrees}.Quantile(lower)
}
