package stages

import (
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/models/stages"
	"progeny/internal/problem"
)

// checker gathers the faults of one object of terms.
type checker struct {
	pointer string
	values  stages.Values
	faults  problem.List
}

func (c *checker) refuse(term stages.Term, format string, args ...any) {
	c.faults.Option(c.pointer+"/"+name(term), format, args...)
}

// checkFates holds eq. 2.1: a seed cannot both stay and germinate.
func (c *checker) checkFates() {
	for _, pair := range stages.Fates {
		if sum := c.values[pair[0]] + c.values[pair[1]]; sum > 1+1e-12 {
			c.refuse(pair[0], "A seed either stays in the bank or germinates, so this and %s must add up to at most 1; they make %.6g.", name(pair[1]), sum)
		}
	}
}

// checkProduct refuses c·d beside its factors, unless all three agree.
func (c *checker) checkProduct() {
	v := c.values
	if !v.Has(stages.RosetteToMature) || (!v.Has(stages.WinterSurvival) && !v.Has(stages.Maturation)) {
		return
	}
	if product := v[stages.WinterSurvival] * v[stages.Maturation]; !v.Has(stages.WinterSurvival, stages.Maturation) ||
		math.Abs(product-v[stages.RosetteToMature]) > 1e-9*product {
		c.refuse(stages.RosetteToMature, "This is winter_survival times maturation. Give those, or this alone.")
	}
}

// modelOf checks the parameters of a request.
func modelOf(parameters *api.StageStructuredParameters) (stages.Model, error) {
	c := checker{pointer: "/parameters", values: valuesOf(parameters)}
	v := c.values
	hidden := termsWhere(func(t stages.Term) bool { return v.Has(t) && hiddenOnly(t) })
	seeds := termsWhere(func(t stages.Term) bool { return v.Has(t) && t.NeedsSeeds() })
	needed := stages.SeedTerms[:]
	switch {
	case len(hidden) > 0 && len(seeds) > 0:
		c.refuse(hidden[0], "This stands in for the seeds' own rates, so it cannot be given with %s. Give %s; or else %s.",
			name(seeds[0]), list(stages.SeedTerms[:]), list(stages.HiddenTerms[:]))
		return stages.Model{}, c.faults.Err()
	case len(hidden) > 0:
		needed = stages.HiddenTerms[:]
		c.splitBaseline()
	}
	if !v.Has(stages.RosetteToMature) {
		needed = append(slices.Clone(needed), stages.WinterSurvival, stages.Maturation)
	}
	for _, term := range needed {
		if !v.Has(term) {
			c.refuse(term, "This is required: add it. It is %s", terms[term].About)
		}
	}
	c.checkFates()
	c.checkProduct()
	c.checkVariance(stages.FecundityVariance, stages.Fecundity)
	c.checkVariance(stages.ImmigrationVariance, stages.Immigration)
	return stages.NewModel(v), c.faults.Err()
}

// splitBaseline takes c₀ for the two initial terms, whose split has no effect when a = a′b/b′.
func (c *checker) splitBaseline() {
	v := c.values
	if !v.Has(stages.Baseline0) {
		return
	}
	if v.Has(stages.InitialOldRosettes) || v.Has(stages.InitialNewRosettes) || v[stages.OldSeedSurvival] != v[stages.BankRatio] {
		c.refuse(stages.Baseline0, "This replaces initial_old_rosettes and initial_new_rosettes, and only when old_seed_survival equals bank_ratio. Give those two instead.")
	}
	v[stages.InitialOldRosettes], v[stages.InitialNewRosettes] = 0, v[stages.Baseline0]
}

func (c *checker) checkVariance(variance, mean stages.Term) {
	switch v := c.values; {
	case !v.Has(variance, mean):
	case v[variance] < v[mean]:
		c.refuse(variance, "This must be at least %s, which is %.6g: seeds are Poisson, or more variable. Raise it, or leave it out for Poisson.", name(mean), v[mean])
	case v[mean] == 0 && v[variance] > 0:
		c.refuse(variance, "With %s at 0 there are no seeds to vary. Leave this out.", name(mean))
	}
}

// checkFixed refuses the fixed terms that a method cannot use. Before the method
// is known it checks what holds for both.
func checkFixed(fixed stages.Values, method string) error {
	c := checker{pointer: "/fixed", values: fixed}
	c.checkFates()
	c.checkProduct()
	for _, term := range termsWhere(func(t stages.Term) bool { return fixed.Has(t) }) {
		switch {
		case term == stages.Baseline0:
			c.refuse(term, "A baseline cannot be fixed. Fix its parts, initial_old_rosettes and initial_new_rosettes.")
		case method == methodComplete && hiddenOnly(term):
			c.refuse(term, "This is a term of the method hidden-seeds, but with seeds counted the method is complete. Set method to hidden-seeds, or fix the seeds' own rates.")
		case method == methodHidden && term.NeedsSeeds():
			c.checkHiddenSeedTerm(term)
		}
	}
	return c.faults.Err()
}

// leastRate is the smallest rate that another term may be divided by.
const leastRate = 1e-12

func (c *checker) checkHiddenSeedTerm(term stages.Term) {
	fixed := c.values
	product, isFactor := stagesfit.ProductOf(term)
	divides := term == stages.OldSeedGermination || term == stages.NewSeedGermination ||
		(term == stages.Fecundity && !fixed.Has(stages.NewSeedGermination))
	switch {
	case divides && fixed[term] < leastRate:
		c.refuse(term, "Other terms are divided by this, so it must be above 0 (at least %g). Where it is 0, fix the terms that it multiplies at 0 instead.", leastRate)
	case divides:
	case !isFactor:
		c.refuse(term, "The method hidden-seeds takes seeds as Poisson, and has no such term. Remove it; robust errors allow for extra variance.")
	case !fixed.Has(product.Needs...):
		c.refuse(term, "With hidden seeds this acts only through %s. Fix that, or fix %s as well.", name(product.Hidden), list(product.Needs))
	case fixed.Has(product.Hidden):
		c.refuse(term, "With the germination rates, this already fixes %s. Give only one of the two.", name(product.Hidden))
	case term == stages.NewSeedBurial && fixed[term]*product.Factor(fixed) > stagesfit.MaxBankRatio:
		c.refuse(term, "With the germination rates, this makes bank_ratio more than its limit of %g. Check new_seed_germination.", stagesfit.MaxBankRatio)
	}
}
