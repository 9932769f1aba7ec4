package epidemic

import "progeny/internal/families/family"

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
	needsWindow    family.Need = "the option window, such as 7"
	needsPhases    family.Need = "the option phase_starts"
	needsHorizon   family.Need = "the option horizon, the number of steps ahead"
	needsQuantiles family.Need = "the option quantiles, such as [0.025, 0.5, 0.975]"
	needsSmooth    family.Need = "the method smooth"
	needsSpans     family.Need = "another method than smooth, which has no windows or phases"
	needsDays      family.Need = "daily counts, with dates or a column day"
	needsDelay     family.Need = "the option reporting_delay, or a line list with dates of report"
)

var (
	trendTable = family.Table{
		Name: "trend", About: "R at every step, given all the counts. Needs the method smooth.",
		Needs: []family.Need{family.NeedsFit, needsSmooth}, Drawn: true,
		Columns: []family.Column{
			family.TimeColumn("time", "The step."),
			family.NumberColumn("reproduction_number", "The posterior median of R."),
			family.NumberColumn("lower", "The lower end of its credible interval."),
			family.NumberColumn("upper", "The upper end of its credible interval."),
			family.NumberColumn("growth_rate", "The growth rate per step at that R."),
			family.NumberColumn("expected", "The expected local cases once all are reported, with the weekday's effect."),
		},
	}
	weekdaysTable = family.Table{
		Name: "weekdays", About: "The latest day-of-week effects. Needs the method smooth and daily counts.",
		Needs: []family.Need{family.NeedsFit, needsSmooth, needsDays}, Drawn: true,
		Columns: []family.Column{
			family.TextColumn("weekday", "The day's name; for numbered days, the first in the series."),
			family.NumberColumn("effect", "The factor on the day's count. The seven average 1."),
			family.NumberColumn("lower", "The lower end of its interval."),
			family.NumberColumn("upper", "The upper end of its interval."),
		},
	}
	nowcastTable = family.Table{
		Name: "nowcast", About: "The local cases of the last steps, once all are reported. Needs a reporting delay.",
		Needs: []family.Need{family.NeedsData, needsDelay}, Drawn: true,
		Columns: []family.Column{
			family.TimeColumn("time", "The step."),
			family.NumberColumn("reported", "The cases reported so far."),
			family.NumberColumn("mean", "The mean of the complete count."),
			family.NumberColumn("lower", "The lower end of its prediction interval."),
			family.NumberColumn("upper", "The upper end of its prediction interval."),
			family.NumberColumn("share", "The share of the step's cases that the delay lets be reported by now."),
		},
	}
	quantilesTable = family.Table{
		Name: "forecast_quantiles", About: "The forecast as quantiles, as forecast hubs take it. Needs horizon and quantiles.",
		Needs: []family.Need{needsHorizon, needsQuantiles},
		Columns: []family.Column{
			family.TimeColumn("time", "The step."),
			family.NumberColumn("quantile", "The probability."),
			family.NumberColumn("value", "The least count of local cases whose cumulative probability reaches it."),
		},
	}
	windowsTable = family.Table{
		Name: "windows", About: "Theta in each sliding window. Needs window.",
		Needs: []family.Need{family.NeedsFit, needsSpans, needsWindow}, Drawn: true,
		Columns: append(spanColumns(),
			family.NumberColumn("dispersion", "The window's Pearson dispersion, when dispersion is estimated.").Sometimes()),
	}
	phasesTable = family.Table{
		Name: "phases", About: "Theta in each phase. Needs phase_starts.",
		Needs: []family.Need{family.NeedsFit, needsSpans, needsPhases}, Drawn: true, Columns: spanColumns(),
	}
	forecastTable = family.Table{
		Name: "forecast", About: "New local cases ahead, if none are imported. Only the method smooth lets theta go on changing. Needs horizon.",
		Needs: []family.Need{needsHorizon}, Drawn: true,
		Columns: []family.Column{
			family.TimeColumn("time", "The step."),
			family.NumberColumn("mean", "The exact mean at the estimate of theta; for smooth, the predictive mean."),
			family.NumberColumn("lower", "The lower end of the prediction interval, with theta's uncertainty."),
			family.NumberColumn("median", "The median count."),
			family.NumberColumn("upper", "The upper end of the prediction interval."),
			family.NumberColumn("predictive_mean", "The exact mean over theta's uncertainty."),
			family.NumberColumn("mc_error", "The largest Monte Carlo error of lower, median and upper; 0 for smooth."),
		},
	}
	fittedTable = family.Table{
		Name: "fitted", About: "Each step's cases beside those expected from the steps before.",
		Needs: []family.Need{family.NeedsData}, Drawn: true,
		Columns: []family.Column{
			family.TimeColumn("time", "The step."),
			family.NumberColumn("cases", "Local cases; null where unknown."),
			family.NumberColumn("imported", "Imported cases, when the data have them.").Sometimes(),
			family.NumberColumn("expected", "The expected local cases as reported, at the theta of the step's phase or of the window that ends there; null in the history."),
			family.NumberColumn("pearson_residual", "cases − expected, over its standard deviation under the model."),
		},
	}
	estimatorsTable = family.Table{
		Name: "estimators", About: "Every method side by side, on the last phase or window.", Needs: []family.Need{family.NeedsFit, needsSpans},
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
