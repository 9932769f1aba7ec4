// Package mbt is the family that fits and simulates life histories as Markovian binary trees.
package mbt

import (
	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
)

type (
	options    = api.MarkovianBinaryTreeRequest
	parameters = api.MarkovianBinaryTreeParameters
	design     = api.MarkovianBinaryTreeDesign
)

// New returns the family.
func New() family.Family {
	return &family.Definition[options, parameters, design]{
		Description: description, NewEstimator: newEstimator, NewSimulator: newSimulator, PlanStudy: planStudy,
	}
}

// Limits beyond those in the tags of the wire types.
const (
	maxPhases    = 40
	maxOffspring = 1000
	maxClasses   = 5000
	maxWidths    = 200
	maxRecords   = 5_000_000
	maxResampled = 5_000_000
	// maxBroodSize bounds phases² × the largest count, to which a fit's memory is proportional.
	maxBroodSize = 200_000
)

// The values of the options method and births that the code turns on.
const (
	lifeTableMethod  = "life-table"
	continuousBirths = "continuous"
	pulseBirths      = "pulse"
)

// The family's own warnings.
const (
	warnHidden        = "hidden_phases"
	warnMostPhases    = "most_phases"
	warnUnranked      = "criterion_failed"
	warnPoorFit       = "poor_fit"
	warnExtrapolated  = "extrapolated"
	warnSparseAges    = "sparse_ages"
	warnMissingRates  = "missing_rates"
	warnClassLength   = "class_length_assumed"
	warnCoarse        = "coarse_classes"
	warnPastBreeding  = "post_reproductive"
	warnResamples     = "resamples_failed"
	warnRatesOnly     = "extinction_from_rates"
	warnBalanced      = "balanced_rates"
	warnBirthsAssumed = "births_assumed"
	warnFertilityUnit = "fertility_unit"
	warnOutlyingAges  = "outlying_ages"
	warnZerosMissing  = "zeros_missing"
	warnLateDeaths    = "late_deaths"
	warnOnlyDead      = "survivors_missing"
	warnSons          = "sons_counted"
	warnYearlyChances = "yearly_chances"
	warnWholeAges     = "whole_ages"
	warnFewAtRisk     = "few_at_risk"
	warnDeathsAssumed = "deaths_assumed"
	warnSingleRows    = "single_rows"
)

// termNames lists the terms in the order of mbtfit.Values, and then total_progeny.
var termNames = [...]string{"life_expectancy", "net_reproduction", "growth_rate", "extinction_probability", "total_progeny"}

const generationTerm = "generation_time"

// observedNames lists the data's own figures, in the order of the first of termNames.
var observedNames = [...]string{"observed_life_expectancy", "observed_net_reproduction", "observed_growth_rate"}

var description = family.Description{
	Name:     "markovian-binary-tree",
	Title:    "Markovian binary tree",
	Question: "How do survival and breeding change with age, and will a family last?",
	Form:     formAdvice,
	About: "The offspring and death of marked individuals in each age class, a published life table, or a row for each life. " +
		"Gives life expectancy, curves by age, the growth rate, and the chance that a founder's family dies out.",
	Layouts: layouts,
	Terms: []api.Entry{
		{Name: termNames[0], About: "The mean length of a life."},
		{Name: termNames[1], About: "R₀, the mean offspring of a whole life."},
		{Name: termNames[2], About: "The long-run rate of growth of the mean population, per unit of age."},
		{Name: termNames[3], About: "The chance that a newborn's family dies out."},
		{Name: termNames[4], About: "The mean number ever in a newborn's family, with the founder; null unless R₀ is below 1."},
		{Name: generationTerm, About: "From a life table: the mean age of the mothers of a cohort's offspring."},
		{Name: observedNames[0], About: "Beside a model: life_expectancy by the data's own life table."},
		{Name: observedNames[1], About: "Beside a model: net_reproduction by the data's own life table."},
		{Name: observedNames[2], About: "Beside a model: growth_rate by the data's own life table."},
	},
	Fit: []family.Column{
		family.NumberColumn("phases", "The number of phases; absent for the method life-table.").Sometimes(),
		family.TextColumn("terms_from", "life-table, when no chain fitted and the terms are the data's own.").Sometimes(),
		family.NumberColumn("weighted_squares", "The weighted sum of squared errors of the rates, for the method rates.").Sometimes(),
		family.NumberColumn("log_likelihood_at_parameters", "Where the maximum lets the oldest live for ever: the log-likelihood of the model reported in its place.").Sometimes(),
		family.NumberColumn("weighted_squares_at_parameters", "The same for the weighted squares, and where the criterion was balanced.").Sometimes(),
		family.NumberColumn("dispersion", "Pearson's χ² of the counts of offspring over their number; near 1 when the model fits.").Sometimes(),
		family.NumberColumn("msil_classes", "The age classes that MSIL compared.").Sometimes(),
		family.NumberColumn("msil_offspring", "The largest count that MSIL told apart.").Sometimes(),
	},
	Tables: []family.Table{curvesTable, phasesTable, selectionTable, populationTable},
	Warnings: []api.Entry{
		{Name: warnHidden, Severity: api.Note, About: "The rates of single phases are poorly determined, even where the curves are not."},
		{Name: warnMostPhases, Severity: api.Caution, About: "The most phases tried fitted best, so more might fit better."},
		{Name: warnUnranked, Severity: api.Caution, About: "The criterion could not score some numbers of phases."},
		{Name: warnPoorFit, Severity: api.Caution, About: "The fitted life table differs from the observed one."},
		{Name: warnExtrapolated, Severity: api.Caution, About: "Much of the answer rests on ages that were not observed."},
		{Name: warnSparseAges, Severity: api.Note, About: "Few individuals reach the oldest ages, where the bands are too narrow."},
		{Name: warnMissingRates, Severity: api.Caution, About: "Some classes lack a rate, which is filled in."},
		{Name: warnClassLength, Severity: api.Serious, About: "The ages suggest longer classes than the default of 1."},
		{Name: warnCoarse, Severity: api.Caution, About: "Growth or life expectancy depends on timing inside the classes, which the data do not show."},
		{Name: warnPastBreeding, Severity: api.Caution, About: "The growth rate is that at which those past breeding die out."},
		{Name: warnResamples, Severity: api.Caution, About: "Some resamples of the bootstrap could not be fitted."},
		{Name: warnRatesOnly, Severity: api.Note, About: "The chance of extinction comes from rates or a life table, which show only the mean offspring."},
		{Name: warnBalanced, Severity: api.Note, About: "The paper's sum of squares fitted poorly, so mortality and fertility were put on one scale."},
		{Name: warnBirthsAssumed, Severity: api.Caution, About: "Births were taken to fall through each class, and a pulse would give many more offspring."},
		{Name: warnSons, Severity: api.Caution, About: "A human table's births may count both sexes, and are not scaled to daughters. Serious for births or asfr, if the daughters alone would decline."},
		{Name: warnFertilityUnit, Severity: api.Serious, About: "The fertility may be for a year and not a class, for all mothers and not one, or a total over ages."},
		{Name: warnOutlyingAges, Severity: api.Serious, About: "The oldest lives lie so far beyond the rest that they may come from a code for unknown."},
		{Name: warnZerosMissing, Severity: api.Serious, About: "Life histories seem to leave out the classes with no offspring."},
		{Name: warnLateDeaths, Severity: api.Serious, About: "Life histories seem to enter each death a class after it fell."},
		{Name: warnOnlyDead, Severity: api.Serious, About: "Dated lives seem to leave out those who are still alive."},
		{Name: warnYearlyChances, Severity: api.Serious, About: "A column that may be for whole classes was read as yearly mortality."},
		{Name: warnWholeAges, Severity: api.Caution, About: "Whole ages at exit were taken as exact, and may be completed years."},
		{Name: warnFewAtRisk, Severity: api.Serious, About: "Late entries leave some ages with few or none being watched."},
		{Name: warnDeathsAssumed, Severity: api.Caution, About: "No column says who died, so every life was taken to end in death."},
		{Name: warnSingleRows, Severity: api.Serious, About: "Life histories have one row for each individual, and may be whole lives."},
	},
	Limits: []api.Limit{
		{Name: "phases", Value: maxPhases, About: "Phases of a model."},
		{Name: "offspring", Value: maxOffspring, About: "Offspring of one individual in one class."},
		{Name: "brood_size", Value: maxBroodSize, About: "The square of the phases fitted, times the most offspring in one class."},
		{Name: "classes", Value: maxClasses, About: "Age classes; also entries in ages and in times."},
		{Name: "widths", Value: maxWidths, About: "Different widths of class in a table of rates that is fitted."},
		{Name: "records", Value: maxRecords, About: "Classes of all lives together, from birth on; or lives, with a row for each."},
		{Name: "starts", Value: 500, About: "Starts for each number of phases."},
		{Name: "folds", Value: 10_000, About: "Folds of cv and msil."},
		{Name: "resamples", Value: 100_000, About: "Resamples of a bootstrap."},
		{Name: "individuals", Value: 2e6, About: "Individuals in a simulation, and entries in life_vectors."},
		{Name: "resampled_values", Value: maxResampled, About: "resamples times four, times the ages of the curves."},
		{Name: "events", Value: model.MostEvents, About: "The fastest phase's total rate, times any age, time or class length."},
	},
	Examples: examples,
}

var examples = []family.Example{
	{
		Name: "songbirds", Title: "Ringed songbirds: survival, breeding and extinction by age",
		About: "Simulated life histories, with lost counts, late entries and birds still alive.",
	},
	{
		Name: "life-vectors", Title: "Choosing the phases by cross-validation",
		About: "Simulated lives from Example 1 of Hautphenne, Massaro and Turner (2018), as life vectors.",
	},
	{
		Name: "life-table", Title: "A life table with uneven age classes",
		About: "Simulated rates of a long-lived mammal.",
	},
	{
		Name: "abridged-table", Title: "An abridged life table, as statistics offices print it",
		About: "A simulated human table, with births per thousand women scaled to daughters.",
	},
	{
		Name: "cohort-table", Title: "An ecologist's table of lx and mx",
		About: "A simulated cohort of yearly breeders.",
	},
	{
		Name: "whole-lives", Title: "A row for each life, with late entries and survivors",
		About: "Simulated ages at entry and exit, with each life's offspring.",
	},
	{
		Name: "studbook", Title: "Dates of birth and death",
		About: "A simulated studbook, in which some are still alive.",
	},
	{
		Name: "known-rates", Title: "What follows from known rates",
		About: "Example 3 of Hautphenne, Massaro and Turner (2018), with nothing fitted.",
	},
	{
		Name: "simulate-lives", Title: "Twenty life histories",
		About: "Simulated lives from Example 3 of Hautphenne, Massaro and Turner (2018).", Route: family.SimulateRoute,
	},
	{
		Name: "simulate-release", Title: "The descendants of five released young",
		About: "A thousand simulated families, summarised.", Route: family.SimulateRoute,
	},
	{
		Name: "study-cohort", Title: "How well do 200 lives show the curves?",
		About: "Simulated cohorts, each refitted.", Route: family.StudyRoute,
	},
}
