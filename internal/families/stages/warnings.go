package stages

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
	"progeny/internal/table"
)

// findings turns what a fit found into warnings.
type findings struct {
	*family.Report
	fit     *stagesfit.Fit
	survey  *survey
	options *stagesfit.Options
}

func (f findings) warn() {
	if !f.fit.Converged {
		f.Warn(api.WarnNotConverged, "The search did not settle, so the estimates may not be the best ones. Fix old_seed_survival or bank_ratio if you know them.")
	}
	if said := f.undetermined(); len(said) > 0 {
		f.Warn(api.WarnNotIdentifiable, "%s", strings.Join(said, " "))
	}
	f.warnOfWeakTerms()
	f.warnOfBounds()
	f.warnOfDispersion()
	if f.fit.YearEffects {
		f.Warn(warnYearEffects, "The populations share good and bad years, but the model has the same rates every year. The terms may be biased, and "+
			"even robust intervals are too narrow, since they take populations as independent. Compare observed with expected in the table fitted.")
	}
	f.warnOfSmallSample()
	if (f.survey.OldSeeds == nil) != (f.survey.NewSeeds == nil) {
		f.Warn(table.WarnOptionIgnored, "Only one of old_seeds and new_seeds was counted, so it was not used. The method complete needs both.")
	}
}

// where returns the fit's terms that pass a test.
func (f findings) where(test func(stages.Term, stagesfit.Estimate) bool) []stages.Term {
	return termsWhere(func(term stages.Term) bool {
		estimate, ok := f.fit.Terms[term]
		return ok && test(term, estimate)
	})
}

func (f findings) withStatus(status stagesfit.Status) []stages.Term {
	return f.where(func(_ stages.Term, e stagesfit.Estimate) bool { return e.Status == status })
}

func list(found []stages.Term) string { return family.List(names(found)) }

// agreeing writes the terms, and then the verb that agrees with their number.
func agreeing(found []stages.Term, one, several string) string {
	if len(found) == 1 {
		return list(found) + " " + one
	}
	return list(found) + " " + several
}

// undetermined gives a sentence for each reason why terms have no estimate.
func (f findings) undetermined() (said []string) {
	left := f.withStatus(stagesfit.Unidentified)
	explain := func(test func(stages.Term) bool, format string, args ...any) {
		taken := termsWhere(func(t stages.Term) bool { return slices.Contains(left, t) && test(t) })
		if left = slices.DeleteFunc(left, test); len(taken) > 0 {
			said = append(said, fmt.Sprintf(format, append([]any{list(taken)}, args...)...))
		}
	}
	if f.survey.Vernalized == nil {
		explain(func(t stages.Term) bool { return t == stages.WinterSurvival || t == stages.Maturation },
			"Telling %s apart needs a count after winter (vernalized); rosette_to_mature is their product.")
	}
	explain(func(t stages.Term) bool { return t >= stages.WinterSurvival }, "No plants were counted at the stage that would show %s.")
	if f.Method == methodHidden {
		for needed := f.fit.Years + 1; needed <= 4; needed++ {
			explain(func(t stages.Term) bool { return f.yearsNeeded(t) == needed }, "It takes %[2]s for %[1]s: %[3]d in a row, where the longest record has %[4]d.",
				family.Count(needed-f.fit.Years, "more year", "more years"), needed, f.fit.Years)
		}
		if a, k := f.fit.Terms[stages.OldSeedSurvival].Value, f.fit.Terms[stages.BankRatio].Value; math.Abs(a-k) < 1e-5 {
			explain(isInitial, "When old_seed_survival equals bank_ratio, no number of years can separate %s; baseline_0 is the first year's total.")
		}
	} else if f.fit.Years < 2 {
		explain(func(t stages.Term) bool {
			return t != stages.OldSeedGermination && t != stages.NewSeedGermination && !isInitial(t)
		},
			"It takes 1 more year of seed counts for %s.")
	}
	if !f.matureVaries() {
		explain(func(t stages.Term) bool { return !isInitial(t) || f.Method == methodHidden },
			"The number of mature plants never varies, so the counts cannot determine %s. Add populations with different numbers of mature plants.")
	}
	explain(func(stages.Term) bool { return true },
		"Too few counts are present, or they vary too little, to determine %s. Add populations or years, or give a term in fixed.")
	if flat := f.withStatus(stagesfit.Flat); len(flat) > 0 {
		said = append(said, fmt.Sprintf("At the values found for the other terms, many values of %s fit equally well, so only bounds are given.", list(flat)))
	}
	if meaningless := f.withStatus(stagesfit.Meaningless); len(meaningless) > 0 {
		said = append(said, fmt.Sprintf("With a negative rate there is no %s: leave constrained true to get one.", list(meaningless)))
	}
	return said
}

func isInitial(t stages.Term) bool {
	return t == stages.InitialOldRosettes || t == stages.InitialNewRosettes || t == stages.InitialOldSeeds || t == stages.InitialNewSeeds
}

// yearsNeeded is Theorem 4.2, less the year that a known a saves.
func (f findings) yearsNeeded(term stages.Term) int {
	fixed := f.options.Fixed
	switch {
	case term == stages.GrowthFactor && fixed.Has(stages.OldSeedSurvival, stages.BankRatio):
		return 2
	case fixed.Has(stages.OldSeedSurvival):
		return min(term.YearsNeeded(), 3)
	default:
		return term.YearsNeeded()
	}
}

// matureVaries reports whether the mature plants that had a year to seed differ at all.
func (f findings) matureVaries() bool {
	s, seen := f.survey, math.NaN()
	for population := range s.Populations() {
		for row := s.Starts[population]; row+1 < s.Starts[population+1]; row++ {
			if plants := s.Mature[row]; counted(plants) && s.Follows(row+1) {
				if counted(seen) && plants != seen {
					return true
				}
				seen = plants
			}
		}
	}
	return !counted(seen)
}

func (f findings) warnOfWeakTerms() {
	weak := f.where(func(_ stages.Term, e stagesfit.Estimate) bool {
		// A chance seen to be 0 or 1 has an exact interval, and its own warning.
		return e.Weak() && e.Interval != stagesfit.Exact
	})
	if len(weak) == 0 {
		return
	}
	f.Warn(api.WarnWeaklyIdentified, "The counts say little about %s, where the standard error is above half the estimate. "+
		"Report the interval, not the estimate. More populations or years would help, as would a term known from elsewhere (fixed).", list(weak))
}

func (f findings) warnOfBounds() {
	var said []string
	if bound := f.withStatus(stagesfit.AtBound); len(bound) > 0 {
		said = append(said, agreeing(bound, "is at the edge of its range", "are at the edge of their ranges")+
			", where a standard error misleads: use the interval.")
	}
	if unbounded := f.withStatus(stagesfit.Unbounded); len(unbounded) > 0 {
		said = append(said, agreeing(unbounded, "has", "have")+" no finite best value, so only bounds are given.")
	}
	if f.fit.Terms[stages.BankRatio].Status == stagesfit.Unbounded {
		said = append(said, fmt.Sprintf("The fit is best if no seed germinates in its first year; in parameters, a bank_ratio of %g stands for that.", stagesfit.MaxBankRatio))
	}
	if f.fit.MeanAtZero {
		said = append(said, "Negative terms bring some expected counts down to 0, which limits the fit; the standard errors do not allow for that.")
	}
	if len(said) > 0 {
		f.Warn(api.WarnBoundary, "%s", strings.Join(said, " "))
	}
	outside := f.where(func(term stages.Term, e stagesfit.Estimate) bool {
		return e.Value < 0 || (term.IsProbability() && e.Value > 1)
	})
	if len(outside) > 0 {
		mend := "Check the terms in fixed."
		if f.options.Unconstrained {
			mend = "Leave constrained true for a model that can be simulated."
		}
		f.Warn(warnOutOfRange, "%s outside the range that a plant could have. %s", agreeing(outside, "is", "are"), mend)
	}
}

var stageNames = [...]string{
	stagesfit.OldSeeds: roleOldSeeds, stagesfit.Rosettes: roleRosettes, stagesfit.Vernalized: roleVernalized, stagesfit.Mature: roleMature,
}

func (f findings) warnOfDispersion() {
	if len(f.fit.Overdispersed) == 0 {
		return
	}
	var counts []string
	for stage, role := range stageNames {
		if slices.Contains(f.fit.Overdispersed, stagesfit.Stage(stage)) {
			counts = append(counts, role)
		}
	}
	message := fmt.Sprintf("The counts of %s vary more than the model allows", family.List(counts))
	rosettes := slices.Contains(counts, roleRosettes)
	if rosettes {
		message += fmt.Sprintf(" (rosettes by a factor of %s)", family.Round(f.fit.Dispersion))
	}
	switch {
	case f.fit.Robust:
		message += ". The robust errors and the intervals allow for that."
	case f.options.Covariance == stagesfit.Automatic:
		message += fmt.Sprintf(". Under %d populations the errors are model-based, and so too small; the intervals were widened to allow for it.", stagesfit.RobustFrom)
	default:
		message += ". Model-based errors and intervals are then too small: set covariance to robust."
	}
	if rosettes && f.Method == methodHidden {
		message += " Where many seeds are buried, uneven seed crops also bias the terms (rosettes_per_plant upwards), and robust errors do not remove that bias."
	}
	f.Warn(api.WarnOverdispersed, "%s", message)
}

func (f findings) warnOfSmallSample() {
	thin := f.where(func(_ stages.Term, e stagesfit.Estimate) bool { return e.Thin })
	switch {
	case f.fit.Populations < stagesfit.RobustFrom:
		f.Warn(api.WarnSmallSample, "With %s, the intervals rest on the model's own assumptions and may cover less than they claim. Aim for %d or more.",
			family.Count(f.fit.Populations, "population", "populations"), stagesfit.RobustFrom)
	case len(thin) > 0:
		f.Warn(api.WarnSmallSample, "A few populations carry most of the information on %s, so the uncertainty there is itself uncertain. "+
			"The intervals were widened for that; more populations would help.", list(thin))
	}
}
