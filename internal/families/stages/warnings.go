package stages

import (
	"fmt"
	"math"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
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
		f.WarnAs(f.undeterminedSeverity(), api.WarnNotIdentifiable, "%s", strings.Join(said, " "))
	}
	f.warnOfWeakTerms()
	f.warnOfBounds()
	f.warnOfDispersion()
	if f.fit.YearEffects {
		f.Warn(warnYearEffects, "The populations share good and bad years, but the model has the same rates every year. The terms may be biased, and "+
			"even robust intervals are too narrow, since they take populations as independent. Compare observed with expected in the table fitted.")
	}
	f.warnOfPopulationEffects()
	f.warnOfSmallSample()
	if (f.survey.OldSeeds == nil) != (f.survey.NewSeeds == nil) {
		f.WarnAs(api.Note, api.WarnColumnIgnored, "Only one of old_seeds and new_seeds was counted, so it was not used. The method complete needs both.")
	}
}

// warnOfGiven says how badly given parameters fit the rosettes.
func warnOfGiven(report *family.Report, fit *stagesfit.Fit) {
	switch {
	case math.IsInf(fit.LogLikelihood, -1):
		report.Warn(api.WarnImpossibleData, "These parameters expect no rosettes in a year where some were counted, so the data are impossible under them and there is no log-likelihood.")
	case fit.Overdispersed[stagesfit.Rosettes]:
		report.Warn(api.WarnOverdispersed, "The rosettes stray from these parameters %s times as much as Poisson counts would. "+
			"The parameters may be wrong, or the seed crops uneven: compare observed with expected in the table fitted.", family.Round(fit.Dispersion))
	}
}

// where returns the fit's terms that pass a test.
func (f findings) where(test func(stages.Term, stagesfit.TermFit) bool) []stages.Term {
	return termsWhere(func(term stages.Term) bool {
		estimate, ok := f.fit.Terms[term]
		return ok && test(term, estimate)
	})
}

func (f findings) withStatus(status stagesfit.Status) []stages.Term {
	return f.where(func(_ stages.Term, e stagesfit.TermFit) bool { return e.Status == status })
}

// agreeing writes the terms, and then the verb that agrees with their number.
func agreeing(found []stages.Term, one, several string) string {
	if len(found) == 1 {
		return list(found) + " " + one
	}
	return list(found) + " " + several
}

func (f findings) warnOfWeakTerms() {
	weak := f.where(func(_ stages.Term, e stagesfit.TermFit) bool {
		// A chance seen to be 0 or 1 has an exact interval, and its own warning.
		return e.Weak() && !math.IsNaN(e.StdError) && e.Interval != inference.Exact
	})
	if len(weak) == 0 {
		return
	}
	f.Warn(api.WarnWeaklyIdentified, "The counts say little about %s. The standard error there is above half the estimate. "+
		"Report the interval, not the estimate. More populations or years would help, as would a term known from elsewhere (fixed).", list(weak))
}

func (f findings) warnOfBounds() {
	var said []string
	if bound := f.withStatus(stagesfit.AtBound); len(bound) > 0 {
		said = append(said, agreeing(bound, "is at the edge of its range", "are at the edge of their ranges")+
			". A standard error misleads there: use the interval.")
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
	outside := f.where(func(term stages.Term, e stagesfit.TermFit) bool {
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
	var counts []string
	for stage, role := range stageNames {
		if f.fit.Overdispersed[stage] {
			counts = append(counts, role)
		}
	}
	if len(counts) == 0 {
		return
	}
	message := fmt.Sprintf("The counts of %s vary more than the model allows", family.List(counts))
	rosettes := f.fit.Overdispersed[stagesfit.Rosettes]
	if rosettes {
		message += fmt.Sprintf(" (rosettes by a factor of %s)", family.Round(f.fit.Dispersion))
	}
	switch {
	case f.fit.Robust:
		message += ". The robust errors and the intervals allow for the extra spread."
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

func (f findings) warnOfPopulationEffects() {
	if !f.fit.PopulationEffects {
		return
	}
	message := "Some populations stay above the fit year after year and others below it, but the model gives all the same rates. " +
		"Where they differ in the seed that they receive, growth_factor comes out too high, and no interval allows for that. Fit unlike sites apart, with by."
	if f.Method == methodHidden {
		message += " Very uneven seed crops that linger in the bank leave the same pattern; counting the seeds would tell the two apart."
	}
	f.Warn(warnPopulationEffects, "%s", message)
}

func (f findings) warnOfSmallSample() {
	few := f.where(func(_ stages.Term, e stagesfit.TermFit) bool { return e.FewClusters })
	switch {
	case f.fit.Populations < stagesfit.RobustFrom:
		f.Warn(api.WarnSmallSample, "With %s, the intervals rest on the model's own assumptions and may cover less than they claim. Aim for %d or more.",
			family.Count(f.fit.Populations, "population", "populations"), stagesfit.RobustFrom)
	case len(few) > 0:
		f.Warn(api.WarnSmallSample, "A few populations carry most of the information on %s, so the uncertainty there is itself uncertain. "+
			"The intervals were widened for that; more populations would help.", list(few))
	}
}
