package stagesfit

import (
	"maps"
	"math"

	"progeny/internal/models/stages"
)

// Product is a hidden term that is a seed term times germination rates, so that knowing those reveals the seed term.
type Product struct {
	Seed, Hidden stages.Term
	Needs        []stages.Term
}

var seedProducts = []Product{
	{stages.NewSeedBurial, stages.BankRatio, []stages.Term{stages.OldSeedGermination, stages.NewSeedGermination}},
	{stages.Fecundity, stages.RosettesPerPlant, []stages.Term{stages.NewSeedGermination}},
	{stages.Immigration, stages.ImmigrantRosettes, []stages.Term{stages.NewSeedGermination}},
	{stages.InitialOldSeeds, stages.InitialOldRosettes, []stages.Term{stages.OldSeedGermination}},
	{stages.InitialNewSeeds, stages.InitialNewRosettes, []stages.Term{stages.NewSeedGermination}},
}

// ProductOf returns the Product that has this seed term, if there is one.
func ProductOf(seed stages.Term) (Product, bool) {
	for _, product := range seedProducts {
		if product.Seed == seed {
			return product, true
		}
	}
	return Product{}, false
}

// Factor returns the hidden term for a seed term of 1.
func (product Product) Factor(fixed stages.Values) float64 {
	if len(product.Needs) == 2 {
		return fixed[product.Needs[0]] / fixed[product.Needs[1]]
	}
	return fixed[product.Needs[0]]
}

// WithProducts adds the hidden terms whose factors are all fixed.
func WithProducts(fixed stages.Values) stages.Values {
	all := stages.Values{}
	maps.Copy(all, fixed)
	for _, product := range seedProducts {
		if fixed.Has(product.Needs...) && fixed.Has(product.Seed) {
			all[product.Hidden] = fixed[product.Seed] * product.Factor(fixed)
		}
	}
	return all
}

// addSeedTerms adds the seed terms that the fixed ones reveal.
func addSeedTerms(fit *Fit, fixed stages.Values) {
	for _, product := range seedProducts {
		if fixed.Has(product.Needs...) {
			fit.Terms[product.Seed] = fit.Terms[product.Hidden].times(1 / product.Factor(fixed))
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
		fit.Terms[term] = withoutError(value, Fixed)
	}
}
