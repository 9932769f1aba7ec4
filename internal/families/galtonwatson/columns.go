package galtonwatson

import (
	"progeny/internal/families/family"
	"progeny/internal/families/viability"
)

var (
	number = family.NumberColumn
	text   = family.TextColumn

	lowerColumn = number("lower", "The lower end of the interval.")
	upperColumn = number("upper", "The upper end of the interval.")
	errorColumn = number("mc_error", "The Monte Carlo standard error.")
	stepsColumn = number("time", "Steps from today.")
)

// What tables need.
const (
	needsBirths     family.Need = "births, and this census records none: add a column offspring"
	needsPopulation family.Need = "today's population: give the option population, or a census with a time column"
	needsTimes      family.Need = "a time column with at least two times"
	needsScenarios  family.Need = "the option scenarios"
	needsSample     family.Need = "a census or a life table to fit, and a matrix carries no sampling error"
	needsYears      family.Need = `good and bad years: set environment to "years"`
	needsPlain      family.Need = "a plain branching process, which the options for the future break. Ask for the table risk"
)

// ahead returns a shared table of risks, which here needs births and a population.
func ahead(shared family.Table) family.Table {
	shared.Needs = append([]family.Need{needsBirths, needsPopulation}, shared.Needs...)
	return shared
}

var (
	riskTable      = ahead(viability.RiskTable())
	criterionTable = ahead(viability.CriterionTable)
)

var yearsTable = family.Table{
	Name: "years", Needs: []family.Need{needsBirths, needsYears},
	About: "The years among which the futures choose.",
	Columns: []family.Column{
		text("year", "The time at which its step began, or its name."),
		number("observed_growth_factor", "λ at that year's own frequencies or entries."),
		number("growth_factor", "λ once that year's rates are shrunk towards the others'. A matrix is not shrunk."),
	},
}

var distributionsTable = family.Table{
	Name: "laws", About: "Each distribution's outcomes, with their exact posterior.",
	Columns: []family.Column{
		text("from", "The parent's type."),
		text("to", "The offspring's type, or the fate."),
		text("component", "Which of the pair's distributions: in a census fate, offspring or joint; sex_ratio for the female share."),
		number("offspring", "The number of offspring; null for a Poisson mean or a female share."),
		number("alpha", "The posterior weight of the outcome, or the gamma shape of a Poisson mean."),
		number("mean", "The probability of the outcome, or the Poisson mean."),
		lowerColumn, upperColumn,
		number("count", "The individuals seen with this outcome; for a Poisson mean, all the parents."),
		text("distribution", "categorical, poisson or beta."),
		text("kind", "survival, births or both; null where that cannot be told."),
	},
}

var matrixTable = family.Table{
	Name: "mean_matrix", About: "The mean number of each type from one of each type: the transpose of a projection matrix.",
	Columns: []family.Column{
		text("from", "The parent's type."), text("to", "The offspring's type."),
		number("mean", "The exact posterior mean."), lowerColumn, upperColumn,
		number("sensitivity", "The change in λ for a unit change in this entry, at the mean matrix."),
		number("elasticity", "The relative change in λ for a relative change in this entry."),
		family.FlagColumn("possible", "False for a transition that the model rules out, whose sensitivity is only hypothetical."),
	},
}

var typesTable = family.Table{
	Name: "types", Needs: []family.Need{needsBirths},
	About: "What one individual of each type is worth, and how many found a safe population.",
	Columns: []family.Column{
		text("type", "The type."),
		number("stable_share", "Its share of the population in the long run, at the mean matrix."),
		number("reproductive_value", "Its worth to future growth, with the first type that has any at 1."),
		number("extinction_probability", "The probability that the line of one such individual dies out."),
		lowerColumn, upperColumn, errorColumn,
		number("founders_needed", "The fewest of this type whose risk is under the option risk; null if none suffice."),
	},
}

var populationTable = family.Table{
	Name: "population", Needs: []family.Need{needsBirths, needsPopulation},
	About:   "Today's population, from which the forecasts start.",
	Columns: []family.Column{text("type", "The type."), number("count", "How many there are.")},
}

var survivalTable = family.Table{
	Name: "survival", Needs: []family.Need{needsBirths, needsPopulation, needsPlain}, Drawn: true,
	About: "The probability that the population is still alive.",
	Columns: []family.Column{
		stepsColumn, number("probability", "The probability of being alive."), errorColumn,
		number("probability_if_declining", "The same, given that λ is below 1."),
		number("lower_bound", "The bound of Cloez et al. (2019) below probability_if_declining."),
		number("upper_bound", "Their bound above it."),
	},
}

var projectionTable = family.Table{
	Name: "projection", Needs: []family.Need{needsBirths, needsPopulation}, Drawn: true,
	About: "The population ahead, allowing for chance and for uncertain rates.",
	Columns: []family.Column{
		stepsColumn, text("type", "The type, or total."), number("mean", "The expected count."),
		lowerColumn, number("median", "The predictive median."), upperColumn,
		number("mc_error", "The Monte Carlo standard error of the mean."),
	},
}

var scenariosTable = family.Table{
	Name: "scenarios", Needs: []family.Need{needsBirths, needsScenarios}, Drawn: true,
	About: "The risk for each scenario, on the same random numbers.",
	Columns: []family.Column{
		text("name", "The scenario."), number("extinction_probability", "The probability that it ever dies out; null unless it is a plain branching process."),
		lowerColumn, upperColumn, errorColumn,
		number("risk_at_horizon", "The chance of being at or under threshold after some step up to horizon."),
		number("risk_mc_error", "Its Monte Carlo standard error."),
		number("median_size", "The median number of counted individuals at horizon."),
		number("growth_factor", "λ at the mean matrix, after the scenario's changes."),
	},
}

var outlooksTable = family.Table{
	Name: "outlooks", Needs: []family.Need{needsBirths, family.NeedsFit, needsSample},
	About: "Growth and risk at three quantiles of their posteriors.",
	Columns: []family.Column{
		text("outlook", "pessimistic, central or optimistic."),
		number("quantile", "The quantile of λ; the risk is at the opposite one."),
		number("growth_factor", "λ."), number("extinction_probability", "The risk for today's population, if that is known."),
	},
}

var backtestTable = family.Table{
	Name: "backtest", Needs: []family.Need{needsBirths, family.NeedsFit, needsSample, needsTimes}, Drawn: true,
	About: "What each time's individuals left, beside its prediction from earlier times; the latest 200.",
	Columns: []family.Column{
		family.TimeColumn("time", "When the predicted step began."),
		number("observed", "The survivors and offspring that the time's rows left."),
		number("mean", "The expected number."), lowerColumn, number("median", "The predictive median."), upperColumn,
		family.FlagColumn("inside", "Whether the interval holds what was observed."),
	},
}
