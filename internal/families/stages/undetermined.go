package stages

import (
	"fmt"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
)

// undetermined gives a sentence for each reason why terms have no estimate.
func (f findings) undetermined() (said []string) {
	left := f.withStatus(stagesfit.Unidentified)
	explain := func(test func(stages.Term) bool, format string, args ...any) {
		taken := termsWhere(func(t stages.Term) bool { return slices.Contains(left, t) && test(t) })
		left = slices.DeleteFunc(left, test)
		if len(taken) > 0 {
			said = append(said, fmt.Sprintf(format, append([]any{list(taken)}, args...)...))
		}
	}
	if f.survey.Vernalized == nil {
		explain(func(t stages.Term) bool { return t == stages.WinterSurvival || t == stages.Maturation },
			"Telling %s apart needs a count after winter (vernalized); rosette_to_mature is their product.")
	}
	// The summary quotes the first reason, and this one matters least.
	split := said
	said = nil
	explain(func(t stages.Term) bool { return t >= stages.WinterSurvival }, "No plants were counted at the stage that would show %s.")
	if f.Method == methodHidden {
		for needed := f.fit.Years + 1; needed <= 4; needed++ {
			explain(func(t stages.Term) bool { return f.yearsNeeded(t) == needed },
				"It takes %[2]s for %[1]s: %[3]d in a row, where the longest record has %[4]d.",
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
	return append(said, split...)
}

// undeterminedSeverity is a note if all that is unknown is how c·d divides, which no other term depends on.
func (f findings) undeterminedSeverity() api.Severity {
	others := f.where(func(t stages.Term, e stagesfit.TermFit) bool {
		return t != stages.WinterSurvival && t != stages.Maturation &&
			(e.Status == stagesfit.Unidentified || e.Status == stagesfit.Flat || e.Status == stagesfit.Meaningless)
	})
	if len(others) == 0 {
		return api.Note
	}
	return api.Caution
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
