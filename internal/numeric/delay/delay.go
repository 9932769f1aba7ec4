// Package delay holds the distributions of the time between two events, such as two onsets, when each is known only to the day.
package delay

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/numeric/random"
	"progeny/internal/numeric/solve"
)

// Form names a kind of distribution.
type Form string

// The forms. Only Normal allows negative delays.
const (
	Gamma     Form = "gamma"
	Lognormal Form = "lognormal"
	Weibull   Form = "weibull"
	Normal    Form = "normal"
)

// Distribution is that of a delay X, in days.
type Distribution struct {
	Form     Form
	Mean, SD float64
	// shape and scale are the usual parameters. For Lognormal they are the SD of log X and the median.
	shape, scale float64
}

// New returns the distribution with this mean and standard deviation.
func New(form Form, mean, sd float64) Distribution {
	d, variation := Distribution{Form: form, Mean: mean, SD: sd}, sd*sd/(mean*mean)
	switch form {
	case Gamma:
		d.shape, d.scale = 1/variation, mean*variation
	case Lognormal:
		d.shape, d.scale = math.Sqrt(math.Log1p(variation)), mean/math.Sqrt(1+variation)
	case Weibull:
		excess := func(inverse float64) float64 {
			return logGamma(1+2*inverse) - 2*logGamma(1+inverse) - math.Log1p(variation)
		}
		inverse := solve.Root(excess, 0, 100, excess(0), excess(100), 1e-15)
		d.shape, d.scale = 1/inverse, mean/math.Gamma(1+inverse)
	}
	return d
}

func logGamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}

// overshoot returns E(x − X)⁺ for x below the mean, and E(X − x)⁺ above it. The two differ by
// a straight line, and using the smaller keeps the digits of both tails.
func (d Distribution) overshoot(x float64) float64 {
	if x <= 0 && d.Form != Normal {
		return 0
	}
	side, gammaTail := -1.0, mathext.GammaIncReg
	if x >= d.Mean {
		side, gammaTail = 1, mathext.GammaIncRegComp
	}
	normalTail := func(z float64) float64 { return math.Erfc(side*z/math.Sqrt2) / 2 }
	// The chance of lying beyond x, and the part of the mean that lies there.
	var chance, part float64
	switch d.Form {
	case Gamma:
		chance, part = gammaTail(d.shape, x/d.scale), d.Mean*gammaTail(d.shape+1, x/d.scale)
	case Lognormal:
		z := math.Log(x/d.scale) / d.shape
		chance, part = normalTail(z), d.Mean*normalTail(z-d.shape)
	case Weibull:
		hazard := min(math.Pow(x/d.scale, d.shape), 1e4)
		chance, part = gammaTail(1, hazard), d.Mean*gammaTail(1+1/d.shape, hazard)
	case Normal:
		z := (x - d.Mean) / d.SD
		chance = normalTail(z)
		part = d.Mean*chance + side*d.SD*math.Exp(-z*z/2)/math.Sqrt(2*math.Pi)
	}
	return max(0, side*(part-x*chance))
}

// Probabilities returns the chance that the events fall so many whole days apart, for each of some ascending lags. With
// the first event uniform over its day, that is ∫₀¹ F(lag + 1 − u) − F(lag − u) du, the second difference of E(lag − X)⁺.
func (d Distribution) Probabilities(lags []float64) []float64 {
	probabilities := make([]float64, len(lags))
	var before, here, after float64
	for i, lag := range lags {
		if i > 0 && lag == lags[i-1]+1 {
			before, here = here, after
		} else {
			before, here = d.overshoot(lag-1), d.overshoot(lag)
		}
		after = d.overshoot(lag + 1)
		// The change of side at the mean has a triangle as its second difference.
		probabilities[i] = max(0, before-2*here+after+max(0, 1-math.Abs(lag-d.Mean)))
	}
	return probabilities
}

// AtMost returns the chance that the events fall at most so many whole days apart.
func (d Distribution) AtMost(lag float64) float64 {
	return d.overshoot(lag+1) - d.overshoot(lag) + min(1, max(0, lag+1-d.Mean))
}

// Draw draws one delay.
func (d Distribution) Draw(stream *random.Stream) float64 {
	switch d.Form {
	case Gamma:
		return d.scale * stream.Gamma(d.shape)
	case Lognormal:
		return d.scale * math.Exp(d.shape*stream.NormFloat64())
	case Weibull:
		return d.scale * math.Pow(stream.ExpFloat64(), 1/d.shape)
	}
	return d.Mean + d.SD*stream.NormFloat64()
}

// Reach returns whole lags, from 0 or below, that leave at most 0.01% of the distribution beyond each.
func (d Distribution) Reach() (first, last float64) {
	const tail = 1e-4
	step := math.Ceil(d.SD / 4)
	for d.AtMost(first-1) > tail {
		first -= step
	}
	last = math.Ceil(d.Mean)
	for d.AtMost(last) < 1-tail {
		last += step
	}
	return first, last
}
