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
	maxUnseen        = 1000
	maxForecastDraws = 5_000_000
	leastSurvival    = 1e-9
)

// The family's own warnings.
const (
	warnUnexplained = "unexplained_cases"
	warnUnlikely    = "unlikely_cases"
	warnEarly       = "early_windows"
	warnFounders    = "few_founders"
	warnFilled      = "missing_filled"
	warnStep        = "step_assumed"
	warnUnit        = "unit_assumed"
	warnCumulative  = "cumulative_counts"
	warnMidOutbreak = "starts_mid_outbreak"
	warnUnsuitable  = "unsuitable_method"
	warnForecast    = "forecast_incomplete"
)

var description = family.Description{
	Name:     "epidemic",
	Title:    "Epidemic",
	Question: "Is the outbreak shrinking?",
	About: "New cases at equal steps of time, with the serial interval. " +
		"Gives the reproduction number over time, a forecast and the chance that the outbreak ends.",
	Layouts: []table.Layout{{
		Name: "incidence", About: "One row for each step of time.", Series: "cases",
		Roles: []table.Role{
			table.TimeRole("Numbers or dates, at equal steps; 1, 2, … if absent."),
			{
				Name: "cases", About: "New cases infected locally.", Kind: table.Count, Required: true,
				Synonyms: []string{"local", "I", "incidence", "count", "confirm", "new_cases", "local_cases", "counts"},
			},
			{
				Name: "imported", About: "New cases infected elsewhere, which are not among cases.", Kind: table.Count,
				Synonyms: []string{"imported_cases", "imports"}, Hints: []string{"import", "importations", "travel"},
			},
		},
	}},
	Terms: []api.Entry{
		{Name: "theta", About: "The infection parameter; with a serial interval, the reproduction number."},
		{Name: "reproduction_number", About: "R, the mean number of cases that one case causes."},
		{Name: "growth_factor", About: "The factor by which cases multiply each step, in the long run."},
		{Name: "growth_rate", About: "The natural logarithm of the growth factor."},
		{Name: "doubling_time", About: "Steps until cases double; negative when they halve. It has no interval when that of R holds 1."},
		{Name: "no_further_cases_probability", About: "The chance that the cases so far infect nobody else."},
		{Name: "extinction_probability", About: "The chance that the outbreak ends by itself, if theta stays as it is."},
		{Name: "remaining_cases", About: "The mean number of cases still to come; null unless R is below 1."},
	},
	Fit: []family.Column{
		family.NumberColumn("dispersion", "Pearson's χ² over its degrees of freedom; near 1 for Poisson counts."),
		family.TextColumn("criticality", "subcritical, critical or supercritical, at the estimate."),
		family.NumberColumn("critical_theta", "The theta at which R is 1."),
		family.TextColumn("recommended_method", "Which of Pénisson's estimators suits the last phase or window."),
		family.TextColumn("step", "The length of one step, which is the unit of lags, windows and doubling_time."),
	},
	Tables: []family.Table{windowsTable, phasesTable, forecastTable, fittedTable, estimatorsTable},
	Warnings: []api.Entry{
		{Name: warnUnexplained, About: "Some cases have no earlier case that could have caused them, and count as imported."},
		{Name: warnUnlikely, About: "The serial interval barely reaches some cases, so they were probably imported."},
		{Name: warnEarly, About: "Some windows end within one mean serial interval of the start, and read too high."},
		{Name: warnFounders, About: "The outbreak began from so few cases that it may have faded by luck, with R above its interval."},
		{Name: warnFilled, About: "Missing counts were replaced by their expected values."},
		{Name: warnStep, About: "The step was read from the times, and is not one day."},
		{Name: warnUnit, About: "The times are numbered weeks, months or the like, and the serial interval was taken in that unit."},
		{Name: warnCumulative, About: "The counts never fall, so they may be running totals and not new cases."},
		{Name: warnMidOutbreak, About: "The data seem to begin after the outbreak did, which makes theta read too high."},
		{Name: warnUnsuitable, About: "The method's assumptions do not hold for these data."},
		{Name: warnForecast, About: "Part of the forecast is unknown, or too large to count."},
	},
	Limits: []api.Limit{
		{Name: "lags", Value: maxLags, About: "Weights in a, b or a serial interval."},
		{Name: "phase_starts", Value: 1000, About: "Entries in phase_starts."},
		{Name: "horizon", Value: 1000, About: "Steps of a forecast."},
		{Name: "draws", Value: 1e6, About: "Forecast draws, and bootstrap resamples."},
		{Name: "forecast_draws", Value: maxForecastDraws, About: "draws times horizon."},
		{Name: "added_steps", Value: table.MaxAddedSteps, About: "Steps without a row that missing may fill; also at most 1,000 for each row."},
		{Name: "steps", Value: 1e6, About: "Steps of a simulated path."},
	},
	Examples: []family.Example{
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
			Name: "study-two-weeks", Title: "How well do two weeks of counts show R?",
			About: "Simulated outbreaks, each refitted.", Route: family.StudyRoute,
		},
	},
}

func spanColumns() []family.Column {
	return []family.Column{
		family.TimeColumn("start", "The first step."),
		family.TimeColumn("end", "The last step."),
		family.NumberColumn("estimate", "Theta; for bayes, its posterior mean."),
		family.NumberColumn("std_error", "Its standard error; for bayes, the posterior SD."),
		family.NumberColumn("lower", "The lower end of theta's interval."),
		family.NumberColumn("upper", "The upper end of theta's interval."),
		family.NumberColumn("reproduction_number", "R at the estimate."),
		family.NumberColumn("cases", "The local cases on which the estimate rests."),
	}
}

// What the tables need, besides a fit or data.
const (
	needsWindow  family.Need = "the option window, such as 7"
	needsPhases  family.Need = "the option phase_starts"
	needsHorizon family.Need = "the option horizon, the number of steps ahead"
)

var (
	windowsTable = family.Table{
		Name: "windows", About: "Theta in each sliding window. Needs window.",
		Needs: []family.Need{family.NeedsFit, needsWindow}, Drawn: true,
		Columns: append(spanColumns(),
			family.NumberColumn("dispersion", "The window's Pearson dispersion, when dispersion is estimated.").Sometimes()),
	}
	phasesTable = family.Table{
		Name: "phases", About: "Theta in each phase. Needs phase_starts.",
		Needs: []family.Need{family.NeedsFit, needsPhases}, Drawn: true, Columns: spanColumns(),
	}
	forecastTable = family.Table{
		Name: "forecast", About: "New local cases ahead, if theta stays as it is and none are imported. Needs horizon.",
		Needs: []family.Need{needsHorizon}, Drawn: true,
		Columns: []family.Column{
			family.TimeColumn("time", "The step."),
			family.NumberColumn("mean", "The exact mean at the estimate of theta."),
			family.NumberColumn("lower", "The lower end of the prediction interval, with theta's uncertainty."),
			family.NumberColumn("median", "The median count."),
			family.NumberColumn("upper", "The upper end of the prediction interval."),
			family.NumberColumn("predictive_mean", "The exact mean over theta's uncertainty."),
			family.NumberColumn("mc_error", "The largest Monte Carlo error of lower, median and upper."),
		},
	}
	fittedTable = family.Table{
		Name: "fitted", About: "Each step's cases beside those expected from the steps before.",
		Needs: []family.Need{family.NeedsData}, Drawn: true,
		Columns: []family.Column{
			family.TimeColumn("time", "The step."),
			family.NumberColumn("cases", "Local cases; null where unknown."),
			family.NumberColumn("imported", "Imported cases, when the data have them.").Sometimes(),
			family.NumberColumn("expected", "The expected local cases, at the theta of the step's phase or of the window that ends there; null in the history."),
			family.NumberColumn("pearson_residual", "(cases − expected)/√expected."),
		},
	}
	estimatorsTable = family.Table{
		Name: "estimators", About: "Every method side by side, on the last phase or window.", Needs: []family.Need{family.NeedsFit},
		Columns: []family.Column{
			family.TextColumn("method", "The estimator; bayes is listed only when b is 0."),
			family.NumberColumn("estimate", "Theta."),
			family.NumberColumn("std_error", "Its standard error."),
			family.NumberColumn("lower", "The lower end of its interval."),
			family.NumberColumn("upper", "The upper end of its interval."),
			family.TextColumn("interval", "How the interval was found; perron has one only when it is the chosen method."),
			family.NumberColumn("reproduction_number", "R at the estimate."),
		},
	}
)
