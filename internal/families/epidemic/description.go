// Package epidemic is the family that fits and simulates case counts.
package epidemic

import (
	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// New returns the family.
func New() family.Family {
	return &family.Definition[api.EpidemicRequest, api.EpidemicParameters, api.EpidemicDesign]{
		Description: description, NewEstimator: newEstimator, NewSimulator: newSimulator, PlanStudy: planStudy,
	}
}

// Limits beyond those in the tags of the wire types.
const (
	maxLags          = 5000
	maxSubsteps      = 5_000_000
	maxUnseen        = 1000
	maxForecastDraws = 5_000_000
	leastSurvival    = 1e-9
)

// The family's own warnings.
const (
	warnUnexplained  = "unexplained_cases"
	warnUnlikely     = "unlikely_cases"
	warnEarly        = "early_windows"
	warnFounders     = "few_founders"
	warnFilled       = "missing_filled"
	warnStep         = "step_assumed"
	warnUnit         = "unit_assumed"
	warnCumulative   = "cumulative_counts"
	warnSmoothed     = "smoothed_counts"
	warnMidOutbreak  = "starts_mid_outbreak"
	warnUnsuitable   = "unsuitable_method"
	warnForecast     = "forecast_incomplete"
	warnTail         = "incomplete_tail"
	warnNotConstant  = "not_constant"
	warnStray        = "stray_counts"
	warnCorrected    = "counts_corrected"
	warnFirstTotal   = "first_total"
	warnDelayLearnt  = "delay_learnt"
	warnDelayDoubted = "delay_doubted"
	warnSeason       = "season_used"
)

var description = family.Description{
	Name:     "epidemic",
	Title:    "Epidemic",
	Question: "Is the outbreak shrinking?",
	Form:     formAdvice,
	About: "Counts of cases at equal steps of time, or a line list, with the serial interval. " +
		"Gives the reproduction number over time, a nowcast, a forecast and the chance that the outbreak ends.",
	Layouts:  []table.Layout{incidenceLayout, lineListLayout},
	Required: api.Fields{{Name: "serial_interval", Value: map[string]any{"pmf": []float64{0, 0.5, 0.5}, "unit": "steps"}}},
	Terms: []api.Entry{
		{Name: "theta", About: "The infection parameter; with a serial interval, the reproduction number."},
		{Name: "reproduction_number", About: "R, the mean number of cases that one case causes."},
		{Name: "growth_factor", About: "The factor by which cases multiply each step, in the long run."},
		{Name: "growth_rate", About: "The natural logarithm of the growth factor."},
		{Name: "doubling_time", About: "Steps until cases double; negative when they halve. It has no interval when that of R holds 1."},
		{Name: "growing_probability", About: "For the method smooth, the probability that R is above 1 at the last step."},
		{Name: "no_further_cases_probability", About: "The chance that the cases so far infect nobody else."},
		{Name: "extinction_probability", About: "The chance that the outbreak ends by itself, if R stays as it is."},
		{Name: "remaining_cases", About: "The mean number of cases still to come; null unless R is below 1."},
	},
	Fit: []family.Column{
		family.NumberColumn("dispersion", "Pearson's χ² over its degrees of freedom; near 1 for Poisson counts."),
		family.NumberColumn("dispersion_k", "For the method smooth, k: a count's variance is mean + mean²/k.").Sometimes(),
		family.TextColumn("criticality", "subcritical, critical or supercritical, at the estimate."),
		family.NumberColumn("critical_theta", "The theta at which R is 1."),
		family.TextColumn("recommended_method", "Which of Pénisson's estimators suits the last phase or window."),
		family.TextColumn("step", "The length of one step, which is the unit of lags, windows and doubling_time."),
	},
	Tables: []family.Table{
		trendTable, windowsTable, phasesTable, forecastTable, quantilesTable, nowcastTable, weekdaysTable, fittedTable, estimatorsTable,
	},
	Warnings: []api.Entry{
		{Name: warnCumulative, Severity: api.Serious, About: "The counts almost never fall, so they may be running totals and not new cases."},
		{Name: warnSmoothed, Severity: api.Serious, About: "The counts seem to be rolling sums, means or rates, and not the new cases of each step."},
		{Name: warnTail, Severity: api.Serious, About: "The last counts look unreported: they drop suddenly, or come in batches."},
		{Name: warnNotConstant, Severity: api.Serious, About: "R moved within the steps that one estimate covers. It is a caution if R stayed on one side of 1."},
		{Name: warnMidOutbreak, Severity: api.Serious, About: "The data seem to begin after the outbreak did, which makes R read too high."},
		{Name: warnUnit, Severity: api.Serious, About: "The steps are not days, and a serial interval or delay with no unit was taken in steps."},
		{Name: warnUnsuitable, Severity: api.Serious, About: "The method's assumptions do not hold for these data."},
		{Name: warnUnexplained, Severity: api.Caution, About: "Some cases have no earlier case that could have caused them, and count as imported."},
		{Name: warnUnlikely, Severity: api.Caution, About: "The serial interval barely reaches some cases, so they were probably imported."},
		{Name: warnEarly, Severity: api.Caution, About: "Some windows end within one mean serial interval of the start, and read too high."},
		{Name: warnFounders, Severity: api.Caution, About: "The outbreak began from so few cases that it may have faded by luck, with R above its interval."},
		{Name: warnDelayDoubted, Severity: api.Caution, About: "The line list shows the reporting delay poorly."},
		{Name: warnForecast, Severity: api.Caution, About: "Part of the forecast is unknown, or too large to count."},
		{Name: warnStray, Severity: api.Note, About: "Some counts are far from the trend. It is a caution if the last is one, and serious if one decides the side of 1."},
		{Name: warnCorrected, Severity: api.Note, About: "Negative counts, or falls in the totals, were corrected. It is serious if a recent one looks like a mistyped total."},
		{Name: warnFirstTotal, Severity: api.Note, About: "The first total holds earlier cases too, so that step's count is unknown."},
		{Name: warnDelayLearnt, Severity: api.Note, About: "The reporting delay was estimated from the dates of report."},
		{Name: warnSeason, Severity: api.Note, About: "The forecast draws on the same season of earlier years."},
		{Name: warnFilled, Severity: api.Note, About: "Missing counts were replaced by their expected values."},
		{Name: warnStep, Severity: api.Note, About: "The step was read from the times, and is not one day."},
	},
	Limits: []api.Limit{
		{Name: "lags", Value: maxLags, About: "Weights in a, b, a serial interval or a reporting delay."},
		{Name: "days", Value: maxSubsteps, About: "Days in a series, with its forecast, whose renewal equation runs by day within longer steps."},
		{Name: "quantiles", Value: 200, About: "Entries in quantiles."},
		{Name: "phase_starts", Value: 1000, About: "Entries in phase_starts."},
		{Name: "horizon", Value: 1000, About: "Steps of a forecast."},
		{Name: "draws", Value: 1e6, About: "Forecast draws, and bootstrap resamples."},
		{Name: "forecast_draws", Value: maxForecastDraws, About: "draws times horizon."},
		{Name: "added_steps", Value: table.MaxAddedSteps, About: "Steps without a row that missing may fill; also at most 1,000 for each row."},
		{Name: "steps", Value: 1e6, About: "Steps of a simulated path."},
	},
	Examples: []family.Example{
		{
			Name: "daily-reports", Title: "Daily reports: R day by day, and the next two weeks",
			About: "Simulated counts, with weekday effects and a fall in R.",
		},
		{
			Name: "line-list", Title: "A line list whose last cases are not yet reported",
			About: "Simulated cases, with R = 1.3 and a mean delay of four days.",
		},
		{
			Name: "weekly-totals", Title: "Weekly running totals, with a correction",
			About: "Simulated totals, with an uncertain serial interval of a few days.",
		},
		{
			Name: "weekend-batches", Title: "Local and imported cases, with weekends reported on Mondays",
			About: "Simulated counts, with R = 0.7.",
		},
		{
			Name: "school-flu", Title: "Influenza in a school: R week by week",
			About: "Daily onsets of pandemic influenza at a school in 2009 (Lessler et al. 2009), as EpiEstim distributes them.",
		},
		{
			Name: "school-flu-forecast", Title: "Influenza in a school: what comes next?",
			About: "The first 21 days of the same outbreak (Lessler et al. 2009), in two phases, with a forecast.",
		},
		{
			Name: "control-measures", Title: "Three control measures",
			About: "Simulated counts, with the parameters and changes of Figure 5 of Pénisson (2014).",
		},
		{
			Name: "imported-cases", Title: "Weekly counts with imported cases and a missing report",
			About: "Simulated counts, with R = 0.8 and three times the Poisson variance.",
		},
		{
			Name: "simulate-control", Title: "An outbreak that is controlled on day 30",
			About: "A thousand simulated outbreaks, summarised.", Route: family.SimulateRoute,
		},
		{
			Name: "study-nowcast", Title: "How good is a nowcast?",
			About: "Simulated line lists, each refitted with the delay learnt.", Route: family.StudyRoute,
		},
		{
			Name: "study-two-weeks", Title: "How well do two weeks of counts show R?",
			About: "Simulated outbreaks, each refitted.", Route: family.StudyRoute,
		},
	},
}
