package galtonwatsonfit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
)

// Overweight returns those of the candidate distributions whose priors are to blame when the priors together
// move λ by over a posterior SD. The SD and each prior's pull come from the sensitivities of λ (the delta method).
func (p *Posterior) Overweight(candidates []int) []int {
	if len(candidates) == 0 {
		return nil
	}
	central := p.AtMean()
	gradients, shift := p.gradients(central), central.Growth-p.ObservedGrowth()
	pulls, variance := make([]float64, len(p.Distributions)), 0.0
	for l := range p.Distributions {
		dist, tally := &p.Distributions[l], p.Tally(l)
		mean, spread := contribution(dist, p.Mean, gradients)
		if seen := tally.weight(dist); seen > 0 {
			pulls[l] = mean - floats.Dot(tally.Alpha, dist.Of(gradients))/seen
		}
		weight := p.Posteriors[l].weight(dist)
		if dist.Form != galtonwatson.Poisson {
			weight++
		}
		variance += spread / weight
	}
	sd := math.Sqrt(variance)
	// Long tails in several stages add up, so a fair part of an SD is blame enough.
	blamed := slices.DeleteFunc(slices.Clone(candidates), func(l int) bool { return !(pulls[l]*math.Copysign(1, shift) > sd/4) })
	pull := 0.0
	for _, l := range blamed {
		pull += math.Abs(pulls[l])
	}
	if !(math.Abs(shift) > sd && pull > min(sd, math.Abs(shift)/2)) {
		return nil
	}
	return blamed
}
