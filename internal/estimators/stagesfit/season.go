package stagesfit

import (
	"math"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/solve"
)

// share is the estimated chance of passing from one stage to a later one.
type share struct {
	Estimate
	spread spread
	trials float64
	counts prob.Pearson
}

// season is what a survey says of a rosette's fate within its year.
type season struct {
	// matures is the chance that a rosette becomes a mature plant.
	matures share
	// terms are those that stand for the season in a model.
	terms []stages.Term
}

// fitSeason adds c, d and c·d to the fit, by eq. A.3. It uses every row that has
// both counts of a step, since these do not depend on the past.
func fitSeason(survey *stages.Survey, options *Options, fit *Fit) season {
	rule := newErrorRule(options, fit)
	step := func(term stages.Term, stage Stage, from, to []float64) share {
		result := share{Estimate: bare(options.Fixed[term], Fixed)}
		if !options.Fixed.Has(term) {
			result = fitShare(survey, from, to, rule)
		}
		if fit.Terms[term] = result.Estimate; result.counts.Overdispersed() {
			fit.Overdispersed = append(fit.Overdispersed, stage)
		}
		return result
	}
	fit.Terms[stages.WinterSurvival], fit.Terms[stages.Maturation] = bare(nan, Unidentified), bare(nan, Unidentified)
	if survey.Vernalized != nil || options.Fixed.Has(stages.WinterSurvival, stages.Maturation) {
		winter := step(stages.WinterSurvival, Vernalized, survey.Rosettes, survey.Vernalized)
		spring := step(stages.Maturation, Mature, survey.Vernalized, survey.Mature)
		known := winter.Status == Fixed || spring.Status == Fixed
		overruled := options.Fixed.Has(stages.RosetteToMature) && !known
		if !math.IsNaN(winter.Value*spring.Value) && !overruled && (known || everyWinterCounted(survey)) {
			both := product(winter, spring, rule)
			fit.Terms[stages.RosetteToMature] = both.Estimate
			return season{both, []stages.Term{stages.WinterSurvival, stages.Maturation}}
		}
	}
	return season{step(stages.RosetteToMature, Mature, survey.Rosettes, survey.Mature), []stages.Term{stages.RosetteToMature}}
}

// everyWinterCounted reports that the product of the two steps wastes no row.
func everyWinterCounted(survey *stages.Survey) bool {
	for row, vernalized := range survey.Vernalized {
		if math.IsNaN(vernalized) && !math.IsNaN(survey.Rosettes[row]+survey.Mature[row]) {
			return false
		}
	}
	return true
}

func fitShare(survey *stages.Survey, from, to []float64, rule errorRule) share {
	var trials, successes float64
	for row := range from {
		if !math.IsNaN(from[row] + to[row]) {
			trials += from[row]
			successes += to[row]
		}
	}
	if trials == 0 {
		return share{Estimate: bare(nan, Unidentified)}
	}
	p := successes / trials
	result := share{spread: make(spread, survey.Populations()), trials: trials, counts: prob.Pearson{Degrees: -1}}
	for population := range result.spread {
		for row := survey.Starts[population]; row < survey.Starts[population+1]; row++ {
			if residual, variance := to[row]-p*from[row], from[row]*p*(1-p); !math.IsNaN(residual) {
				result.spread.record(population, 1/trials, residual, variance)
				result.counts.Add(residual, variance)
			}
		}
	}
	result.Estimate = proportion(p, trials, rule.margin(result.spread, result.counts, false), rule.level)
	return result
}

// product is c·d. The two steps are independent under the model (Proposition 3.1).
func product(winter, spring share, rule errorRule) share {
	p := winter.Value * spring.Value
	both := share{Estimate: bare(p, Fixed), spread: make(spread, max(len(winter.spread), len(spring.spread))), trials: winter.trials}
	both.spread.add(spring.Value, winter.spread)
	both.spread.add(winter.Value, spring.spread)
	switch {
	case winter.Status == Fixed && spring.Status == Fixed:
	case winter.Status == Fixed:
		both.Estimate = spring.times(winter.Value)
	case spring.Status == Fixed:
		both.Estimate = winter.times(spring.Value)
	default:
		if both.counts = winter.counts; spring.counts.Excess() > winter.counts.Excess() {
			both.counts = spring.counts
		}
		if model, _, _ := both.spread.variances(); model > 0 {
			both.trials = p * (1 - p) / model
		}
		both.Estimate = proportion(p, both.trials, rule.margin(both.spread, both.counts, false), rule.level)
	}
	return both
}

// proportion gives a binomial share its likelihood interval, or at 0 and 1 the
// exact one of Clopper and Pearson (1934).
func proportion(p, trials float64, m margin, level float64) Estimate {
	if p == 0 || p == 1 {
		tail, _ := prob.Tails(level)
		reach := -math.Expm1(math.Log(tail) / trials)
		return Estimate{Value: p, StdError: nan, Lower: max(p-reach, 0), Upper: min(p+reach, 1), Interval: Exact, Status: AtBound}
	}
	fall := func(q float64) float64 { return trials * (prob.Deviance(p, q) + prob.Deviance(1-p, 1-q)) }
	guess, drop := prob.Z(level)*math.Sqrt(m.variance), m.inflation*prob.ProfileDrop(level)
	return Estimate{
		Value: p, StdError: m.stdError, Interval: Profile, Thin: m.thin,
		Lower: solve.ProfileBound(fall, p, 0, guess, drop), Upper: solve.ProfileBound(fall, p, 1, guess, drop),
	}
}
