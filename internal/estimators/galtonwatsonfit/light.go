package galtonwatsonfit

import (
	"math"
	"slices"

	"progeny/internal/models/galtonwatson"
)

// Overweight returns those of the candidate distributions whose priors are to blame when the priors together
// move λ by over a posterior SD. The SD and each prior's pull come from the sensitivities of λ (the delta method).
func (p *Posterior) Overweight(candidates []int) []int {
	if len(candidates) == 0 {
		return nil
	}
	central := p.AtMean()
	eigen, shift := central.Eigen(), central.Growth-p.ObservedGrowth()
	pulls, variance := make([]float64, len(p.Distributions)), 0.0
	for l := range p.Distributions {
		dist, tally := &p.Distributions[l], p.Tally(l)
		seen, mean, square := tally.weight(dist), 0.0, 0.0
		for o, value := range dist.Of(p.Mean) {
			gradient := 0.0
			for _, child := range dist.Outcomes[o] {
				gradient += eigen.Sensitivity(dist.From, child.Type) * child.Count * p.Mean[child.Share]
			}
			mean, square = mean+value*gradient, square+value*gradient*gradient
			if seen > 0 {
				pulls[l] += (value - tally.Alpha[o]/seen) * gradient
			}
		}
		if weight := p.Posteriors[l].weight(dist); dist.Form == galtonwatson.Poisson {
			variance += square / weight
		} else {
			variance += (square - mean*mean) / (weight + 1)
		}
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
