package stagesfit

import (
	"context"
	"slices"

	"progeny/internal/models/stages"
	"progeny/internal/work/progress"
)

// completeFit holds the conditional least squares of section 3.
type completeFit struct {
	*Fit
	ctx     context.Context
	survey  *stages.Survey
	options *Options
	rule    covarianceRule
	// The coefficients of these are (a, a′), (b, b′), (m, u) and (δ², ρ²).
	survival, germination, seedRain, seedVariance *regression
	season                                        season
}

// Complete fits a survey that counts seeds too. Each step of the life cycle uses
// every pair of counts that the survey has for it, since the process is Markov.
// Fixed may hold stages.SeedTerms, the two variances and the terms of the season.
func Complete(ctx context.Context, survey *stages.Survey, options Options) (*Fit, error) {
	c := &completeFit{Fit: newFit(&options, survey.Populations()), ctx: ctx, survey: survey, options: &options}
	c.rule = newCovarianceRule(&options, c.Fit)
	steps := []func(){
		c.fitFates, c.fitSeedRain,
		func() { c.addFate(c.survival, OldSeeds) }, func() { c.addFate(c.germination, Rosettes) },
		c.addSeedRain, c.addVariances, c.addInitialSeeds,
		func() { c.season = fitSeason(survey, &options, c.Fit) },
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
	c.survival = newRegression(stages.OldSeedSurvival, stages.NewSeedBurial, fixed,
		observe(c.ctx, s, s.OldSeeds, 1, s.OldSeeds, s.NewSeeds))
	c.germination = newRegression(stages.OldSeedGermination, stages.NewSeedGermination, fixed,
		observe(c.ctx, s, s.Rosettes, 0, s.OldSeeds, s.NewSeeds))
	if c.options.Unconstrained {
		c.survival.solve(-inf)
		c.germination.solve(-inf)
	} else {
		solveFates(c.survival, c.germination)
	}
}

func (c *completeFit) fitSeedRain() {
	s, fixed := c.survey, c.options.Fixed
	c.seedRain = newRegression(stages.Fecundity, stages.Immigration, fixed, observe(c.ctx, s, s.NewSeeds, 1, s.Mature, nil))
	c.seedRain.solve(c.lowest())
	c.seedVariance = newRegression(stages.FecundityVariance, stages.ImmigrationVariance, fixed, c.seedRain.squaredResiduals)
	c.seedVariance.solve(c.lowest())
}

func (c *completeFit) lowest() float64 {
	if c.options.Unconstrained {
		return -inf
	}
	return 0
}

func (c *completeFit) checkResiduals() {
	for _, r := range [...]*regression{c.survival, c.germination, c.seedRain} {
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
	c.N = c.germination.n
	c.Years = c.survey.LongestUnbroken()
	terms := slices.Concat(stages.SeedTerms[:], c.season.terms)
	if !c.inRange(terms...) {
		return
	}
	values := stages.Values{}
	for _, term := range terms {
		values[term] = c.Terms[term].Value
	}
	for _, pair := range stages.Fates {
		if values[pair[0]]+values[pair[1]] > 1+1e-12 {
			return
		}
	}
	for i, term := range c.seedVariance.terms {
		// The model has no distribution with a variance below its mean, so that is left as Poisson.
		if mean, variance := c.seedRain.coefficients[i], c.Terms[term].Value; mean > 0 && variance > mean {
			values[term] = variance
		}
	}
	c.Values = values
	model := stages.NewModel(values)
	c.score(c.ctx, &model, c.survey)
}
