package stagesfit

import (
	"context"
	"math"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
)

// hiddenFit is the maximum of eq. 4.19, and what its intervals need.
type hiddenFit struct {
	*optimizer
	survey *stages.Survey
	rule   covarianceRule
	best   point
	// visited holds points from which profiles may start, best first.
	visited []candidate
	// genericInverse and bestInverse invert the information at a point with nothing special
	// about it, and at the maximum.
	genericInverse, bestInverse *pseudoinverse
	generic                     vector
	counts                      prob.Pearson
	// means and changes have an item for each history.
	means, changes []float64
}

// HiddenSeeds fits a survey by the likelihood of its plants alone (section 4).
// Fixed may hold stages.HiddenTerms, the terms of the season, and the seed terms
// whose Product has its other factors fixed.
func HiddenSeeds(ctx context.Context, survey *stages.Survey, options Options) (*Fit, error) {
	options.Fixed = WithProducts(options.Fixed)
	h, err := maximumLikelihood(ctx, survey, &options)
	if err != nil {
		return nil, err
	}
	fit := newFit(&options, h.populations)
	fit.N, fit.Years, fit.Converged = h.terms, h.years(), h.best.converged
	h.rule = newCovarianceRule(&options, fit)
	generic, best := h.information(&h.generic), h.information(&h.best.at)
	h.genericInverse, h.bestInverse = invert(&generic, h.free), invert(&best, h.free)
	fit.Rank = h.genericInverse.rank
	h.checkResiduals(fit)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	season := fitSeason(survey, &options, fit)
	h.addTerms(fit, &options, &season.matures)
	addSeedTerms(fit, options.Fixed)
	fit.Values = h.values(fit, season.terms)
	return fit, ctx.Err()
}

func maximumLikelihood(ctx context.Context, survey *stages.Survey, options *Options) (*hiddenFit, error) {
	shared, err := newHistories(ctx, survey)
	if err != nil {
		return nil, err
	}
	if shared.terms == 0 {
		return nil, ErrNoRosettes
	}
	o, start := newOptimizer(ctx, shared, options)
	h := &hiddenFit{optimizer: o, survey: survey, generic: start}
	h.best, h.visited = o.globalMaximum(start)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if !h.best.feasible() {
		return nil, ErrImpossible
	}
	return h, nil
}

// newOptimizer sets the box, and returns a point in it with no special property.
func newOptimizer(ctx context.Context, shared *histories, options *Options) (*optimizer, vector) {
	fixed, years := options.Fixed, shared.years()
	// Up to three years, Theorem 4.2 leaves each year its own baseline, unless
	// what is fixed ties them together.
	freeBaselines := years < 3 || (years == 3 && !fixed.Has(stages.OldSeedSurvival))
	for _, term := range stages.HiddenTerms[firstBaseline:] {
		freeBaselines = freeBaselines && !fixed.Has(term)
	}
	o := &optimizer{ctx: ctx, likelihood: newLikelihood(shared, freeBaselines)}
	o.upper = vector{1 - fixed[stages.OldSeedGermination], MaxBankRatio, inf, inf, inf, inf}
	if fixed.Has(stages.OldSeedGermination, stages.NewSeedGermination) {
		fresh := fixed[stages.NewSeedGermination]
		o.upper[ratio] = min(MaxBankRatio, (1-fresh)*fixed[stages.OldSeedGermination]/fresh)
	}
	start := vector{survival: 0.7183 * o.upper[survival], ratio: 0.3142 * min(1, o.upper[ratio])}
	for i, term := range stages.HiddenTerms {
		o.free[i] = !fixed.Has(term) && o.upper[i] > 0
		if !o.free[i] {
			start[i] = fixed[term]
		}
		if options.Unconstrained && i >= perPlant {
			o.lower[i] = -inf
		}
	}
	if options.Unconstrained && !freeBaselines {
		o.lower[initialOld], o.lower[initialNew] = -o.initialLimit(), -o.initialLimit()
	}
	return o, o.guess(start)
}

// initialLimit stands for an infinite initial term. As a nears k, bσ and b′τ can
// diverge with opposite signs unless one of them is held at 0.
func (o *optimizer) initialLimit() float64 { return 2e3 * max(o.meanRosettes, 1) }

// checkResiduals records the fitted means, the likelihood and the tests of fit.
func (h *hiddenFit) checkResiduals(fit *Fit) {
	h.means, h.changes = make([]float64, len(h.all)), make([]float64, len(h.all))
	h.linearise(&h.best.at, &vector{}, h.means, h.changes)
	fit.expected, fit.LogLikelihood = make([]float64, len(h.ofRow)), 0
	h.counts.Degrees = -float64(fit.Rank)
	years, populations, population := yearTest{}, make(populationTest, h.survey.Populations()), 0
	for row, index := range h.ofRow {
		if row%65536 == 0 && h.ctx.Err() != nil {
			return
		}
		if row == h.survey.Starts[population+1] {
			population++
		}
		if index < 0 {
			fit.expected[row] = nan
			continue
		}
		mean, rosettes := max(h.means[index], 0), h.survey.Rosettes[row]
		fit.expected[row] = mean
		fit.MeanAtZero = fit.MeanAtZero || h.means[index] < 0
		fit.LogLikelihood += prob.PoissonLog(rosettes, mean)
		h.counts.Add(rosettes-mean, mean)
		years.record(h.survey.Year[row], rosettes-mean)
		populations.record(population, (rosettes-mean)/math.Sqrt(max(mean, 1)))
	}
	fit.Dispersion, fit.YearEffects, fit.PopulationEffects = h.counts.Dispersion(), years.rejects(), populations.rejects()
	fit.Overdispersed[Rosettes] = h.counts.Overdispersed()
}

// values returns the fitted model, if the survey determines one.
func (h *hiddenFit) values(fit *Fit, seasonTerms []stages.Term) stages.Values {
	if h.freeBaselines || !fit.inRange(seasonTerms...) {
		return nil
	}
	at, values := h.best.at, stages.Values{}
	// At a = k every split of the first year's rosettes gives the same model.
	pooled := at[survival] == at[ratio] && fit.inRange(stages.Baseline0) &&
		!fit.inRange(stages.InitialOldRosettes, stages.InitialNewRosettes)
	for i, term := range stages.HiddenTerms {
		switch {
		case pooled && i >= initialOld:
			values[stages.Baseline0] = fit.Terms[stages.Baseline0].Value
		case at[i] >= 0 && (fit.inRange(term) || fit.Terms[term].Status == Unbounded):
			values[term] = at[i]
		default:
			return nil
		}
	}
	for _, term := range seasonTerms {
		values[term] = fit.Terms[term].Value
	}
	return values
}
