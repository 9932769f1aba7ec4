// Package mbt is the family that fits and simulates life histories as Markovian binary trees.
package mbt

import (
	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/table"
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

// The layouts.
const (
	livesLayout = "life_histories"
	ratesLayout = "rates"
)

// The family's own warnings.
const (
	warnHidden       = "hidden_phases"
	warnMostPhases   = "most_phases"
	warnUnranked     = "criterion_failed"
	warnPoorFit      = "poor_fit"
	warnExtrapolated = "extrapolated"
	warnSparseAges   = "sparse_ages"
	warnMissingRates = "missing_rates"
	warnClassLength  = "class_length_assumed"
	warnCoarse       = "coarse_classes"
	warnPastBreeding = "post_reproductive"
	warnResamples    = "resamples_failed"
	warnRatesOnly    = "extinction_from_rates"
)

// termNames lists the terms in the order of mbtfit.Values, and then total_progeny.
var termNames = [...]string{"life_expectancy", "net_reproduction", "growth_rate", "extinction_probability", "total_progeny"}

var ageRole = table.Role{
	Name: "age", About: "The age at the start of the class.", Kind: table.Number, Required: true,
	Synonyms: []string{"age_class", "age_start", "x"},
}

var description = family.Description{
	Name:     "markovian-binary-tree",
	Title:    "Markovian binary tree",
	Question: "How do survival and breeding change with age, and will a family last?",
	About: "The offspring and death of marked individuals in each age class, or a table of mortality and fertility by age. " +
		"Gives smooth curves by age, the growth rate, and the chance that a founder's family dies out.",
	Layouts: []table.Layout{{
		Name: livesLayout, About: "One row for each individual and age class.",
		Roles: []table.Role{
			{
				Name: "individual", About: "Who the row is about.", Kind: table.Label, Required: true,
				Synonyms: []string{"id", "individual_id", "animal", "animal_id", "ind", "subject", "ring", "tag"},
			},
			ageRole,
			{
				Name: "offspring", About: "Its offspring in the class; empty if unknown.", Kind: table.Count, Required: true,
				Synonyms: []string{"births", "daughters", "recruits", "young", "fledglings", "n_offspring"},
			},
			{
				Name: "died", About: "On its last row: 1 if it died in the class, 0 if it survived it, empty if unknown.", Kind: table.Flag,
				Synonyms: []string{"dead", "death"}, Hints: []string{"deaths", "status", "event", "survived", "alive", "censored"},
			},
		},
	}, {
		Name: ratesLayout, About: "One row for each age class. A class ends where the next starts.",
		Roles: []table.Role{
			ageRole,
			{
				Name: "mortality", About: "The chance of dying within a year, or one unit of age.", Kind: table.Number, Required: true,
				Synonyms: []string{"qx"}, Opposites: []string{"survival", "survivorship", "surviving", "survivors", "alive", "lx", "px", "sx"},
			},
			{
				Name: "fertility", About: "Offspring a year.", Kind: table.Number, Required: true,
				Synonyms: []string{"fecundity"},
			},
			{
				Name: "weight", About: "The class's weight in the fit; by default the share that live to it.", Kind: table.Number,
				Synonyms: []string{"weights"},
			},
		},
	}},
	Terms: []api.Entry{
		{Name: termNames[0], About: "The mean length of a life."},
		{Name: termNames[1], About: "R₀, the mean offspring of a whole life."},
		{Name: termNames[2], About: "The long-run rate of growth of the mean population, per unit of age."},
		{Name: termNames[3], About: "The chance that a newborn's family dies out."},
		{Name: termNames[4], About: "The mean number ever in a newborn's family, with the founder; null unless R₀ is below 1."},
	},
	Fit: []family.Column{
		family.NumberColumn("phases", "The number of phases."),
		family.NumberColumn("weighted_squares", "The weighted sum of squared errors of the rates, for the method rates.").Sometimes(),
		family.NumberColumn("log_likelihood_at_parameters", "Where the maximum lets the oldest live for ever: the log-likelihood of the model reported in its place.").Sometimes(),
		family.NumberColumn("weighted_squares_at_parameters", "The same for the weighted squares.").Sometimes(),
		family.NumberColumn("dispersion", "Pearson's χ² of the counts of offspring over their number; near 1 when the model fits.").Sometimes(),
		family.NumberColumn("msil_classes", "The age classes that MSIL compared.").Sometimes(),
		family.NumberColumn("msil_offspring", "The largest count that MSIL told apart.").Sometimes(),
	},
	Tables: []family.Table{curvesTable, phasesTable, selectionTable, populationTable},
	Warnings: []api.Entry{
		{Name: warnHidden, About: "The rates of single phases are poorly determined, even where the curves are not."},
		{Name: warnMostPhases, About: "The most phases tried fitted best, so more might fit better."},
		{Name: warnUnranked, About: "The criterion could not score some numbers of phases."},
		{Name: warnPoorFit, About: "The fitted life table differs from the observed one."},
		{Name: warnExtrapolated, About: "Much of the answer rests on ages that were not observed."},
		{Name: warnSparseAges, About: "Few individuals reach the oldest ages, where the bands are too narrow."},
		{Name: warnMissingRates, About: "Some classes lack a rate, and the model fills it in."},
		{Name: warnClassLength, About: "The ages suggest longer classes than the default of 1."},
		{Name: warnCoarse, About: "Growth is so fast that it depends on the timing of births inside the first class."},
		{Name: warnPastBreeding, About: "The growth rate is that at which those past breeding die out."},
		{Name: warnResamples, About: "Some resamples of the bootstrap could not be fitted."},
		{Name: warnRatesOnly, About: "The chance of extinction comes from rates, which show only the mean offspring."},
	},
	Limits: []api.Limit{
		{Name: "phases", Value: maxPhases, About: "Phases of a model."},
		{Name: "offspring", Value: maxOffspring, About: "Offspring of one individual in one class."},
		{Name: "brood_size", Value: maxBroodSize, About: "The square of the phases fitted, times the most offspring in one class."},
		{Name: "classes", Value: maxClasses, About: "Age classes; also entries in ages and in times."},
		{Name: "widths", Value: maxWidths, About: "Different widths of class in a table of rates that is fitted."},
		{Name: "records", Value: maxRecords, About: "Classes of all lives together, from birth on."},
		{Name: "starts", Value: 500, About: "Starts for each number of phases."},
		{Name: "folds", Value: 10_000, About: "Folds of cv and msil."},
		{Name: "resamples", Value: 100_000, About: "Resamples of a bootstrap."},
		{Name: "individuals", Value: 2e6, About: "Individuals in a simulation, and entries in life_vectors."},
		{Name: "resampled_values", Value: maxResampled, About: "resamples times four values for each age."},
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
