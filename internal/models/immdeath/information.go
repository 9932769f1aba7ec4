package immdeath

import (
	"math"

	"progeny/internal/numeric/prob"
)

// AsymptoticCovariance returns eq. 4.8 of Cronie and Yu (2015): the limit of n
// timesLog the covariance of the estimates of (α, μ) from n equal gaps. Both rates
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
	visitCounts(p.Equilibrium, p.Equilibrium, func(from, fromWidth float64) bool {
		share := fromWidth * math.Exp(prob.PoissonLog(from, p.Equilibrium))
		visitCounts(step.Mean(from), step.Variance(from), func(to, toWidth float64) bool {
			outcome := step.Counted(from, to)
			weight := share * toWidth * math.Exp(outcome.LogProbability)
			d := step.Derivatives(from, &outcome)
			scores = append(scores, weightedScore{weight, d.L, d.M})
			ll += weight * d.L * d.L
			lm += weight * d.L * d.M
			return weight >= least
		})
		return share >= least
	})
	regression, efficient := -lm/ll, 0.0
	for _, score := range scores {
		rest := score.m + regression*score.l
		efficient += score.weight * rest * rest
	}
	cross := p.Arrival * p.Death * (1 + regression) / efficient
	return [2][2]float64{
		{p.Arrival * p.Arrival * (1/ll + (1+regression)*(1+regression)/efficient), cross},
		{cross, p.Death * p.Death / efficient},
	}
}

// visitCounts visits counts, each with the number that it stands for. It goes each
// way from the mean until visit reports one that no longer matters.
func visitCounts(mean, variance float64, visit func(count, width float64) bool) {
	sd := math.Sqrt(variance)
	width, reach := max(1, math.Floor((sd-1)/1.5)), 8*sd+12
	for count := math.Floor(mean) + width; count <= mean+reach && visit(count, width); {
		count += width
	}
	for count := math.Floor(mean); count >= max(0, mean-reach) && visit(count, width); {
		count -= width
	}
}

// Invertible reports whether the sufficient condition of Theorem 6 holds for this gap.
func (p Process) Invertible(gap float64) bool {
	return math.Log1p(p.Death/p.Arrival)/p.Death >= 2*gap
}
