// Package galtonwatson is the galton-watson family: population viability
// analysis from censuses, life tables and projection matrices.
package galtonwatson

import (
	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/families/viability"
)

const methodBayes = "bayes"

// The terms.
const (
	termGrowth     = "growth_factor"
	termViability  = "viability_probability"
	termNet        = "net_reproduction"
	termGeneration = "generation_time"
	termDamping    = "damping_ratio"
	termRisk       = "extinction_probability"
	termTime       = "extinction_time"
	termParentAge  = "mean_parent_age"
	termStochastic = "stochastic_growth_factor"
	termYearlySD   = "yearly_sd"
)

const fieldObservedSD = "observed_yearly_sd"

// The family's own warnings.
const (
	warnNoReproduction   = "no_reproduction"
	warnUnbalanced       = "unbalanced_counts"
	warnPoisson          = "poisson_assumed"
	warnPopulation       = "population_assumed"
	warnSimilarTypes     = "similar_types"
	warnZerosMissing     = "zeros_missing"
	warnIndependentFates = "independent_fates"
	warnNotSeparated     = "births_not_separated"
	warnPeriodic         = "periodic"
	warnReducible        = "reducible"
	warnUndefined        = "undefined"
	warnHeavyTail        = "heavy_tail"
	warnBeyondHorizon    = "beyond_horizon"
	warnNoSamplingError  = "no_sampling_error"
	warnOffspringUnknown = "offspring_unknown"
	warnMissingLink      = "missing_link"
	warnPriorLightened   = "prior_lightened"
	warnYearsDiffer      = "years_differ"
	warnFewYears         = "few_years"
	warnNotPlain         = "not_branching"
	warnAtThreshold      = "at_threshold"
	warnSchedule         = "schedule"
)

// Limits that the tags of the options do not state.
const (
	// maxSeconds bounds the forecast of one analysis's computing time.
	maxSeconds = 200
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
			Form:     formAdvice,
			About: "Give a census of individuals' stages, fates and offspring, a life table, or a projection matrix. " +
				"The answer is the growth factor, and the risk of extinction or of falling to a threshold, with good and bad years and under each plan.",
			Layouts: reading.Layouts,
			Terms:   terms,
			Fit:     fitFields,
			Tables: []family.Table{
				distributionsTable, matrixTable, typesTable, populationTable, survivalTable, projectionTable,
				scenariosTable, outlooksTable, backtestTable, riskTable, criterionTable, yearsTable,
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

var terms = []api.Entry{
	{Name: termGrowth, About: "λ, the factor by which the mean population changes each step in the long run."},
	{Name: termViability, About: "The probability that λ is above 1."},
	{Name: termNet, About: "R₀, the offspring that a newborn has in its life."},
	{Name: termGeneration, About: "The steps in which the population changes by the factor R₀."},
	{Name: termDamping, About: "λ over the next largest modulus of an eigenvalue: how fast the structure settles."},
	{Name: termRisk, About: "The probability that today's population ever dies out."},
	{Name: termTime, About: "The median number of steps until it dies out, with a predictive interval; null past the horizon."},
	viability.RiskTerm,
	{Name: termParentAge, About: "The mean age of the newborn's parents, in steps, at the stable structure: IUCN's generation length."},
	{Name: termStochastic, About: "λs, the factor by which a typical population changes each step in the long run, with good and bad years."},
	{Name: termYearlySD, About: "The standard deviation of the log growth between years, without sampling noise."},
}

var fitFields = []family.Column{
	family.NumberColumn("draws", "The draws from the posterior; 0 with parameters."),
	family.NumberColumn("population", "The size of today's population, if it is known."),
	family.NumberColumn("observed_growth_factor", "λ at the frequencies in the data, without the prior."),
	family.NumberColumn("dispersion", "The variation between times over what chance among individuals explains; near 1 in a steady environment."),
	family.NumberColumn(fieldObservedSD, "yearly_sd at each year's own frequencies, with their sampling noise.").Sometimes(),
}

var warnings = []api.Entry{
	{Name: warnNoReproduction, Severity: api.Serious, About: "The census records no offspring."},
	{Name: warnUnbalanced, Severity: api.Serious, About: "What one time's rows left is not what the next time counted."},
	{Name: reading.WarnNewborn, Severity: api.Note, About: "The stage of the offspring was not given. It is serious where the fates do not show it."},
	{Name: warnPoisson, Severity: api.Note, About: "A distribution's broods were too large to list, so it was fitted as Poisson."},
	{Name: warnPopulation, Severity: api.Note, About: "Today's population was worked out from an incomplete last time."},
	{Name: warnSimilarTypes, Severity: api.Caution, About: "Two types differ only in their spelling."},
	{Name: reading.WarnDeadEnd, Severity: api.Serious, About: "A type has no distribution, so it always dies after one step."},
	{Name: warnZerosMissing, Severity: api.Serious, About: "A distribution seems to leave out the individuals without offspring."},
	{Name: warnIndependentFates, Severity: api.Caution, About: "Distributions that look like exclusive fates were treated as independent."},
	{Name: warnNotSeparated, Severity: api.Note, About: "Births cannot be told from survival."},
	{Name: warnPeriodic, Severity: api.Note, About: "The structure cycles and never settles."},
	{Name: warnReducible, Severity: api.Note, About: "Not every type leads to every other, in a way that changes how the answer reads."},
	{Name: warnUndefined, Severity: api.Note, About: "A quantity has no finite value in this model."},
	{Name: warnHeavyTail, Severity: api.Note, About: "A term's posterior has no stable mean, so its median is given."},
	{Name: warnBeyondHorizon, Severity: api.Note, About: "Part of the time to extinction lies past the horizon."},
	{Name: reading.WarnUnevenSteps, Severity: api.Serious, About: "The times are unevenly spaced, yet each gap is taken as one step."},
	{Name: reading.WarnBirthsAssumed, Severity: api.Caution, About: "A matrix does not say which entries are births."},
	{Name: reading.WarnSurvivalScaled, Severity: api.Note, About: "A matrix's survival sums to just over 1, and was scaled down for the risks."},
	{Name: reading.WarnMatrixRead, Severity: api.Note, About: "Empty cells of a square matrix were read as 0."},
	{Name: reading.WarnNotProjection, Severity: api.Serious, About: "A matrix seems to hold elasticities, or to have its sources in rows."},
	{Name: reading.WarnVanished, Severity: api.Serious, About: "So many individuals are absent for good from one census that they may not have been looked for."},
	{Name: reading.WarnDeadStage, Severity: api.Serious, About: "A stage seems to be a code for the dead."},
	{Name: warnNoSamplingError, Severity: api.Note, About: "A matrix's rates are taken as known."},
	{Name: warnOffspringUnknown, Severity: api.Serious, About: "A stage's offspring are all empty, and were taken as none."},
	{Name: warnMissingLink, Severity: api.Serious, About: "No newborn can become one of the breeders."},
	{Name: warnPriorLightened, Severity: api.Note, About: "A default prior over many outcomes was given a total weight of 1."},
	{Name: warnYearsDiffer, Severity: api.Caution, About: "The matrices or given years differ, but the environment is constant."},
	{Name: warnFewYears, Severity: api.Caution, About: "Good and bad years rest on under five years."},
	{Name: warnNotPlain, Severity: api.Note, About: "The options for the future leave the plain branching process, so terms that assume it are null."},
	{Name: warnAtThreshold, Severity: api.Caution, About: "Today's count, or the ceiling, is at or under the threshold."},
	{Name: warnSchedule, Severity: api.Note, About: "A release or harvest happens once only, or after the horizon."},
	viability.GenerationWarning,
}

var limits = []api.Limit{
	{Name: "types", Value: typelist.MaxTypes, About: "Types or stages."},
	{Name: "draws", Value: 1_000_000, About: "Draws from the posterior."},
	{Name: "horizon", Value: 10_000, About: "Steps ahead."},
	{Name: "scenarios", Value: 1000, About: "Scenarios."},
	{Name: "offspring", Value: building.MaxOffspring, About: "Offspring of one individual under a distribution that is not Poisson."},
	{Name: "brood", Value: building.MaxBrood, About: "Offspring of one individual under all its distributions that are not Poisson."},
	{Name: "outcomes", Value: reading.MaxValues, About: "Outcomes of all distributions together."},
	{Name: "years", Value: building.MaxYears, About: "Good and bad years."},
	{Name: "yearly_outcomes", Value: building.MaxYearlyValues, About: "Outcomes of all years together."},
	{Name: "offspring_columns", Value: 20, About: "Columns in offspring_columns."},
	{Name: "birth_entries", Value: typelist.MaxTypes * typelist.MaxTypes, About: "Entries in birth_entries."},
	{Name: "catastrophes", Value: 20, About: "Kinds of catastrophe in one plan."},
	{Name: "releases", Value: 1000, About: "Releases in one plan."},
	{Name: "harvest", Value: 1000, About: "Harvests in one plan."},
	{Name: "counted", Value: typelist.MaxTypes, About: "Types listed in counted."},
	{Name: "changes", Value: 200, About: "Changes in one plan."},
	{Name: "seconds", Value: maxSeconds, About: "Forecast computing time, which grows with draws, horizon and distributions."},
	{Name: "steps", Value: reading.MaxTimes, About: "Steps of a simulation, and distinct times in the data."},
}

var examples = []family.Example{
	{Name: "bears", Title: "Pyrenean brown bears", About: "Females of the central Pyrenees, 2005 to 2016, from Table 2 of Cloez et al. (2019); monitored by Camarra et al. (2016)."},
	{Name: "decline", Title: "A declining population", About: "Simulated data, from Table 1 of Cloez et al. (2019)."},
	{Name: "census", Title: "A census of a perennial plant", About: "Simulated data."},
	{Name: "matrix", Title: "Two plans for a projection matrix", About: "Invented rates."},
	{Name: "years", Title: "Good and bad years, from a matrix for each", About: "Invented rates."},
	{Name: "histories", Title: "Tagged plants through six censuses", About: "Simulated data."},
	{Name: "biennial", Title: "A strict biennial, at given rates", About: "Invented rates, with no data."},
	{Name: "simulate", Title: "Futures of a bear release", About: "Simulated at the bears' posterior means, rounded.", Route: family.SimulateRoute},
	{Name: "study", Title: "Are five years of a decline enough?", About: "Simulated, with the design of Cloez et al. (2019).", Route: family.StudyRoute},
}
