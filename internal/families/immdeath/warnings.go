package immdeath

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
)

// warnOfFit says where the maximum lies on an edge, or is too weak to rely on.
func (a *analysis) warnOfFit() {
	fit, known := a.fit, a.request.options
	noArrivals := fit.Arrival.Estimate == 0 && known.KnownArrival == nil
	noDeaths := fit.Death.Estimate == 0 && known.KnownDeath == nil
	switch {
	case fit.Flat:
		a.Warn(api.WarnNotIdentifiable, "Every death rate fits these data equally well, because they never follow anybody from one census to the next. Add censuses, or give a known rate in fixed.")
	case fit.Independent && known.KnownArrival != nil:
		a.Warn(api.WarnNotIdentifiable, "Nobody is found although individuals arrive, so the death rate has only a lower bound. Check the fixed arrival rate, or count at shorter gaps.")
	case fit.Independent:
		a.Warn(api.WarnNotIdentifiable, "Each census looks independent of the one before, so the data show the equilibrium but only lower bounds of the rates. Count at shorter gaps, or give a known rate in fixed.")
	case noArrivals && noDeaths:
		a.Warn(api.WarnBoundary, "Nothing changes, so both rates are estimated as 0 and have no standard errors. Use their upper bounds; a longer survey would lower them.")
	case noDeaths && a.survey.data.Tracked:
		a.Warn(api.WarnBoundary, "Nobody died, so the death rate is estimated as 0 and has no standard error. Use its upper bound; and if the table lists dead individuals, remove those rows.")
	case noDeaths:
		a.Warn(api.WarnBoundary, "The counts are best explained with no deaths, so the death rate is estimated as 0 and has no standard error. Use its upper bound; and check that the counts are not running totals.")
	case noArrivals:
		a.Warn(api.WarnBoundary, "The data are best explained with no arrivals, so the arrival rate is estimated as 0 and has no standard error. Use its upper bound.")
	}
	a.warnOfWeakness()
	if fit.Split {
		a.Warn(warnMaxima, "Separate ranges of the death rate fit nearly equally well, and the intervals span them all. See the table profile; censuses at other gaps would tell them apart.")
	}
	if !fit.Converged {
		a.Warn(api.WarnNotConverged, "A search stopped before it had settled, so the estimates or their bounds may be inexact. Check the times and counts for extreme values.")
	}
	a.warnOfSmallSample()
}

func (a *analysis) warnOfWeakness() {
	mend := "More censuses or series would help, and tracking individuals would help most."
	if a.survey.data.Tracked {
		mend = "A longer survey or more individuals would help."
	}
	if a.fit.Flat || a.fit.Independent {
		return
	}
	if math.IsInf(a.fit.Death.Upper, 1) {
		a.Warn(warnUnbounded, "Complete turnover between censuses fits nearly as well, so the death rate has no upper bound. %s", mend)
	}
	if weak := a.WeakTerms(termArrival, termDeath); len(weak) > 0 {
		a.Warn(api.WarnWeaklyIdentified, "The standard error of %s is above half the estimate, so go by the interval. %s", family.List(weak), mend)
	}
}

// Below these numbers the intervals cover too seldom; docs/validation has the measurements.
const fewTransitions, fewEvents = 20, 10

func (a *analysis) fewGaps() bool {
	return !a.survey.data.Tracked && a.request.free() == 2 && a.Fit.N < fewTransitions
}

func (a *analysis) warnOfSmallSample() {
	switch {
	case a.fewGaps():
		a.Warn(api.WarnSmallSample, "With only %s, the intervals may be too narrow. About %d would mend that, and so would tracking individuals.",
			family.Count(a.Fit.N, "gap between censuses", "gaps between censuses"), fewTransitions)
	case math.Round(a.fit.Events) < fewEvents && !a.fit.OnEdge:
		a.Warn(api.WarnSmallSample, "A rate rests on only about %s, so the intervals may be too narrow. About %d would mend that.",
			family.Count(max(1, int(math.Round(a.fit.Events))), "arrival or death", "arrivals or deaths"), fewEvents)
	}
}

// serialLevel is the confidence needed to call residuals correlated, and leastSerial the size that matters.
const serialLevel, leastSerial = 0.999, 0.1

// checkResiduals tests the model against the scatter and the order of its residuals.
func (a *analysis) checkResiduals(ctx context.Context) error {
	if len(a.survey.ends) == 0 {
		return nil
	}
	residuals, err := immdeathfit.Check(ctx, &a.survey.data, a.process, a.survey.follows)
	if err != nil {
		return err
	}
	residuals.Degrees -= float64(a.request.free())
	dispersion := residuals.Dispersion()
	if a.Fit.N < leastForSandwich {
		residuals.Autocorrelation = math.NaN()
	}
	a.Fit.Extra.Set("dispersion", dispersion)
	a.Fit.Extra.Set("residual_autocorrelation", residuals.Autocorrelation)
	if residuals.Overdispersed() && !a.Warned(api.WarnImpossibleData) {
		a.misfit = true
		a.Warn(api.WarnOverdispersed, "The data vary %s times as much as the model allows. %s", family.Round(dispersion), a.dispersionAdvice(dispersion))
	}
	if r := residuals.Autocorrelation; math.Abs(r) > leastSerial && math.Abs(residuals.Serial) > prob.Z(serialLevel) {
		a.misfit = true
		a.Warn(warnAutocorrelated, "Successive residuals are correlated (%s), which the model does not allow, so the rates may be far out. "+
			"Look in the table fitted for a trend, a season or counting errors, and check that the counts are not scaled.", family.Round(r))
	}
	return nil
}

func (a *analysis) dispersionAdvice(dispersion float64) string {
	switch {
	case a.fit == nil:
		return "The given rates may be wrong, or arrivals may come in groups; a forecast will be too narrow."
	case a.Fit.N < leastForSandwich:
		return "The rates may differ between gaps: take the intervals to be about " + family.Round(math.Sqrt(dispersion)) + " times as wide."
	case a.survey.data.Tracked:
		return "The intervals and any forecast are too narrow: use robust_std_error."
	default:
		return "The intervals and any forecast are too narrow: use robust_std_error. Extra variation also passes for turnover, so both rates may be too high."
	}
}
