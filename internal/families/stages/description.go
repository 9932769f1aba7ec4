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

// The family's own warnings.
const (
	warnCountsRaised      = "stage_counts_raised"
	warnSeedsMissed       = "seeds_missed"
	warnYearEffects       = "year_effects"
	warnPopulationEffects = "population_effects"
	warnOutOfRange        = "out_of_range"
	warnZerosMissing      = "zeros_missing"
	warnZerosFilled       = "zeros_filled"
)

// maxYears is the most years from a survey's first to its last.
const maxYears = 1000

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

var warnings = []api.Entry{
	{Name: warnZerosMissing, Severity: api.Serious, About: "Rows are absent or cells empty, and none is 0, so zeros seem to have been left out."},
	{Name: warnZerosFilled, Severity: api.Note, About: "Absent rows were read as zeros. A caution if whole years or whole plots may be absent too."},
	{Name: warnCountsRaised, Severity: api.Caution, About: "A later stage outnumbered an earlier one, whose count was raised to it. Serious in most rows."},
	{Name: warnSeedsMissed, Severity: api.Caution, About: "More rosettes and banked seeds came out of a year than the seeds counted going in. Serious in over a tenth of the rows."},
	{Name: warnYearEffects, Severity: api.Serious, About: "The populations share good and bad years, which the model and its intervals leave out."},
	{Name: warnPopulationEffects, Severity: api.Serious, About: "Some populations stay above the fit and others below it, which biases the terms."},
	{Name: warnOutOfRange, Severity: api.Caution, About: "A term is negative, or a chance is above 1."},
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
			Tables:   []family.Table{fittedTable},
			Warnings: warnings,
			Limits: []api.Limit{
				{Name: "years", Value: maxYears, About: "Years from the first of a survey or simulation to its last."},
				{Name: "populations", Value: 1e6, About: "Populations in a simulation."},
				{Name: "filled_rows", Value: maxFilledRows, About: "Populations times years, when absent is zero."},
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
