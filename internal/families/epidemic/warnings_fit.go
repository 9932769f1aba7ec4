package epidemic

import (
	"context"
	"fmt"
	"math"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
)

// flaws are the faults that the estimate of any one span can have. Each message
// follows the name of the spans concerned.
var flaws = []struct {
	code, message string
	shows         func(*epidemicfit.Result, *epidemicfit.Fit) bool
}{
	{
		api.WarnNotIdentifiable, "no earlier case could have infected anybody, so the counts say nothing about theta and it is null. Use a stretch that follows some cases.",
		func(_ *epidemicfit.Result, fit *epidemicfit.Fit) bool { return !fit.Known() },
	},
	{
		api.WarnPriorDominated, "so few earlier cases could have infected anybody that the estimate is more the prior's than the data's. Use a longer stretch, or do not read it.",
		(*epidemicfit.Result).PriorDominated,
	},
	{
		api.WarnBoundary, "theta is estimated as 0, the least it can be. Read the upper end of its interval.",
		func(_ *epidemicfit.Result, fit *epidemicfit.Fit) bool { return fit.Value == 0 },
	},
	{
		api.WarnSmallSample, fmt.Sprintf("there are too few cases for the interval to be sure of its level: mle and bayes need %d, the other methods %d. "+
			"A longer stretch would help.", epidemicfit.FewCases, epidemicfit.FewCasesForNormal),
		func(_ *epidemicfit.Result, fit *epidemicfit.Fit) bool { return fit.SmallSample() },
	},
	{
		warnEarly, "less than one mean serial interval has passed since the first row. Cases infected before it are blamed on the few known ones, so theta may read too high. Start later, with history.",
		(*epidemicfit.Result).Early,
	},
	{
		api.WarnSmallSample, "there is no interval, because too few counts are left to measure the spread. Use a longer stretch, or the method mle with dispersion \"poisson\".",
		func(_ *epidemicfit.Result, fit *epidemicfit.Fit) bool {
			return fit.Determined() && fit.Interval == inference.NoInterval
		},
	},
}

func (r *reporter) warnOfFit(ctx context.Context) {
	r.warnOfMisfit()
	if r.result.Given {
		return
	}
	r.warnOfFlaws(ctx)
	r.warnOfMethod()
	if founders, few := r.result.FewFounders(); few {
		r.Warn(warnFounders, "The cases %s descend from only about %s. So small an outbreak often fades by luck even when R is above 1, "+
			"and then the interval lies too low. Do not take this as proof that a new introduction would fade too.",
			r.during(r.result.Last.Span), family.Count(max(1, int(math.Round(founders))), "infection", "infections"))
	}
	if r.result.Method == epidemicfit.Perron {
		r.WarnFewDraws("resamples", r.result.Resamples)
	}
}

func (r *reporter) warnOfMisfit() {
	switch pooled := r.result.Pooled.Pearson(); {
	case r.result.Given && math.IsInf(r.result.Goodness.LogLikelihood, -1):
		r.Warn(api.WarnImpossibleData, "These parameters expect no cases at a step that has some, so the data have probability 0 and no log-likelihood. Give theta a value above 0.")
	case !r.result.Dispersed && pooled.Overdispersed():
		advice := `Set dispersion to "estimated"`
		if r.window() == 0 && !r.result.Given {
			advice += ", or let theta change with window or phase_starts"
		}
		r.Warn(api.WarnOverdispersed, "The counts vary more than Poisson counts would (dispersion %s), so intervals are too narrow. %s.",
			family.Round(pooled.Dispersion()), advice)
	}
}

func (r *reporter) warnOfFlaws(ctx context.Context) {
	last := &r.result.Last
	for _, flaw := range flaws {
		var places []string
		if flaw.shows(r.result, last) {
			places = append(places, fmt.Sprintf("the steps behind the main estimate (%s)", r.during(last.Span)))
		}
		addSpans := func(fits []epidemicfit.Fit, noun string) {
			count, first := 0, last.Span
			for i := len(fits) - 1; i >= 0 && !stopped(ctx, i); i-- {
				if flaw.shows(r.result, &fits[i]) {
					count, first = count+1, fits[i].Span
				}
			}
			if first != last.Span {
				places = append(places, fmt.Sprintf("%s of %d (the first %s)",
					family.Count(count, noun, noun+"s"), len(fits), r.during(first)))
			}
		}
		addSpans(r.result.Windows, "window")
		addSpans(r.result.Phases, "phase")
		if len(places) > 0 {
			r.Warn(flaw.code, "In %s, %s", family.List(places), flaw.message)
		}
	}
	if last.Determined() && last.Value > 0 && len(r.WeakTerms("theta")) > 0 {
		r.Warn(api.WarnWeaklyIdentified, "The standard error of theta is above half its estimate. Read the interval rather than the estimate; a longer stretch would narrow it.")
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
