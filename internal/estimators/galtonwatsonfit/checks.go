package galtonwatsonfit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
)

// offspringMoments returns the mean and variance of one individual's offspring of one type, at the belief's mean.
func (b Belief) offspringMoments(law *galtonwatson.Law, to int) (mean, variance float64) {
	weight := b.weight(law)
	if law.Form == galtonwatson.Poisson {
		return b.Alpha[0] / weight, b.Alpha[0] / weight
	}
	for o, alpha := range b.Alpha {
		mean += alpha / weight * galtonwatson.OffspringIn(law.Outcomes[o], to)
	}
	for o, alpha := range b.Alpha {
		gap := galtonwatson.OffspringIn(law.Outcomes[o], to) - mean
		variance += alpha / weight * gap * gap
	}
	return mean, variance
}

// PriorDominates reports that a law has no data, or that its prior moves the mean
// of its offspring, in all or of some type, by more than half a posterior SD.
func (p *Posterior) PriorDominates(l int) bool {
	law, belief, tally := &p.Laws[l], p.Beliefs[l], p.Tally(l)
	if tally.weight(law) == 0 {
		return true
	}
	types := []int{galtonwatson.AnyType}
	for o := 0; law.Form == galtonwatson.Outcomes && o < len(law.Outcomes); o++ {
		for _, child := range law.Outcomes[o] {
			types = append(types, child.Type)
		}
	}
	slices.Sort(types)
	return slices.ContainsFunc(slices.Compact(types), func(to int) bool {
		mean, variance := belief.offspringMoments(law, to)
		observed, _ := tally.offspringMoments(law, to)
		weight := belief.weight(law)
		if law.Form != galtonwatson.Poisson {
			weight++
		}
		return math.Abs(mean-observed) > math.Sqrt(variance/weight)/2+1e-12*mean
	})
}

// ObservedGrowth returns λ at the frequencies in the data, as a matrix model
// without a prior would give it. A law without data keeps its prior mean.
func (p *Posterior) ObservedGrowth() float64 {
	values := slices.Clone(p.Mean)
	for l := range p.Laws {
		if law, tally := &p.Laws[l], p.Tally(l); tally.weight(law) > 0 {
			floats.ScaleTo(law.Of(values), 1/tally.weight(law), tally.Alpha)
		}
	}
	model := p.NewModel()
	model.Set(values)
	return model.Growth
}

// PoissonFit measures how far individuals' offspring are from a Poisson law. It is zero for other laws.
func (p *Posterior) PoissonFit(l int) prob.Pearson {
	law, seen := &p.Laws[l], p.Evidence[l].Seen
	n, left := totalLeft(law, seen, galtonwatson.AnyType)
	if law.Form != galtonwatson.Poisson || left == 0 {
		return prob.Pearson{}
	}
	fit, mean := prob.Pearson{Degrees: n - 1}, left/n
	for _, observation := range seen {
		fit.ChiSquare += observation.Count * (observation.Outcome - mean) * (observation.Outcome - mean) / mean
	}
	return fit
}

// TimeFit measures how much each law's offspring vary between times, against
// what chance among individuals would give in a steady environment.
func (p *Posterior) TimeFit() prob.Pearson {
	var fit prob.Pearson
	for l := range p.Laws {
		law, seen := &p.Laws[l], p.Evidence[l].Seen
		mean, variance := p.Tally(l).offspringMoments(law, galtonwatson.AnyType)
		if own := p.PoissonFit(l); own.Degrees > 0 {
			variance *= max(1, own.Dispersion())
		}
		if !(variance > 1e-12*mean*mean) {
			continue
		}
		times := 0.0
		for len(seen) > 0 {
			end := firstAt(seen, seen[0].Time+1)
			if n, left := totalLeft(law, seen[:end], galtonwatson.AnyType); n > 0 {
				fit.ChiSquare += (left - n*mean) * (left - n*mean) / (n * variance)
				times++
			}
			seen = seen[end:]
		}
		fit.Degrees += times - 1
	}
	return fit
}
