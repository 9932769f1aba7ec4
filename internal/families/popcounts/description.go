// Package popcounts is the family that assesses a population's viability from its totals.
package popcounts

import (
	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/viability"
	"progeny/internal/table"
)

// New returns the family.
func New() family.Family {
	return &family.Definition[api.PopulationCountsRequest, api.PopulationCountsParameters, api.PopulationCountsDesign]{
		Description: description, NewEstimator: newEstimator, NewSimulator: newSimulator, PlanStudy: planStudy,
	}
}

// Limits beyond those in the tags of the wire types.
const (
	maxCounts               = 10_000
	leastCount, maxCount    = 1e-15, 1e15
	maxBirthDeathCount      = 1e7
	maxFutureSteps          = 200_000_000
	shortestGap, longestGap = 1e-9, 1e12
)

// The family's own warnings.
const (
	warnZeros       = "zero_counts"
	warnEndsAtZero  = "ends_at_zero"
	warnHorizon     = "long_horizon"
	warnAtThreshold = "at_threshold"
	warnDoubted     = "model_doubted"
	warnMaxima      = "multiple_maxima"
	warnDisplaced   = "displaced_start"
	warnOutlier     = "outlying_count"
	warnLongGap     = "long_gap"
	warnSeasonal    = "seasonal_counts"
)

var description = family.Description{
	Name:     "population-counts",
	Title:    "Population counts",
	Question: "Is the population declining, and how likely is it to be lost?",
	About: "Yearly totals of one population, or an index of them. " +
		"Gives the trend, a forecast, the risk of falling to a threshold by each year, and IUCN's criterion E.",
	Layouts: []table.Layout{totalsLayout},
	Terms: []api.Entry{
		{Name: "growth_rate", About: "The mean change of log N in one unit of time; for birth-death, birth_rate less death_rate. Null for gompertz."},
		{Name: "growth_factor", About: "exp(growth_rate): the factor by which the population multiplies in one unit of time."},
		{Name: "process_variance", About: "The variance of log N one unit of time ahead, from good and bad years."},
		{Name: "observation_variance", About: "The variance of a log count about the true log N."},
		{Name: "carrying_capacity", About: "The level to which the Gompertz model returns. Null in the average if that model has under 10% of the weight."},
		{Name: "return_rate", About: "A departure of log N from that level shrinks by the factor exp(−return_rate) in one unit of time."},
		{Name: "birth_rate", About: "For birth-death: births for each individual in one unit of time."},
		{Name: "death_rate", About: "For birth-death: deaths for each individual in one unit of time."},
		{Name: "extinction_probability", About: "For birth-death: the chance of ever dying out, from the last count."},
		{Name: "decline_probability", About: "The chance that growth_rate is below 0."},
		viability.RiskTerm,
	},
	Fit: []family.Column{
		family.NumberColumn("threshold", "The quasi-extinction threshold that was used."),
		family.TextColumn("time_unit", "The unit of the rates and of horizon: year, another that the times name, or step."),
	},
	Tables: []family.Table{fittedTable, forecastTable, quantilesTable, riskTable, modelsTable, viability.CriterionTable},
	Warnings: []api.Entry{
		{Name: warnZeros, Severity: api.Caution, About: "Zeros were read as too few to see. Serious if they are over a third of the counts."},
		{Name: warnEndsAtZero, Severity: api.Serious, About: "The last count is 0, so the population may be gone already."},
		{Name: warnSeasonal, Severity: api.Serious, About: "The counts rise and fall within each year, which no method models."},
		{Name: warnLongGap, Severity: api.Caution, About: "One gap is most of the series. Serious if a time seems to be mistyped."},
		{Name: warnHorizon, Severity: api.Caution, About: "The risk looks over twice as far ahead as the counts reach back."},
		{Name: warnAtThreshold, Severity: api.Caution, About: "The last count is already at or under the threshold."},
		{Name: warnDoubted, Severity: api.Caution, About: "The counts speak against the chosen model. Serious for gompertz, which then understates the risk."},
		{Name: warnMaxima, Severity: api.Caution, About: "The likelihood has another peak that is nearly as high."},
		{Name: warnOutlier, Severity: api.Caution, About: "One count, or one change, is far beyond the scatter of the others. Serious for a code such as 9999."},
		{Name: warnDisplaced, Severity: api.Note, About: "gompertz took the series to begin far from its level."},
		viability.GenerationWarning,
	},
	Limits: []api.Limit{
		{Name: "counts", Value: maxCounts, About: "Counts in one series."},
		{Name: "birth_death_count", Value: maxBirthDeathCount, About: "The largest count that birth-death takes."},
		{Name: "horizon", Value: 1000, About: "Steps of a forecast."},
		{Name: "quantiles", Value: 100, About: "Entries in quantiles."},
		{Name: "draws", Value: 1e6, About: "Simulated futures."},
		{Name: "future_steps", Value: maxFutureSteps, About: "draws times the steps to horizon, or to criterion E's 100 years."},
		{Name: "steps", Value: 100_000, About: "Steps of a simulated series."},
		{Name: "times", Value: 100_000, About: "Times of a simulated series."},
	},
	Examples: []family.Example{
		{
			Name: "declining-warbler", Title: "A declining bird: its risk and its Red List category",
			About: "Simulated counts of breeding pairs, falling by 4% a year, counted with error and with three years missed.",
		},
		{
			Name: "textbook-diffusion", Title: "The textbook count-based PVA",
			About: "Simulated counts of a slowly growing population, fitted as in Morris and Doak (2002).",
		},
		{
			Name: "regulated-moth", Title: "A noisy population that returns to its level",
			About: "Simulated trap catches from the Gompertz model, with a carrying capacity of 400.",
		},
		{
			Name: "reintroduced-herd", Title: "A small herd, counted exactly",
			About: "Simulated counts of a birth-death process, with rates of 0.25 and 0.18 a year.",
		},
		{
			Name: "simulate-decline", Title: "Thirty years of a slow decline",
			About: "A thousand simulated populations, summarised.", Route: family.SimulateRoute,
		},
		{
			Name: "study-twenty-years", Title: "How well do twenty years of counts show a trend?",
			About: "Simulated series, each refitted.", Route: family.StudyRoute,
		},
	},
}

// What the tables need, besides a fit or data.
const (
	needsQuantiles family.Need = "the option quantiles, such as [0.1, 0.5, 0.9]"
	needsLogModel  family.Need = "a model of log N, and birth-death is none. Use another method, or leave the table out"
)

var (
	fittedTable = family.Table{
		Name: "fitted", About: "Each count beside the true size and what was expected.", Needs: []family.Need{family.NeedsData}, Drawn: true,
		Columns: []family.Column{
			family.TimeColumn("time", "The time of the count."),
			family.NumberColumn("count", "The count, as it was sent."),
			family.NumberColumn("fitted", "The true size then, given all the counts. It is the count in a model without observation error."),
			family.NumberColumn("lower", "The lower end of its interval."),
			family.NumberColumn("upper", "The upper end of its interval."),
			family.NumberColumn("expected", "The count expected from the earlier ones, at parameters."),
			family.NumberColumn("residual", "The count's distance from that, in standard deviations; of logs, except for birth-death."),
		},
	}
	forecastTable = family.Table{
		Name: "forecast", About: "The count that would be observed at each step after the last count, with the uncertainty of the rates.", Drawn: true,
		Columns: []family.Column{
			family.TimeColumn("time", "The time."),
			family.NumberColumn("median", "The median count."),
			family.NumberColumn("lower", "The lower end of the prediction interval."),
			family.NumberColumn("upper", "The upper end of the prediction interval; null if it is too large to count."),
		},
	}
	quantilesTable = family.Table{
		Name: "forecast_quantiles", About: "The same forecast, at chosen probabilities. Needs quantiles.", Needs: []family.Need{needsQuantiles},
		Columns: []family.Column{
			family.TimeColumn("time", "The time."),
			family.NumberColumn("quantile", "The probability."),
			family.NumberColumn("value", "The count that is not exceeded with that probability."),
		},
	}
	riskTable = viability.RiskTable(
		family.NumberColumn("plug_in", "For the diffusion: the textbook first-passage formula at the estimates, in continuous time.").Sometimes())
	modelsTable = family.Table{
		Name: "models", About: "The evidence for each model of log N.", Needs: []family.Need{family.NeedsFit, needsLogModel},
		Columns: []family.Column{
			family.TextColumn("model", "diffusion, observation-error or gompertz."),
			family.NumberColumn("weight", "Its posterior probability, which is its weight in the average."),
			family.NumberColumn("prior", "Its probability before the data."),
			family.NumberColumn("log_bayes_factor", "The log of its marginal likelihood over the diffusion's."),
		},
	}
)
