// Package stages is the life cycle of an annual plant with a seed bank and seed
// immigration, after Larédo, David and Garnier (2009). Equation numbers are theirs.
package stages

import "math"

// Model holds the rates of the life cycle.
type Model struct {
	OldSurvival, NewBurial         float64 // a, a′
	OldGermination, NewGermination float64 // b, b′
	Fecundity, Immigration         float64 // m, u
	// A variance at or below its mean stands for a Poisson distribution.
	FecundityVariance, ImmigrationVariance float64 // δ², ρ²
	InitialOld, InitialNew                 float64 // σ, τ
	// WinterSurvival and Maturation are NaN when only their product is known.
	WinterSurvival, Maturation, RosetteToMature float64 // c, d, c·d
	// SeedsHidden says that seeds are measured in the rosettes they are expected
	// to give. Then b = b′ = 1, and the other seed rates are no longer probabilities.
	SeedsHidden bool
}

// Values gives some of the terms a value.
type Values map[Term]float64

// Has reports whether every one of the terms has a value.
func (v Values) Has(terms ...Term) bool {
	for _, term := range terms {
		if _, ok := v[term]; !ok {
			return false
		}
	}
	return true
}

// NewModel builds a model from the terms of either kind: SeedTerms, or
// HiddenTerms. It also needs RosetteToMature, or both of its factors. When
// a = a′b/b′, Baseline0 may stand for the two initial terms.
func NewModel(values Values) Model {
	model := Model{
		OldSurvival: values[OldSeedSurvival], NewBurial: values[NewSeedBurial],
		OldGermination: values[OldSeedGermination], NewGermination: values[NewSeedGermination],
		Fecundity: values[Fecundity], Immigration: values[Immigration],
		FecundityVariance: values[FecundityVariance], ImmigrationVariance: values[ImmigrationVariance],
		InitialOld: values[InitialOldSeeds], InitialNew: values[InitialNewSeeds],
	}
	if values.Has(BankRatio) {
		model = Model{
			OldSurvival: values[OldSeedSurvival], NewBurial: values[BankRatio], OldGermination: 1, NewGermination: 1,
			Fecundity: values[RosettesPerPlant], Immigration: values[ImmigrantRosettes],
			InitialOld: values[InitialOldRosettes], InitialNew: values[InitialNewRosettes], SeedsHidden: true,
		}
		if values.Has(Baseline0) {
			model.InitialOld, model.InitialNew = 0, values[Baseline0]
		}
	}
	model.WinterSurvival, model.Maturation, model.RosetteToMature = math.NaN(), math.NaN(), values[RosetteToMature]
	if values.Has(WinterSurvival, Maturation) {
		model.WinterSurvival, model.Maturation = values[WinterSurvival], values[Maturation]
		model.RosetteToMature = model.WinterSurvival * model.Maturation
	}
	return model
}

// TwoCensus reports that the model says nothing of the count after winter.
func (m *Model) TwoCensus() bool { return math.IsNaN(m.WinterSurvival) }

// Value returns a term, or NaN if the model does not determine it.
func (m *Model) Value(term Term) float64 {
	if m.SeedsHidden && term.NeedsSeeds() {
		return math.NaN()
	}
	return [TermCount]float64{
		OldSeedSurvival: m.OldSurvival, NewSeedBurial: m.NewBurial,
		OldSeedGermination: m.OldGermination, NewSeedGermination: m.NewGermination,
		Fecundity: m.Fecundity, Immigration: m.Immigration,
		FecundityVariance:   max(m.FecundityVariance, m.Fecundity),
		ImmigrationVariance: max(m.ImmigrationVariance, m.Immigration),
		InitialOldSeeds:     m.InitialOld, InitialNewSeeds: m.InitialNew,
		BankRatio:          m.NewBurial * m.OldGermination / m.NewGermination,
		RosettesPerPlant:   m.NewGermination * m.Fecundity,
		ImmigrantRosettes:  m.NewGermination * m.Immigration,
		InitialOldRosettes: m.OldGermination * m.InitialOld,
		InitialNewRosettes: m.NewGermination * m.InitialNew,
		Baseline0:          m.baseline(0), Baseline1: m.baseline(1), Baseline2: m.baseline(2),
		WinterSurvival: m.WinterSurvival, Maturation: m.Maturation, RosetteToMature: m.RosetteToMature,
		GrowthFactor: m.growth(),
	}[term]
}

// baseline returns c_i of eq. 4.7 to 4.10: the rosettes expected where no plant has matured.
func (m *Model) baseline(year int) float64 {
	seeds := m.firstSeeds()
	for range year {
		seeds = m.nextSeeds(seeds, 0)
	}
	return m.origins(seeds).Total()
}

func (m *Model) growth() float64 {
	seedsPerRosette := m.RosetteToMature * m.Fecundity
	return Growth(m.OldSurvival, seedsPerRosette*m.NewGermination, seedsPerRosette*m.NewBurial*m.OldGermination)
}

// Growth returns the yearly growth factor without immigration: the leading
// eigenvalue of [[a, a′b/b′], [g, g]], with g = b′m·c·d. It takes a, g, and
// the product g·a′b/b′, which stays finite when b′ = 0.
func Growth(survival, direct, throughBank float64) float64 {
	return (survival + direct + math.Hypot(survival-direct, 2*math.Sqrt(throughBank))) / 2
}
