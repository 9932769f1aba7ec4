package epidemic

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
)

// tailCut is the probability left out at the end of a discretised serial interval.
const tailCut = 1e-10

// GammaSerialInterval returns the weights, from lag 1, of a gamma distribution shifted by
// one step and discretised as Cori et al. (2013) do. The mean must be above 1.
// It returns nil if more than maxLags weights would be needed.
//
// With Y the unshifted variable, the weight at lag k is the second difference at
// k − 1 of E(x − Y)⁺, and equally of E(Y − x)⁺, since they differ by a straight
// line. Each is used on the side of the mean where it is small, so that the
// tails keep their digits.
func GammaSerialInterval(mean, sd float64, maxLags int) []float64 {
	centre := mean - 1
	shape, scale := (centre/sd)*(centre/sd), sd*sd/centre
	small := func(x float64) float64 {
		if x < centre {
			return max(0, x*mathext.GammaIncReg(shape, x/scale)-centre*mathext.GammaIncReg(shape+1, x/scale))
		}
		return max(0, centre*mathext.GammaIncRegComp(shape+1, x/scale)-x*mathext.GammaIncRegComp(shape, x/scale))
	}
	weights := make([]float64, 0, 32)
	var before, here float64
	for x := 0.0; len(weights) < maxLags; x++ {
		after := small(x + 1)
		// The change from one function to the other has a triangle as its second difference.
		triangle := max(0, 1-max(x-centre, centre-x))
		weight := before - 2*here + after + triangle
		if weight < 1e-100 {
			weight = 0 // dividing by such a pressure would overflow
		}
		weights = append(weights, weight)
		if x >= centre && here-after < tailCut {
			// What was cut is shared out, so that θ = 1 is exactly critical.
			floats.Scale(1/floats.Sum(weights), weights)
			return weights
		}
		before, here = here, after
	}
	return nil
}
