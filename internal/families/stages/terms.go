package stages

import (
	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
)

var terms = [stages.TermCount]api.Entry{
	stages.GrowthFactor:        {Name: "growth_factor", About: "The yearly growth of a population without immigration. Above 1 the plant can persist by itself."},
	stages.OldSeedSurvival:     {Name: "old_seed_survival", About: "a: the chance that a seed in the bank is still there a year later."},
	stages.BankRatio:           {Name: "bank_ratio", About: "a′b/b′: the rosettes that a seed crop gives in its second year, for each one in its first."},
	stages.RosettesPerPlant:    {Name: "rosettes_per_plant", About: "b′m: next year's rosettes from one mature plant."},
	stages.ImmigrantRosettes:   {Name: "immigrant_rosettes", About: "b′u: a population's rosettes from this year's immigrant seed."},
	stages.InitialOldRosettes:  {Name: "initial_old_rosettes", About: "bσ: the first year's rosettes from the seed bank."},
	stages.InitialNewRosettes:  {Name: "initial_new_rosettes", About: "b′τ: the first year's rosettes from new seed."},
	stages.Baseline0:           {Name: "baseline_0", About: "c₀: the rosettes expected in a population's first year."},
	stages.Baseline1:           {Name: "baseline_1", About: "c₁: the rosettes expected in its second year, if no plant has matured."},
	stages.Baseline2:           {Name: "baseline_2", About: "c₂: the rosettes expected in its third year, if no plant has matured."},
	stages.NewSeedBurial:       {Name: "new_seed_burial", About: "a′: the chance that a new seed is in the bank a year later."},
	stages.OldSeedGermination:  {Name: "old_seed_germination", About: "b: the chance that a seed in the bank becomes a rosette this year."},
	stages.NewSeedGermination:  {Name: "new_seed_germination", About: "b′: the chance that a new seed becomes a rosette this year."},
	stages.Fecundity:           {Name: "fecundity", About: "m: the mean number of seeds from a mature plant."},
	stages.Immigration:         {Name: "immigration", About: "u: the mean number of seeds that reach a population from outside each year."},
	stages.FecundityVariance:   {Name: "fecundity_variance", About: "δ²: the variance of a plant's seeds."},
	stages.ImmigrationVariance: {Name: "immigration_variance", About: "ρ²: the variance of a year's immigrant seeds."},
	stages.InitialOldSeeds:     {Name: "initial_old_seeds", About: "σ: the mean number of seeds in the bank in a population's first year."},
	stages.InitialNewSeeds:     {Name: "initial_new_seeds", About: "τ: the mean number of new seeds in a population's first year."},
	stages.WinterSurvival:      {Name: "winter_survival", About: "c: the chance that a rosette survives the winter."},
	stages.Maturation:          {Name: "maturation", About: "d: the chance that a rosette that survived the winter matures."},
	stages.RosetteToMature:     {Name: "rosette_to_mature", About: "c·d: the chance that a rosette matures."},
}

func name(term stages.Term) string { return terms[term].Name }

// list names terms for a sentence.
func list(found []stages.Term) string {
	names := make([]string, len(found))
	for i, term := range found {
		names[i] = name(term)
	}
	return family.List(names)
}

// termsWhere returns the terms that pass a test, in order.
func termsWhere(test func(stages.Term) bool) (found []stages.Term) {
	for term := range stages.TermCount {
		if test(term) {
			found = append(found, term)
		}
	}
	return found
}

// hiddenOnly reports a term that stands in for seed terms when those are hidden.
func hiddenOnly(term stages.Term) bool { return term >= stages.BankRatio && term <= stages.Baseline2 }

func fields(p *api.StageStructuredParameters) [stages.TermCount]**float64 {
	return [stages.TermCount]**float64{
		stages.OldSeedSurvival: &p.OldSeedSurvival, stages.NewSeedBurial: &p.NewSeedBurial,
		stages.OldSeedGermination: &p.OldSeedGermination, stages.NewSeedGermination: &p.NewSeedGermination,
		stages.Fecundity: &p.Fecundity, stages.Immigration: &p.Immigration,
		stages.FecundityVariance: &p.FecundityVariance, stages.ImmigrationVariance: &p.ImmigrationVariance,
		stages.InitialOldSeeds: &p.InitialOldSeeds, stages.InitialNewSeeds: &p.InitialNewSeeds,
		stages.BankRatio: &p.BankRatio, stages.RosettesPerPlant: &p.RosettesPerPlant, stages.ImmigrantRosettes: &p.ImmigrantRosettes,
		stages.InitialOldRosettes: &p.InitialOldRosettes, stages.InitialNewRosettes: &p.InitialNewRosettes, stages.Baseline0: &p.Baseline0,
		stages.WinterSurvival: &p.WinterSurvival, stages.Maturation: &p.Maturation, stages.RosetteToMature: &p.RosetteToMature,
	}
}

func valuesOf(p *api.StageStructuredParameters) stages.Values {
	values := stages.Values{}
	if p == nil {
		return values
	}
	for term, field := range fields(p) {
		if field != nil && *field != nil {
			values[stages.Term(term)] = **field
		}
	}
	return values
}

func parametersOf(values stages.Values) *api.StageStructuredParameters {
	p := &api.StageStructuredParameters{}
	places := fields(p)
	for term, value := range values {
		*places[term] = &value
	}
	return p
}
