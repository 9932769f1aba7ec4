package galtonwatsonfit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
)

// offspringMoments returns the mean and variance of one individual's offspring of one type, at the posterior's mean.
func (b Conjugate) offspringMoments(dist *galtonwatson.Distribution, to int) (mean, variance float64) {
	weight := b.weight(dist)
	if dist.Form == galtonwatson.Poisson {
		return b.Alpha[0] / weight, b.Alpha[0] / weight
	}
	for o, alpha := range b.Alpha {
		mean += alpha / weight * galtonwatson.OffspringIn(dist.Outcomes[o], to)
	}
	for o, alpha := range b.Alpha {
		gap := galtonwatson.OffspringIn(dist.Outcomes[o], to) - mean
		variance += alpha / weight * gap * gap
	}
	return mean, variance
}

// PriorDominates reports that a distribution has no data, or that its prior moves the mean
// of its offspring, in all or of some type, by more than half a posterior SD.
func (p *Posterior) PriorDominates(l int) bool {
	dist, posterior, tally := &p.Distributions[l], p.Posteriors[l], p.Tally(l)
	if tally.weight(dist) == 0 {
		return true
	}
	types := []int{galtonwatson.AnyType}
	for o := 0; dist.Form == galtonwatson.Outcomes && o < len(dist.Outcomes); o++ {
		for _, child := range dist.Outcomes[o] {
			types = append(types, child.Type)
		}
	}
	slices.Sort(types)
	return slices.ContainsFunc(slices.Compact(types), func(to int) bool {
		mean, variance := posterior.offspringMoments(dist, to)
		observed, _ := tally.offspringMoments(dist, to)
		weight := posterior.weight(dist)
		if dist.Form != galtonwatson.Poisson {
			weight++
		}
		return math.Abs(mean-observed) > math.Sqrt(variance/weight)/2+1e-12*mean
	})
}

// ObservedGrowth returns λ at the frequencies in the data, as a matrix model
// without a prior would give it. A distribution without data keeps its prior mean.
func (p *Posterior) ObservedGrowth() float64 {
	values := slices.Clone(p.Mean)
	for l := range p.Distributions {
		if dist, tally := &p.Distributions[l], p.Tally(l); tally.weight(dist) > 0 {
			floats.ScaleTo(dist.Of(values), 1/tally.weight(dist), tally.Alpha)
		}
	}
	model := p.NewModel()
	model.Set(values)
	return model.Growth
}

// PriorShift is how far the prior moves λ from its ObservedGrowth, in posterior SDs. Small pulls on many distributions can add up.
func (a *Analysis) PriorShift(observed float64) float64 {
	return math.Abs(a.Central.Growth-observed) / (a.Growth.StdError + 1e-12*a.Central.Growth)
}

// PoissonFit measures how far individuals' offspring are from a Poisson distribution. It is zero for other distributions.
func (p *Posterior) PoissonFit(l int) prob.Pearson {
	dist, seen := &p.Distributions[l], p.Evidence[l].Seen
	n, left := totalLeft(dist, seen, galtonwatson.AnyType)
	if dist.Form != galtonwatson.Poisson || left == 0 {
		return prob.Pearson{}
	}
	return prob.Pearson{ChiSquare: poissonChiSquare(seen, left/n), Degrees: n - 1}
}

func poissonChiSquare(seen []Observation, mean float64) (sum float64) {
	for _, observation := range seen {
		sum += observation.Count * (observation.Outcome - mean) * (observation.Outcome - mean) / mean
	}
	return sum
}

// TimeFit measures how much each distribution's offspring vary between times, against
// what chance among individuals would give in a steady environment.
func (p *Posterior) TimeFit() prob.Pearson {
	var fit prob.Pearson
	for l := range p.Distributions {
		dist, seen := &p.Distributions[l], p.Evidence[l].Seen
		mean, variance := p.Tally(l).offspringMoments(dist, galtonwatson.AnyType)
		if own := p.PoissonFit(l); own.Degrees > 0 {
			variance *= max(1, own.Dispersion())
		}
		if !(variance > 1e-12*mean*mean) {
			continue
		}
		times := 0.0
		for len(seen) > 0 {
			end := firstAt(seen, seen[0].Time+1)
			if n, left := totalLeft(dist, seen[:end], galtonwatson.AnyType); n > 0 {
				fit.ChiSquare += (left - n*mean) * (left - n*mean) / (n * variance)
				times++
			}
			seen = seen[end:]
		}
		fit.Degrees += times - 1
	}
	return fit
}
