package stagesfit

import (
	"context"
	"math"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
)

// hiddenFit is the maximum of eq. 4.19, and what its intervals need.
type hiddenFit struct {
	*climber
	survey *stages.Survey
	rule   errorRule
	best   point
	// visited holds places from which profiles may start, best first.
	visited []place
	// anywhere and here invert the information at a point with nothing special
	// about it, and at the maximum.
	anywhere, here *inverse
	generic        vector
	counts         prob.Pearson
	// means and changes have an item for each history.
	means, changes []float64
}

// HiddenSeeds fits a survey by the likelihood of its plants alone (section 4).
// Fixed may hold stages.HiddenTerms, the terms of the season, and the seed terms
// that Unlocks allows.
func HiddenSeeds(ctx context.Context, survey *stages.Survey, options Options) (*Fit, error) {
	options.Fixed = WithProducts(options.Fixed)
	h, err := maximise(ctx, survey, &options)
	if err != nil {
		return nil, err
	}
	fit := newFit(&options, h.populations)
	fit.N, fit.Years, fit.Converged = h.terms, h.years(), h.best.converged
	h.rule = newErrorRule(&options, fit)
	h.measureInformation()
	fit.Rank = h.anywhere.rank
	h.checkResiduals(fit)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	fate := fitSeason(survey, &options, fit)
	h.addTerms(fit, &options, &fate.matures)
	unlock(fit, options.Fixed)
	fit.Values = h.values(fit, fate.terms)
	return fit, ctx.Err()
}

func maximise(ctx context.Context, survey *stages.Survey, options *Options) (*hiddenFit, error) {
	shared, err := newHistories(ctx, survey)
	if err != nil {
		return nil, err
	}
	if shared.terms == 0 {
		return nil, ErrNoRosettes
	}
	c, start := newClimber(ctx, shared, options)
	h := &hiddenFit{climber: c, survey: survey, generic: start}
	h.best, h.visited = c.search(start)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if !h.best.possible() {
		return nil, ErrImpossible
	}
	return h, nil
}

// newClimber sets the box, and returns a point in it with no special property.
func newClimber(ctx context.Context, shared *histories, options *Options) (*climber, vector) {
	fixed, years := options.Fixed, shared.years()
	// Up to three years, Theorem 4.2 leaves each year its own baseline, unless
	// what is fixed ties them together.
	freeBaselines := years < 3 || (years == 3 && !fixed.Has(stages.OldSeedSurvival))
	for _, term := range stages.HiddenTerms[firstBaseline:] {
		freeBaselines = freeBaselines && !fixed.Has(term)
	}
	c := &climber{ctx: ctx, likelihood: newLikelihood(shared, freeBaselines)}
	c.upper = vector{1 - fixed[stages.OldSeedGermination], MaxBankRatio, inf, inf, inf, inf}
	if fixed.Has(stages.OldSeedGermination, stages.NewSeedGermination) {
		fresh := fixed[stages.NewSeedGermination]
		c.upper[ratio] = min(MaxBankRatio, (1-fresh)*fixed[stages.OldSeedGermination]/fresh)
	}
	start := vector{survival: 0.7183 * c.upper[survival], ratio: 0.3142 * min(1, c.upper[ratio])}
	for i, term := range stages.HiddenTerms {
		if c.free[i] = !fixed.Has(term) && c.upper[i] > 0; !c.free[i] {
			start[i] = fixed[term]
		}
		if options.Unconstrained && i >= perPlant {
			c.lower[i] = -inf
		}
	}
	if options.Unconstrained && !freeBaselines {
		c.lower[initialOld], c.lower[initialNew] = -c.runaway(), -c.runaway()
	}
	return c, c.guess(start)
}

func (h *hiddenFit) measureInformation() {
	anywhere, here := h.information(&h.generic), h.information(&h.best.at)
	h.anywhere, h.here = invert(&anywhere, h.free), invert(&here, h.free)
}

// checkResiduals records the fitted means, the likelihood and the tests of fit.
func (h *hiddenFit) checkResiduals(fit *Fit) {
	h.means, h.changes = make([]float64, len(h.all)), make([]float64, len(h.all))
	h.linearise(&h.best.at, &vector{}, h.means, h.changes)
	fit.Expected, fit.LogLikelihood = make([]float64, len(h.ofRow)), 0
	h.counts.Degrees = -float64(fit.Rank)
	years, populations, population := yearTest{}, make(populationTest, h.survey.Populations()), 0
	for row, index := range h.ofRow {
		if row%65536 == 0 && h.ctx.Err() != nil {
			return
		}
		if row == h.survey.Starts[population+1] {
			population++
		}
		if fit.Expected[row] = nan; index < 0 {
			continue
		}
		mean, rosettes := max(h.means[index], 0), h.survey.Rosettes[row]
		fit.Expected[row] = mean
		fit.MeanAtZero = fit.MeanAtZero || h.means[index] < 0
		fit.LogLikelihood += prob.PoissonLog(rosettes, mean)
		h.counts.Add(rosettes-mean, mean)
		years.record(h.survey.Year[row], rosettes-mean)
		populations.record(population, (rosettes-mean)/math.Sqrt(max(mean, 1)))
	}
	fit.Dispersion, fit.YearEffects, fit.PopulationEffects = h.counts.Dispersion(), years.rejects(), populations.rejects()
	if h.counts.Overdispersed() {
		fit.Overdispersed = append(fit.Overdispersed, Rosettes)
	}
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
