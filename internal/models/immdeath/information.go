package immdeath

import (
	"iter"
	"math"

	"progeny/internal/numeric/prob"
)

// AsymptoticCovariance returns eq. 4.8 of Cronie and Yu (2015): the limit of n
// times the covariance of the estimates of (α, μ) from n equal gaps. Both rates
// must be positive and finite.
//
// The printed form divides by a difference that loses its digits as the counts
// grow. The same matrix comes here from the variance of the scores, with the
// part of M's score that L's explains taken out before it is squared.
func (p Process) AsymptoticCovariance(gap float64) [2][2]float64 {
	type weightedScore struct{ weight, l, m float64 }
	step := p.Over(gap)
	scores := make([]weightedScore, 0, 1024)
	// When events are rare, so are the transitions that hold the information.
	least := 1e-14 * min(1, step.Arrivals*step.Arrivals)
	var ll, lm float64
	for from, fromWidth := range lattice(p.Equilibrium, math.Sqrt(p.Equilibrium)) {
		share := fromWidth * math.Exp(prob.PoissonLog(from, p.Equilibrium))
		if share < least {
			continue
		}
		mean := step.Mean(from)
		for to, toWidth := range lattice(mean, math.Sqrt(step.Variance(from))) {
			outcome := step.Counted(from, to)
			weight := share * toWidth * math.Exp(outcome.LogProbability)
			if weight < least && to > mean {
				break
			}
			d := step.Derivatives(from, &outcome)
			scores = append(scores, weightedScore{weight, d.L, d.M})
			ll += weight * d.L * d.L
			lm += weight * d.L * d.M
		}
	}
	ridge, efficient := -lm/ll, 0.0
	for _, score := range scores {
		rest := score.m + ridge*score.l
		efficient += score.weight * rest * rest
	}
	cross := p.Arrival * p.Death * (1 + ridge) / efficient
	return [2][2]float64{
		{p.Arrival * p.Arrival * (1/ll + (1+ridge)*(1+ridge)/efficient), cross},
		{cross, p.Death * p.Death / efficient},
	}
}

// lattice yields counts that cover a bell, each with the number that it stands for.
func lattice(mean, sd float64) iter.Seq2[float64, float64] {
	return func(yield func(count, width float64) bool) {
		width, reach := max(1, math.Floor(sd/2)), 8*sd+4
		for count := max(0, math.Floor(mean-reach)); count <= mean+reach+8; count += width {
			if !yield(count, width) {
				return
			}
		}
	}
}

// Invertible reports whether the sufficient condition of Theorem 6 holds for this gap.
func (p Process) Invertible(gap float64) bool {
	return math.Log1p(p.Death/p.Arrival)/p.Death >= 2*gap
}
