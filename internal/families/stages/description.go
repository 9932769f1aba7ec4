// Package stages is the stage-structured family: surveys of an annual plant
// with a seed bank, which may be hidden.
package stages

import (
	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// The methods.
const (
	methodComplete = "complete"
	methodHidden   = "hidden-seeds"
)

// The roles, which are also the columns of simulated data.
const (
	rolePopulation = "population"
	roleYear       = "year"
	roleOldSeeds   = "old_seeds"
	roleNewSeeds   = "new_seeds"
	roleRosettes   = "rosettes"
	roleVernalized = "vernalized"
	roleMature     = "mature"
)

// The family's own warnings.
const (
	warnCountsRaised      = "stage_counts_raised"
	warnSeedsMissed       = "seeds_missed"
	warnYearEffects       = "year_effects"
	warnPopulationEffects = "population_effects"
	warnOutOfRange        = "out_of_range"
)

// maxYears is the most years from a survey's first to its last.
const maxYears = 1000

var surveyLayout = table.Layout{
	Name: "survey", About: "One row for each population and year. A year is one life cycle, from seed to seed.",
	Roles: []table.Role{
		{Name: rolePopulation, Kind: table.Label, Required: true, About: "The population or plot.",
			Synonyms: []string{"pop", "plot", "quadrat", "patch", "population_id", "plot_id", "site", "id"}},
		{Name: roleYear, Kind: table.Time, Required: true, About: "The year of the life cycle, as a whole number. Of a date, the calendar year is used.",
			Synonyms: []string{"yr", "time", "season", "generation", "date", "t"}},
		{Name: roleRosettes, Kind: table.Count, Required: true, About: "Rosettes or seedlings, before winter.",
			Synonyms: []string{"seedlings", "rosette", "seedling", "germinants"}},
		{Name: roleVernalized, Kind: table.Count, About: "Rosettes alive after winter. A two-census survey leaves this out.",
			Synonyms: []string{"vernalised", "vernalized_rosettes", "overwintered"}},
		{Name: roleMature, Kind: table.Count, Required: true, About: "Plants that set seed.",
			Synonyms: []string{"mature_plants", "fruiting", "fruiting_plants", "flowering", "flowering_plants", "adults"}},
		{Name: roleOldSeeds, Kind: table.Count, About: "Seeds in the soil's bank, before germination.",
			Synonyms: []string{"seed_bank", "buried_seeds"}},
		{Name: roleNewSeeds, Kind: table.Count, About: "Seeds on the surface before germination: last year's crop and immigrants.",
			Synonyms: []string{"seed_rain", "surface_seeds"}},
	},
}

var fittedTable = family.Table{
	Name: "fitted", About: "Rosettes per population in each year: counted, and expected from the mature plants of earlier years, by origin.",
	Needs: []family.Need{family.NeedsData}, Drawn: true,
	Columns: []family.Column{
		family.NumberColumn("year", "The year, as in the data."),
		family.NumberColumn("populations", "The populations whose rosettes were used that year."),
		family.NumberColumn("observed", "Their mean count of rosettes."),
		family.NumberColumn("expected", "The mean that the model expects, which the next four columns sum to."),
		family.NumberColumn("seed_bank", "Expected from seed that spent a year or more in the bank."),
		family.NumberColumn("local_seed", "Expected from last year's mature plants."),
		family.NumberColumn("immigration", "Expected from this year's immigrant seed."),
		family.NumberColumn("unknown_origin", "The rest: the new seed of a population's first year, and any part above that is null."),
	},
}

// New returns the family.
func New() family.Family {
	return &family.Definition[api.StageStructuredRequest, api.StageStructuredParameters, api.StageStructuredDesign]{
		Description: family.Description{
			Name: "stage-structured", Title: "Annual plants with a seed bank",
			Question: "Does this plant persist by itself, and what is in its seed bank?",
			About: "Yearly counts of rosettes and mature plants in many small populations of an annual. " +
				"Seeds need not be counted: four years of plants reveal the seed bank.",
			Layouts: []table.Layout{surveyLayout},
			Terms:   terms[:],
			Fit: []family.Column{
				family.NumberColumn("populations", "The populations used."),
				family.NumberColumn("years", "The longest unbroken record of one population."),
				family.NumberColumn("dispersion", "Pearson's χ² for the rosettes over its degrees of freedom: about 1 if the model holds."),
				family.TextColumn("covariance", "The kind of standard error: model or robust."),
			},
			Tables: []family.Table{fittedTable},
			Warnings: []api.Entry{
				{Name: warnCountsRaised, About: "A later stage outnumbered an earlier one, whose count was raised to it."},
				{Name: warnSeedsMissed, About: "More rosettes and banked seeds came out of a year than the seeds counted going in."},
				{Name: warnYearEffects, About: "The populations share good and bad years, which the model and its intervals leave out."},
				{Name: warnPopulationEffects, About: "Some populations stay above the fit and others below it, which biases the terms."},
				{Name: warnOutOfRange, About: "A term is negative, or a chance is above 1."},
			},
			Limits: []api.Limit{
				{Name: "years", Value: maxYears, About: "Years from the first of a survey or simulation to its last."},
				{Name: "populations", Value: 1e6, About: "Populations in a simulation."},
			},
			Examples: examples,
		},
		NewEstimator: newEstimator,
		NewSimulator: newSimulator,
		PlanStudy:    planStudy,
	}
}

var examples = []family.Example{
	{Name: "hidden-seed-bank", Title: "A seed bank that nobody counted", About: "Simulated: 120 plots over 6 years, plants only."},
	{Name: "three-years", Title: "What three years cannot tell", About: "Simulated: the first three years of the same plots."},
	{Name: "known-germination", Title: "With germination rates from a sowing trial", About: "Simulated: 40 of the same plots, with two censuses a year."},
	{Name: "seeds-counted", Title: "A survey that counts seeds too", About: "Simulated: 60 plots over 5 years, with uneven seed crops."},
	{Name: "simulate", Title: "Feral oilseed rape for five years", About: "Simulated at the rates of Larédo, David and Garnier (2009).", Route: family.SimulateRoute},
	{Name: "study", Title: "Are 100 plots for 5 years enough?", About: "Simulated surveys, each fitted with the seeds hidden.", Route: family.StudyRoute},
}
