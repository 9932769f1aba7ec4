package galtonwatsonfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
)

// LogLikelihood is that of the individuals' outcomes, at the posterior means.
func (p *Posterior) LogLikelihood() float64 {
	sum := 0.0
	for l := range p.Distributions {
		dist := &p.Distributions[l]
		own := dist.Of(p.Mean)
		for _, observation := range p.Evidence[l].Seen {
			switch {
			case observation.Count == 0:
			case dist.Form == galtonwatson.Poisson:
				sum += observation.Count * galtonwatson.PoissonLog(observation.Outcome, own[0])
			default:
				sum += observation.Count * math.Log(own[int(observation.Outcome)])
			}
		}
	}
	return sum
}

// Group is the individuals of one pair of types in a life table, or of one stage and
// fate in a census, with the distribution that given values make for their offspring.
type Group struct {
	From  int
	Brood galtonwatson.Brood
	// Seen has numbers of offspring as its outcomes, which are NaN where unknown. Every count is above 0.
	Seen []Observation
}

// Evaluation is how well given values explain some data.
type Evaluation struct {
	LogLikelihood float64
	// Impossible lists the observations that cannot happen, as indices of a group and into its Seen.
	Impossible [][2]int
	// Misfit is one test of all the groups, so that many do not bring many false alarms. It is
	// zero if anything is impossible. Worst is the type that adds most to it.
	Misfit prob.Pearson
	Worst  int
}

// Evaluate compares groups with their distributions. In a census the groups of one type are its exclusive fates.
func Evaluate(ctx context.Context, types int, groups []Group, census bool) (Evaluation, error) {
	var e Evaluation
	fits, fates := make([]prob.Pearson, types), make([][]cell, types)
	for g, group := range groups {
		for i, seen := range group.Seen {
			if err := ctx.Err(); err != nil {
				return e, err
			}
			logChance := group.Brood.LogProbability(seen.Outcome)
			e.LogLikelihood += seen.Count * logChance
			if math.IsInf(logChance, -1) {
				e.Impossible = append(e.Impossible, [2]int{g, i})
			}
		}
		if len(group.Seen) == 0 || e.Impossible != nil {
			continue
		}
		known := slices.DeleteFunc(slices.Clone(group.Seen), func(seen Observation) bool { return math.IsNaN(seen.Outcome) })
		fits[group.From] = fits[group.From].Plus(broodFit(group.Brood, known))
		if census {
			fate := cell{Evidence{Seen: group.Seen}.Individuals(), math.Exp(group.Brood.LogProbability(math.NaN()))}
			fates[group.From] = append(fates[group.From], fate)
		}
	}
	for i, excess := 0, math.Inf(-1); i < types && e.Impossible == nil; i++ {
		fit := fits[i].Plus(cellFit(fates[i]))
		e.Misfit = e.Misfit.Plus(fit)
		if fit.ChiSquare-fit.Degrees > excess {
			e.Worst, excess = i, fit.ChiSquare-fit.Degrees
		}
	}
	return e, nil
}
