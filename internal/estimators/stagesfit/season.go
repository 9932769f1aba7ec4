package stagesfit

import (
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/solve"
)

// proportion is the estimated chance of passing from one stage to a later one.
type proportion struct {
	TermFit
	influence influence
	trials    float64
	counts    prob.Pearson
}

// season is what a survey says of a rosette's fate within its year.
type season struct {
	// matures is the chance that a rosette becomes a mature plant.
	matures proportion
	// terms are those that stand for the season in a model.
	terms []stages.Term
}

// fitSeason adds c, d and c·d to the fit, by eq. A.3. It uses every row that has
// both counts of a step, since these do not depend on the past.
func fitSeason(survey *stages.Survey, options *Options, fit *Fit) season {
	rule := newCovarianceRule(options, fit)
	step := func(term stages.Term, stage Stage, from, to []float64) proportion {
		result := proportion{TermFit: withoutError(options.Fixed[term], Fixed)}
		if !options.Fixed.Has(term) {
			result = fitProportion(survey, from, to, rule)
		}
		fit.Terms[term] = result.TermFit
		fit.Overdispersed[stage] = fit.Overdispersed[stage] || result.counts.Overdispersed()
		return result
	}
	fit.Terms[stages.WinterSurvival], fit.Terms[stages.Maturation] = unidentified(), unidentified()
	if survey.Vernalized != nil || options.Fixed.Has(stages.WinterSurvival, stages.Maturation) {
		winter := step(stages.WinterSurvival, Vernalized, survey.Rosettes, survey.Vernalized)
		maturation := step(stages.Maturation, Mature, survey.Vernalized, survey.Mature)
		known := winter.Status == Fixed || maturation.Status == Fixed
		overruled := options.Fixed.Has(stages.RosetteToMature) && !known
		if !math.IsNaN(winter.Value*maturation.Value) && !overruled && (known || everyWinterCounted(survey)) {
			both := product(winter, maturation, rule)
			fit.Terms[stages.RosetteToMature] = both.TermFit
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

func fitProportion(survey *stages.Survey, from, to []float64, rule covarianceRule) proportion {
	var trials, successes float64
	for row := range from {
		if !math.IsNaN(from[row] + to[row]) {
			trials += from[row]
			successes += to[row]
		}
	}
	if trials == 0 {
		return proportion{TermFit: unidentified()}
	}
	p := successes / trials
	result := proportion{influence: make(influence, survey.Populations()), trials: trials, counts: prob.Pearson{Degrees: -1}}
	for population := range result.influence {
		for row := survey.Starts[population]; row < survey.Starts[population+1]; row++ {
			if residual, variance := to[row]-p*from[row], from[row]*p*(1-p); !math.IsNaN(residual) {
				result.influence.record(population, 1/trials, residual, variance)
				result.counts.Add(residual, variance)
			}
		}
	}
	result.TermFit = binomialEstimate(p, trials, rule.uncertainty(result.influence, result.counts, false), rule.level)
	return result
}

// product is c·d. The two steps are independent under the model (Proposition 3.1).
func product(winter, maturation proportion, rule covarianceRule) proportion {
	p := winter.Value * maturation.Value
	both := proportion{TermFit: withoutError(p, Fixed), trials: winter.trials}
	both.influence = make(influence, max(len(winter.influence), len(maturation.influence)))
	both.influence.add(maturation.Value, winter.influence)
	both.influence.add(winter.Value, maturation.influence)
	switch {
	case winter.Status == Fixed && maturation.Status == Fixed:
	case winter.Status == Fixed:
		both.TermFit = maturation.times(winter.Value)
	case maturation.Status == Fixed:
		both.TermFit = winter.times(maturation.Value)
	default:
		both.counts = mostDispersed(winter.counts, maturation.counts)
		if model, _, _ := both.influence.variances(); model > 0 {
			both.trials = p * (1 - p) / model
		}
		both.TermFit = binomialEstimate(p, both.trials, rule.uncertainty(both.influence, both.counts, false), rule.level)
	}
	return both
}

// binomialEstimate gives a binomial proportion its likelihood interval, or at 0 and 1 the
// exact one of Clopper and Pearson (1934).
func binomialEstimate(p, trials float64, m uncertainty, level float64) TermFit {
	if p == 0 || p == 1 {
		tail, _ := prob.Tails(level)
		width := -math.Expm1(math.Log(tail) / trials)
		return TermFit{Estimate: inference.Point(p).WithInterval(inference.Exact, max(p-width, 0), min(p+width, 1)), Status: AtBound}
	}
	deficit := func(q float64) float64 { return trials * (prob.Deviance(p, q) + prob.Deviance(1-p, 1-q)) }
	guess, cutoff := prob.Z(level)*math.Sqrt(m.variance), m.inflation*prob.ProfileDrop(level)
	lower, upper := solve.ProfileBound(deficit, p, 0, guess, cutoff), solve.ProfileBound(deficit, p, 1, guess, cutoff)
	estimate := inference.Point(p).WithError(m.stdError).WithInterval(inference.Profile, lower, upper)
	return TermFit{Estimate: estimate, FewClusters: m.fewClusters}
}
