// Package galtonwatson is the galton-watson family: population viability
// analysis from life tables and censuses.
package galtonwatson

import (
	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

const methodBayes = "bayes"

// The layouts.
const (
	lifeTableLayout = "life_table"
	censusLayout    = "census"
)

// The terms.
const (
	termGrowth     = "growth_factor"
	termViability  = "viability_probability"
	termNet        = "net_reproduction"
	termGeneration = "generation_time"
	termDamping    = "damping_ratio"
	termRisk       = "extinction_probability"
	termTime       = "extinction_time"
)

// The family's own warnings.
const (
	warnNoReproduction   = "no_reproduction"
	warnUnbalanced       = "unbalanced_counts"
	warnNewborn          = "newborn_assumed"
	warnPoisson          = "poisson_assumed"
	warnPopulation       = "population_assumed"
	warnSimilarTypes     = "similar_types"
	warnDeadEnd          = "dead_end"
	warnZerosMissing     = "zeros_missing"
	warnIndependentFates = "independent_fates"
	warnNotSeparated     = "births_not_separated"
	warnPeriodic         = "periodic"
	warnReducible        = "reducible"
	warnUndefined        = "undefined"
	warnHeavyTail        = "heavy_tail"
	warnBeyondHorizon    = "beyond_horizon"
)

// Limits that the tags of the options do not state.
const (
	maxTypes     = 200
	maxOffspring = 1000
	maxTimes     = 100_000
	// maxBrood bounds the offspring of one individual over all its finite distributions.
	maxBrood = 20_000
	// maxValues bounds the outcomes of all distributions together.
	maxValues = 200_000
	// maxSeconds bounds the forecast of one analysis's computing time.
	maxSeconds     = 200
	maxPoissonMean = 1e16
	// maxPoissonSpan bounds the numbers of offspring that a simulation tabulates.
	maxPoissonSpan = 2_000_000
)

// New returns the family.
func New() family.Family {
	return &family.Definition[api.GaltonWatsonRequest, api.GaltonWatsonParameters, api.GaltonWatsonDesign]{
		Description: family.Description{
			Name:     "galton-watson",
			Title:    "Population viability",
			Question: "Will this population survive?",
			About: "Give a census, with each individual's stage, fate and offspring, or a life table of how many left how many. " +
				"The answer is the growth factor, the risk and time of extinction, and how many to release.",
			Layouts: layouts,
			Terms:   terms,
			Fit:     fitFields,
			Tables: []family.Table{
				distributionsTable, matrixTable, typesTable, populationTable, survivalTable, projectionTable,
				scenariosTable, outlooksTable, backtestTable,
			},
			Warnings: warnings,
			Limits:   limits,
			Examples: examples,
		},
		NewEstimator: newEstimator,
		NewSimulator: newSimulator,
		PlanStudy:    planStudy,
	}
}

var (
	timeRole  = table.TimeRole("When the step began. It gives today's population and the backtest.")
	countRole = table.Role{
		Name: "count", Kind: table.Count, Synonyms: []string{"frequency", "freq", "counts", "individuals", "n_individuals"},
		// These are no synonyms, since each may also be an identifier or a population's size.
		Tally: true, Hints: []string{"n", "nb", "num", "number", "no of", "tally", "total", "parents", "mothers", "females", "anzahl", "nombre", "effectif", "aantal"},
		About: "How many individuals the row stands for. Without it, one.",
	}
	offspringSynonyms = []string{"n_offspring", "fertility", "fecundity", "births", "children"}
)

var layouts = []table.Layout{
	{
		Name: lifeTableLayout, Series: "offspring",
		About: "So many individuals of one type left that many of another, a step later.",
		Roles: []table.Role{
			{Name: "from", Kind: table.Label, Synonyms: []string{"stage"}, About: "The parent's type. Without from and to there is one type."},
			{Name: "to", Kind: table.Label, About: "The offspring's type. A parent that lives on counts as one offspring."},
			{Name: "offspring", Kind: table.Number, Required: true, Synonyms: offspringSynonyms, About: "How many each individual left."},
			countRole,
			{Name: "component", Kind: table.Label, About: "Tells apart several laws of one pair, such as survival and births."},
			timeRole,
		},
	},
	{
		Name:  censusLayout,
		About: "A row for each individual and step, with its stage, its fate and its offspring.",
		Roles: []table.Role{
			{Name: "stage", Kind: table.Label, Required: true, Synonyms: []string{"from"}, About: "The individual's stage at the start of the step."},
			{Name: "fate", Kind: table.Label, Required: true, Synonyms: []string{"next_stage", "to"}, About: "Its stage a step later, or dead. Empty if unknown."},
			{Name: "offspring", Kind: table.Number, Synonyms: offspringSynonyms, About: "Its newborn that are alive a step later. Fractions may share recruits among parents."},
			countRole,
			timeRole,
		},
	},
}

var terms = []api.Entry{
	{Name: termGrowth, About: "λ, the factor by which the mean population changes each step in the long run."},
	{Name: termViability, About: "The probability that λ is above 1."},
	{Name: termNet, About: "R₀, the offspring that a newborn has in its life."},
	{Name: termGeneration, About: "The steps in which the population changes by the factor R₀."},
	{Name: termDamping, About: "λ over the next largest modulus of an eigenvalue: how fast the structure settles."},
	{Name: termRisk, About: "The probability that today's population ever dies out."},
	{Name: termTime, About: "The median number of steps until it dies out, with a predictive interval; null past the horizon."},
}

var fitFields = []family.Column{
	family.NumberColumn("draws", "The draws from the posterior; 0 with parameters."),
	family.NumberColumn("population", "The size of today's population, if it is known."),
	family.NumberColumn("observed_growth_factor", "λ at the frequencies in the data, without the prior."),
	family.NumberColumn("dispersion", "The variation between times over what chance among individuals explains; near 1 in a steady environment."),
}

var warnings = []api.Entry{
	{Name: warnNoReproduction, About: "The census records no offspring."},
	{Name: warnUnbalanced, About: "What one time's rows left is not what the next time counted."},
	{Name: warnNewborn, About: "Offspring were taken to be of the first stage."},
	{Name: warnPoisson, About: "A law's broods were too large to list, so it was fitted as Poisson."},
	{Name: warnPopulation, About: "Today's population was worked out from an incomplete last time."},
	{Name: warnSimilarTypes, About: "Two types differ only in their spelling."},
	{Name: warnDeadEnd, About: "A type has no law, so it always dies after one step."},
	{Name: warnZerosMissing, About: "A law seems to leave out the individuals without offspring."},
	{Name: warnIndependentFates, About: "Laws that look like exclusive fates were treated as independent."},
	{Name: warnNotSeparated, About: "Births cannot be told from survival."},
	{Name: warnPeriodic, About: "The structure cycles and never settles."},
	{Name: warnReducible, About: "Not every type leads to every other, in a way that changes how the answer reads."},
	{Name: warnUndefined, About: "A quantity has no finite value in this model."},
	{Name: warnHeavyTail, About: "A term's posterior has no stable mean, so its median is given."},
	{Name: warnBeyondHorizon, About: "Part of the time to extinction lies past the horizon."},
}

var limits = []api.Limit{
	{Name: "types", Value: maxTypes, About: "Types or stages."},
	{Name: "draws", Value: 1_000_000, About: "Draws from the posterior."},
	{Name: "horizon", Value: 10_000, About: "Steps ahead."},
	{Name: "scenarios", Value: 1000, About: "Scenarios."},
	{Name: "offspring", Value: maxOffspring, About: "Offspring of one individual under a law that is not Poisson."},
	{Name: "brood", Value: maxBrood, About: "Offspring of one individual under all its laws that are not Poisson."},
	{Name: "outcomes", Value: maxValues, About: "Outcomes of all laws together."},
	{Name: "seconds", Value: maxSeconds, About: "Forecast computing time, which grows with draws, horizon and laws."},
	{Name: "steps", Value: maxTimes, About: "Steps of a simulation, and distinct times in the data."},
}

var examples = []family.Example{
	{Name: "bears", Title: "Pyrenean brown bears", About: "Females of the central Pyrenees, 2005 to 2016, from Table 2 of Cloez et al. (2019); monitored by Camarra et al. (2016)."},
	{Name: "decline", Title: "A declining population", About: "Simulated data, from Table 1 of Cloez et al. (2019)."},
	{Name: "census", Title: "A census of a perennial plant", About: "Simulated data."},
	{Name: "biennial", Title: "A strict biennial, at given rates", About: "Invented rates, with no data."},
	{Name: "simulate", Title: "Futures of a bear release", About: "Simulated at the bears' posterior means, rounded.", Route: family.SimulateRoute},
	{Name: "study", Title: "Are five years of a decline enough?", About: "Simulated, with the design of Cloez et al. (2019).", Route: family.StudyRoute},
}
