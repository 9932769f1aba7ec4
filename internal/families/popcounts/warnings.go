package popcounts

import (
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/popcountsfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/popcounts"
)

// warn gives the weightier cautions first, since the summary quotes one.
func (r *reporter) warn() {
	r.warnOfZeros()
	if r.now <= r.threshold && r.now > 0 {
		r.Warn(warnAtThreshold, "The population, at %s, is already at or under the threshold of %s. Give a lower threshold, in the units of the counts.",
			family.Round(r.now), family.Round(r.threshold))
	}
	if r.given == nil {
		r.warnOfGap()
		r.warnOfSeasons()
		r.warnOfOutlier()
		r.warnOfModel()
		r.warnOfShrinkage()
		r.warnOfBoundary()
		r.warnOfLength()
	} else {
		r.WarnIgnored(family.NothingFitted, "method")
	}
	if math.IsInf(r.result.LogLikelihood, -1) {
		r.Warn(api.WarnImpossibleData, "These parameters cannot give these counts, since a rate of 0 forbids one of the changes. Raise that rate.")
	}
	if r.birthDeath {
		r.WarnFewDraws("draws", r.draws)
	}
	r.criterion.Warn(r.Report)
	r.WarnRows(r.frame, api.WarnRowsSkipped, r.empty, "Rows with no count were taken as times with no survey.")
}

func (r *reporter) warnOfZeros() {
	r.WarnRows(r.frame, warnZeros, r.replaced, "Zeros were read as too few to see. Each was taken as %s, half the smallest count, "+
		"and the variances depend on that choice. If a zero means that there was no survey, leave its cell empty.", family.Round(r.standIn))
	if 3*len(r.replaced) > r.Len() {
		r.Warnings[len(r.Warnings)-1].Severity = api.Serious
	}
	if len(r.replaced) > 0 && r.sent[r.Len()-1] == 0 {
		r.WarnRows(r.frame, warnEndsAtZero, r.rows[r.Len()-1:], "The last count is 0, so the population may be gone already, though the fit takes it "+
			`to be too few to see. If it is gone, use the method "birth-death"; if there was no survey, leave the cell empty.`)
	}
	why := "Zeros before the first sighting were left out."
	if r.birthDeath {
		why = "Zeros before a later sighting were left out, as too few to see. A birth-death process cannot come back from 0."
	}
	r.WarnRows(r.frame, warnZeros, r.skipped, "%s The fit says nothing of those times.", why)
}

// warnOfOutlier compares the largest residual with the rest, less the second largest, since one wrong count spoils two changes.
func (r *reporter) warnOfOutlier() {
	const fewestCounts, farOut = 10, 6
	if r.warnOfCode() || r.Len() < fewestCounts || r.result.Noiseless {
		return
	}
	squares := make([]float64, r.Len()-1)
	for i := range squares {
		squares[i] = r.residuals[i+1] * r.residuals[i+1]
	}
	sorted, rest := slices.Sorted(slices.Values(squares)), 0.0
	for _, square := range sorted[:len(sorted)-2] {
		rest += square / float64(len(sorted)-2)
	}
	at := 1 + slices.IndexFunc(squares, func(square float64) bool { return square > farOut*farOut*rest })
	if at > 0 && r.sent[at] > 0 && r.sent[at-1] > 0 {
		r.WarnRows(r.frame, warnOutlier, r.rows[at:at+1], "The change to %s at %s is far beyond the others, and sways the variances and the risk. "+
			"Check it. If it is a real catastrophe or boom, these models do not describe it well.", family.Round(r.sent[at]), r.axis.Format(r.times[at]))
	}
}

func (r *reporter) warnOfModel() {
	const leastWeight, mostTurnover = 0.02, 3
	weight := r.result.Weight(r.method)
	switch m, _ := r.result.Model.(model.BirthDeath); {
	case min(m.Birth, m.Death)*r.TypicalGap() > mostTurnover:
		r.Warn(warnDoubted, "The counts vary more than chance births and deaths are likely to explain. Each individual would be replaced %s times between counts, "+
			`so the rates probably stand in for good and bad years or errors of counting. Unless lives are that short, use the method "average".`,
			family.Round(min(m.Birth, m.Death)*r.TypicalGap()))
	case weight < leastWeight && r.method == popcountsfit.Gompertz:
		r.WarnAs(api.Serious, warnDoubted, "The counts show a trend and no return to a level, which gompertz assumes, so its forecast and risk may be far out. "+
			`Use the method "average".`)
	case weight < leastWeight && !r.result.Noiseless:
		r.Warn(warnDoubted, `Other models fit these counts far better than %s. Its weight in the table models is %s; the method "average" allows for that.`,
			r.method, family.Percent(weight))
	}
	if m, _ := r.result.Model.(model.LogLinear); m.Displaced && r.method == popcountsfit.Gompertz {
		r.Warn(warnDisplaced, "The series begins far from its level, so the likelihood is conditional on the first count, and not the stationary one.")
		if capacity := r.result.Capacity.Value; capacity < slices.Min(r.Counts)/2 || capacity > 2*slices.Max(r.Counts) {
			r.Warn(api.WarnWeaklyIdentified, "The carrying capacity lies far outside the counts, which have not levelled off. "+
				`Do not rely on it; the method "average" allows for a lasting trend.`)
		}
	}
	if r.result.SecondPeak {
		r.Warn(warnMaxima, "Quite different parameters fit nearly as well as the estimates. The intervals, the forecast and the risk allow for them.")
	}
}

// warnOfShrinkage speaks up when the average takes over a quarter of a marked fall for chance, since that understates the risk.
func (r *reporter) warnOfShrinkage() {
	plain := r.result.PlainGrowth
	marked := plain.Value < -plain.StdError && plain.Value*r.Span() < -math.Ln2
	if r.method == popcountsfit.Average && marked && r.result.Growth.Value > 0.75*plain.Value {
		r.Warn(api.WarnPriorDominated, "The counts changed by %s each %s from first to last, but are so noisy that the average takes much of that for chance. "+
			`If the decline has a known cause, the method "observation-error" gives the trend and the risk without shrinking them.`, change(plain.Value), r.unit)
	}
}

func (r *reporter) warnOfBoundary() {
	const allowed = " The intervals, the forecast and the risk allow for larger values."
	switch fit := r.result; {
	case fit.Noiseless:
		r.Warn(api.WarnBoundary, "The counts show no variation at all about their trend, so the forecast and the risk are too sure. "+
			"Check that they are counts, and not one value carried forward or interpolated.")
	case fit.ProcessVariance.Value == 0:
		r.Warn(api.WarnBoundary, "The process variance is estimated at 0, with all the scatter put down to counting."+allowed)
	case fit.ObservationVariance.Value == 0 && r.method != popcountsfit.Average:
		r.WarnAs(api.Note, api.WarnBoundary, "The observation variance is estimated at 0."+allowed)
	case fit.Birth.Value == 0 || fit.Death.Value == 0:
		r.Warn(api.WarnBoundary, "The birth or the death rate is estimated at 0, since the counts change so smoothly."+allowed)
	}
}

func (r *reporter) warnOfLength() {
	const fewestCounts, farthest = 10, 2
	if r.Len() < fewestCounts {
		r.Warn(api.WarnSmallSample, "%d counts say little about good and bad years. Ten or more are usually advised for a viability analysis.", r.Len())
	}
	switch reach := farthest * r.Span(); {
	case float64(r.options.Horizon) > reach:
		r.Warn(warnHorizon, "The horizon of %s is far beyond the %s that the counts cover. The forecast assumes that nothing changes; prefer a shorter horizon.",
			r.duration(float64(r.options.Horizon)), r.duration(r.Span()))
	case float64(r.steps) > reach:
		r.Warn(warnHorizon, "Criterion E's 100 years are far beyond the %s that the counts cover. Its risks assume that nothing changes in that time.",
			r.duration(r.Span()))
	}
}
