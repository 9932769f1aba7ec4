package stagesfit

import (
	"maps"
	"math"

	"progeny/internal/models/stages"
)

// Unlock is a seed term that known germination rates turn into a hidden term.
type Unlock struct {
	Seed, Hidden stages.Term
	Needs        []stages.Term
}

// Unlocks lists every Unlock.
var Unlocks = []Unlock{
	{stages.NewSeedBurial, stages.BankRatio, []stages.Term{stages.OldSeedGermination, stages.NewSeedGermination}},
	{stages.Fecundity, stages.RosettesPerPlant, []stages.Term{stages.NewSeedGermination}},
	{stages.Immigration, stages.ImmigrantRosettes, []stages.Term{stages.NewSeedGermination}},
	{stages.InitialOldSeeds, stages.InitialOldRosettes, []stages.Term{stages.OldSeedGermination}},
	{stages.InitialNewSeeds, stages.InitialNewRosettes, []stages.Term{stages.NewSeedGermination}},
}

// Factor returns the hidden term for a seed term of 1.
func (u Unlock) Factor(fixed stages.Values) float64 {
	if len(u.Needs) == 2 {
		return fixed[u.Needs[0]] / fixed[u.Needs[1]]
	}
	return fixed[u.Needs[0]]
}

// WithProducts adds the hidden terms whose factors are all fixed.
func WithProducts(fixed stages.Values) stages.Values {
	all := stages.Values{}
	maps.Copy(all, fixed)
	for _, u := range Unlocks {
		if fixed.Has(u.Needs...) && fixed.Has(u.Seed) {
			all[u.Hidden] = fixed[u.Seed] * u.Factor(fixed)
		}
	}
	return all
}

// unlock adds the seed terms that the fixed ones reveal.
func unlock(fit *Fit, fixed stages.Values) {
	for _, u := range Unlocks {
		if fixed.Has(u.Needs...) {
			fit.Terms[u.Seed] = fit.Terms[u.Hidden].times(1 / u.Factor(fixed))
		}
	}
	if burial, ok := fit.Terms[stages.NewSeedBurial]; ok {
		burial.Upper = math.Min(burial.Upper, 1-fixed[stages.NewSeedGermination])
		fit.Terms[stages.NewSeedBurial] = burial
	}
	if fixed.Has(stages.Fecundity) {
		fit.Terms[stages.NewSeedGermination] = fit.Terms[stages.RosettesPerPlant].times(1 / fixed[stages.Fecundity])
	}
	for term, value := range fixed {
		fit.Terms[term] = bare(value, Fixed)
	}
}
