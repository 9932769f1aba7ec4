package epidemic

import (
	"math"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
)

func (r *reporter) warnOfFit() {
	if r.smooth() {
		r.warnOfTrend()
		return
	}
	r.warnOfMisfit()
	if r.result.Given {
		return
	}
	r.warnOfFlaws()
	r.warnOfMethod()
	if founders, few := r.result.FewFounders(); few {
		r.Warn(warnFounders, "So small an outbreak often fades by luck even when R is above 1, and then the interval lies too low. "+
			"The cases %s descend from only about %s. Do not take this as proof that a new introduction would fade too.",
			r.during(r.result.Last.Span), family.Count(max(1, int(math.Round(founders))), "infection", "infections"))
	}
	if r.result.Method == epidemicfit.Perron {
		r.WarnFewDraws("resamples", r.result.Resamples)
	}
}

func (r *reporter) overdispersed() bool {
	return !r.result.Dispersed && r.result.Pooled.Pearson().Overdispersed()
}

func (r *reporter) warnOfMisfit() {
	switch {
	case r.result.Given && math.IsInf(r.result.Goodness.LogLikelihood, -1):
		r.Warn(api.WarnImpossibleData, "These parameters expect no cases at a step that has some, so the data have probability 0 and no log-likelihood. Give theta a value above 0.")
	case r.overdispersed():
		advice := `Set dispersion to "estimated"`
		if !r.result.Given {
			advice += `, or use the method "smooth", which also lets R change`
		}
		r.Warn(api.WarnOverdispersed, "The counts vary more than Poisson counts would (dispersion %s), so intervals are too narrow. %s.",
			family.Round(r.result.Pooled.Pearson().Dispersion()), advice)
	}
}

func (r *reporter) warnOfTrend() {
	trend := r.result.Trend
	if trend == nil {
		r.Warn(api.WarnNotIdentifiable, "No count follows a case, so the series says nothing about R. Add the later counts, or use a smaller history.")
		return
	}
	if cases := r.result.Last.Totals.Cases; cases < epidemicfit.FewCases {
		r.Warn(api.WarnPriorDominated, "With only %s to explain, R owes much to its prior. Read the interval rather than the estimate.",
			family.Count(int(cases), "case", "cases"))
	}
	if strays := trend.Outliers; len(strays) > 0 && strays[len(strays)-1] == r.result.Len()-1 {
		r.WarnRows(r.frame, warnStray, r.calendar.RowsAt(strays),
			"The last count is so far from the trend that it was taken for a stray report. If it is the start of a real change, the next counts will show that.")
		r.Warnings[len(r.Warnings)-1].Severity = api.Caution
	} else {
		r.warnOfSteps(warnStray, strays,
			"At %s (the first is %s) the count is so far from those around it that it was taken for a stray report, such as a backlog, or for the start of a new level.")
	}
}

func (r *reporter) warnOfMethod() {
	last := &r.result.Last
	switch {
	case !last.Determined():
	case r.result.Method == epidemicfit.ConditionedCLSE && r.result.DiedOut():
		r.Warn(warnUnsuitable, "The outbreak died out, but conditioned-clse assumes that it never can, so the estimate is too low. Use mle.")
	case r.result.Method == epidemicfit.Perron && last.FarFromLeastSquares():
		r.Warn(warnUnsuitable, "perron needs a growth phase much longer than the %s, and here it is over one standard error from the least-squares estimate, %s. Use mle.",
			family.Count(r.result.Kernel.Lags(), "lag", "lags"), family.Round(last.Totals.LeastSquares()))
	}
}
