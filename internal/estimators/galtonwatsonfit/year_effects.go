package galtonwatsonfit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
)

// The prior of the SD of log growth between years: half-Cauchy (Gelman 2006), on a grid that is even in logarithms.
const (
	effectScale             = 0.2
	leastEffect, mostEffect = 0.001, 5.0
	effectLevels            = 40
)

// yearEffects is the posterior of how good each year was for growth, by a normal model with random effects.
//
// Rates that are shrunk one by one lose part of their correlation, and a year that is bad for all of them would
// come out too mild. Growth is nearly linear in the rates, so each year's has a known sampling variance, and can
// be shrunk as one number. The year's rates are then moved, where they are least certain, until they give that growth.
type yearEffects struct {
	variations []variation
	// gradients holds ∂ log λ / ∂ value at the mean.
	gradients []float64
	// centres holds what each distribution adds to relative growth at the mean.
	centres []float64
	// observed is the log of each year's growth over the mean's, and noise its sampling variance.
	observed, noise []float64
	levels          []effectLevel
}

// effectLevel is one variance between years, with the normal posterior of the mean that goes with it.
type effectLevel struct{ variance, chance, mean, meanVariance float64 }

// newYearEffects also returns the log Bayes factor against equal years. It returns nil where λ has no gradient.
// shrunk holds each year's values in turn, which set its noise.
func newYearEffects(p *Posterior, variations []variation, shrunk []float64) (*yearEffects, float64) {
	central, width := p.AtMean(), len(p.Mean)
	years := len(shrunk) / width
	e := &yearEffects{variations: variations, gradients: p.gradients(central)}
	e.observed, e.noise = make([]float64, years), make([]float64, years)
	floats.Scale(1/central.Growth, e.gradients)
	for _, v := range variations {
		centre, _ := contribution(v.dist, p.Mean, e.gradients)
		e.centres = append(e.centres, centre)
	}
	for y := range years {
		about, noise := e.growth(y, shrunk[y*width:])
		observed := 1.0
		for l, v := range variations {
			if seen := v.tallies[y].weight(v.dist); seen > 0 {
				observed += floats.Dot(v.tallies[y].Alpha, v.dist.Of(e.gradients))/seen - e.centres[l]
			}
		}
		// A year's own frequencies may give no growth at all, so the logarithm goes on as a line below half the shrunk growth.
		from := max(observed, about/2)
		e.observed[y], e.noise[y] = math.Log(from)+observed/from-1, max(noise/(about*about), 1e-30)
	}
	logs, prior := make([]float64, effectLevels), 0.0
	for k := range logs {
		sd := leastEffect * math.Pow(mostEffect/leastEffect, float64(k)/(effectLevels-1))
		at, logEvidence := e.level(sd * sd)
		weight := sd / (1 + sd*sd/(effectScale*effectScale))
		e.levels, logs[k], prior = append(e.levels, at), logEvidence+math.Log(weight), prior+weight
	}
	total := floats.LogSumExp(logs)
	if math.IsNaN(total) || math.IsInf(total, 0) {
		return nil, 0
	}
	for k := range e.levels {
		e.levels[k].chance = math.Exp(logs[k] - total)
	}
	_, steady := e.level(0)
	return e, total - math.Log(prior) - steady
}

// growth returns a year's growth at these values over the mean's, and its sampling variance.
// Only the distributions with data in the year count.
func (e *yearEffects) growth(year int, values []float64) (relative, noise float64) {
	const least = 1e-9
	relative = 1
	for l, v := range e.variations {
		if seen := v.tallies[year].weight(v.dist); seen > 0 {
			mean, variance := contribution(v.dist, values, e.gradients)
			relative, noise = relative+mean-e.centres[l], noise+variance/seen
		}
	}
	return max(relative, least), noise
}

// level also returns the restricted log-likelihood of a variance between years (Gelman et al. 2013, eq. 5.21).
func (e *yearEffects) level(variance float64) (at effectLevel, logEvidence float64) {
	precision, sum := 0.0, 0.0
	for y, observed := range e.observed {
		precision, sum = precision+1/(variance+e.noise[y]), sum+observed/(variance+e.noise[y])
	}
	at = effectLevel{variance: variance, mean: sum / precision, meanVariance: 1 / precision}
	for y, observed := range e.observed {
		total := variance + e.noise[y]
		logEvidence -= (math.Log(total) + (observed-at.mean)*(observed-at.mean)/total) / 2
	}
	return at, logEvidence - math.Log(precision)/2
}

// draw moves each year's values to a draw of its effect.
func (e *yearEffects) draw(stream *random.Stream, values []float64) {
	k := 0
	for u := stream.Open(); k+1 < len(e.levels) && u > e.levels[k].chance; k++ {
		u -= e.levels[k].chance
	}
	at, effects := e.levels[k], make([]float64, len(e.observed))
	mean := at.mean + math.Sqrt(at.meanVariance)*stream.NormFloat64()
	for y, observed := range e.observed {
		kept := at.variance / (at.variance + e.noise[y])
		effects[y] = kept*(observed-mean) + math.Sqrt(kept*e.noise[y])*stream.NormFloat64()
	}
	e.impose(effects, values)
}

// shrink moves each year's values to the posterior mean of its effect. varies is the chance that the years differ.
func (e *yearEffects) shrink(varies float64, values []float64) {
	effects := make([]float64, len(e.observed))
	for _, at := range e.levels {
		for y, observed := range e.observed {
			effects[y] += varies * at.chance * at.variance / (at.variance + e.noise[y]) * (observed - at.mean)
		}
	}
	e.impose(effects, values)
}

// impose makes the years differ in log growth by these effects, which it overwrites, and keeps their mean growth.
// Each distribution with data in a year takes a part of the move in proportion to its sampling variance there.
func (e *yearEffects) impose(effects, values []float64) {
	width, top := len(e.gradients), floats.Max(effects)
	growth, noise := make([]float64, len(effects)), make([]float64, len(effects))
	for y, effect := range effects {
		growth[y], noise[y] = e.growth(y, values[y*width:])
		effects[y] = math.Exp(effect - top)
	}
	scale := floats.Sum(growth) / floats.Sum(effects)
	for y, effect := range effects {
		step := (scale*effect - growth[y]) / noise[y]
		for _, v := range e.variations {
			if seen := v.tallies[y].weight(v.dist); seen > 0 && noise[y] > 1e-30 {
				tilt(v.dist, values[y*width:], e.gradients, step/seen)
			}
		}
	}
}
