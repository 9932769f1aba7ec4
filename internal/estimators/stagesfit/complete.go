package stagesfit

import (
	"context"
	"math"

	"progeny/internal/models/stages"
	"progeny/internal/work/progress"
)

// completeFit holds the conditional least squares of section 3.
type completeFit struct {
	*Fit
	ctx     context.Context
	survey  *stages.Survey
	options *Options
	rule    errorRule
	// stay is (a, a′), sprout (b, b′), seed (m, u) and scatter (δ², ρ²).
	stay, sprout, seed, scatter *regression
	fate                        season
}

// Complete fits a survey that counts seeds too. Each step of the life cycle uses
// every pair of counts that the survey has for it, since the process is Markov.
// Fixed may hold stages.SeedTerms, the two variances and the terms of the season.
func Complete(ctx context.Context, survey *stages.Survey, options Options) (*Fit, error) {
	c := &completeFit{Fit: newFit(&options, survey.Populations()), ctx: ctx, survey: survey, options: &options}
	c.rule = newErrorRule(&options, c.Fit)
	steps := []func(){
		c.fitFates, c.fitSeedRain,
		func() { c.addFate(c.stay, OldSeeds) }, func() { c.addFate(c.sprout, Rosettes) },
		c.addSeedRain, c.addVariances, c.addInitialSeeds,
		func() { c.fate = fitSeason(survey, &options, c.Fit) },
		c.addGrowth, c.checkResiduals, c.addModel,
	}
	stage := progress.Begin(ctx, "fitting each stage", len(steps))
	for _, step := range steps {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		step()
		stage.Add(1)
	}
	return c.Fit, ctx.Err()
}

func (c *completeFit) fitFates() {
	s, fixed := c.survey, c.options.Fixed
	c.stay = newRegression([2]stages.Term{stages.OldSeedSurvival, stages.NewSeedBurial}, observe(c.ctx, s, s.OldSeeds, 1, s.OldSeeds, s.NewSeeds), fixed)
	c.sprout = newRegression([2]stages.Term{stages.OldSeedGermination, stages.NewSeedGermination}, observe(c.ctx, s, s.Rosettes, 0, s.OldSeeds, s.NewSeeds), fixed)
	if c.options.Unconstrained {
		c.stay.solve(-inf)
		c.sprout.solve(-inf)
	} else {
		solveFates(c.stay, c.sprout)
	}
}

func (c *completeFit) fitSeedRain() {
	s, fixed := c.survey, c.options.Fixed
	c.seed = newRegression([2]stages.Term{stages.Fecundity, stages.Immigration}, observe(c.ctx, s, s.NewSeeds, 1, s.Mature, nil), fixed)
	c.seed.solve(c.lowest())
	c.scatter = newRegression([2]stages.Term{stages.FecundityVariance, stages.ImmigrationVariance}, c.seed.squaredResiduals, fixed)
	c.scatter.solve(c.lowest())
}

func (c *completeFit) lowest() float64 {
	if c.options.Unconstrained {
		return -inf
	}
	return 0
}

func (c *completeFit) checkResiduals() {
	for _, r := range [...]*regression{c.stay, c.sprout, c.seed} {
		years, populations := yearTest{}, make(populationTest, c.Populations)
		for o := range r.observations {
			years.record(c.survey.Year[o.row], o.y-r.fitted(&o))
			populations.record(o.population, o.y-r.fitted(&o))
		}
		c.YearEffects = c.YearEffects || years.rejects()
		c.PopulationEffects = c.PopulationEffects || populations.rejects()
	}
}

// addModel records the fitted model, and eq. 4.19 at it.
func (c *completeFit) addModel() {
	c.N = c.sprout.n
	c.Years = c.survey.LongestUnbroken()
	terms := append(stages.SeedTerms[:len(stages.SeedTerms):len(stages.SeedTerms)], c.fate.terms...)
	if !c.inRange(terms...) {
		return
	}
	values := stages.Values{}
	for _, term := range terms {
		values[term] = c.Terms[term].Value
	}
	if math.Max(values[stages.OldSeedSurvival]+values[stages.OldSeedGermination], values[stages.NewSeedBurial]+values[stages.NewSeedGermination]) > 1+1e-12 {
		return
	}
	for i, term := range c.scatter.terms {
		// The model has no law with a variance below its mean, so that is left as Poisson.
		if mean, variance := c.seed.coefficients[i], c.Terms[term].Value; mean > 0 && variance > mean {
			values[term] = variance
		}
	}
	c.Values = values
	model := stages.NewModel(values)
	if logLikelihood, n := model.LogLikelihood(c.ctx, c.survey); n > 0 {
		c.LogLikelihood, c.N = logLikelihood, n
	}
}
