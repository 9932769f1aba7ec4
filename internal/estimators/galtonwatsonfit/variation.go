package galtonwatsonfit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
)

// The prior of a distribution's spread between years, given that some rate varies: 0 with the chance steadyChance, and
// else on a grid that is even in logarithms. A probability p has the SD spread × √(p(1 − p)), and a Poisson mean
// has a coefficient of variation of poissonSpread × spread.
const (
	steadyChance            = 0.2
	leastSpread, mostSpread = 0.02, 0.8
	spreads                 = 20
	poissonSpread           = 2.5
)

// variation is the hierarchical posterior of one distribution: each year's values
// are Dirichlet, or gamma, about their mean (Kendall 1998; Morris and Doak 2002, chapter 8).
type variation struct {
	dist    *galtonwatson.Distribution
	tallies []Conjugate
	// levels[0] has no spread. Their chances are given that some rate varies.
	levels []level
}

// level is one spread of the grid.
type level struct {
	// concentration is the Dirichlet's total weight, or the gamma's shape.
	concentration, chance float64
	// mean is the posterior of the mean over years.
	mean Conjugate
}

// newVariation also returns the log Bayes factor of the prior above against no spread.
func newVariation(dist *galtonwatson.Distribution, evidence Evidence, times []int) (variation, float64) {
	v := variation{dist: dist, tallies: tallyByTime(dist, evidence.Seen, times), levels: make([]level, 1+spreads)}
	logs := make([]float64, len(v.levels))
	for k := range v.levels {
		concentration, chance := math.Inf(1), steadyChance
		if k > 0 {
			spread := leastSpread * math.Pow(mostSpread/leastSpread, float64(k-1)/(spreads-1))
			concentration, chance = 1/(spread*spread)-1, (1-steadyChance)/spreads
			if dist.Form == galtonwatson.Poisson {
				concentration = 1 / (poissonSpread * poissonSpread * spread * spread)
			}
		}
		v.levels[k] = level{concentration: concentration, mean: v.meanGiven(concentration, evidence.Prior)}
		logs[k] = math.Log(chance) + v.logEvidence(v.levels[k], evidence.Prior)
	}
	total := floats.LogSumExp(logs)
	for k := range v.levels {
		v.levels[k].chance = math.Exp(logs[k] - total)
	}
	return v, total - logs[0] + math.Log(steadyChance)
}

// tallyByTime adds up each time's observations. Poisson broods that vary more within years
// than they should count for fewer, so that their noise does not pass for good and bad years.
func tallyByTime(dist *galtonwatson.Distribution, seen []Observation, times []int) []Conjugate {
	tallies, chiSquare, degrees := make([]Conjugate, len(times)), 0.0, 0.0
	for y, time := range times {
		own, tally := seen[firstAt(seen, time):firstAt(seen, time+1)], &tallies[y]
		tally.Alpha = make([]float64, len(dist.Outcomes))
		tally.update(dist, own)
		if dist.Form == galtonwatson.Poisson && tally.Alpha[0] > 0 {
			chiSquare, degrees = chiSquare+poissonChiSquare(own, tally.Alpha[0]/tally.Rate), degrees+tally.Rate-1
		}
	}
	for y := 0; degrees > 0 && chiSquare > degrees && y < len(tallies); y++ {
		tallies[y].Alpha[0] *= degrees / chiSquare
		tallies[y].Rate *= degrees / chiSquare
	}
	return tallies
}

// meanGiven weighs each year by the inverse of its design effect (Williams 1982). Without spread that is exact.
func (v *variation) meanGiven(concentration float64, prior Conjugate) Conjugate {
	mean, offspring, parents := prior.clone(), prior.Alpha[0], prior.Rate
	for _, tally := range v.tallies {
		offspring, parents = offspring+tally.Alpha[0], parents+tally.Rate
	}
	for _, tally := range v.tallies {
		effect := 1 + max(0, tally.weight(v.dist)-1)/(concentration+1)
		if v.dist.Form == galtonwatson.Poisson {
			effect = 1 + tally.Rate*offspring/parents/concentration
		}
		floats.AddScaled(mean.Alpha, 1/effect, tally.Alpha)
		mean.Rate += tally.Rate / effect
	}
	return mean
}

func logGamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}

// logEvidence returns the log marginal likelihood of a level, up to a constant: likelihood times
// prior over posterior, all at the posterior mean (Chib 1995).
func (v *variation) logEvidence(at level, prior Conjugate) float64 {
	weight, c, poisson := at.mean.weight(v.dist), at.concentration, v.dist.Form == galtonwatson.Poisson
	sum := -logGamma(weight)
	if poisson {
		sum = at.mean.Alpha[0]*(1-math.Log(weight)) - prior.Rate*at.mean.Alpha[0]/weight
	}
	for o, alpha := range at.mean.Alpha {
		mean := alpha / weight
		if mean < leastValue {
			continue
		}
		sum += logGamma(alpha) + (prior.Alpha[o]-alpha)*math.Log(mean)
		for _, tally := range v.tallies {
			switch count, expected := tally.Alpha[o], tally.Rate*mean; {
			case math.IsInf(c, 1):
				sum += count*math.Log(mean) - expected
			case poisson:
				sum += logGamma(c+count) - logGamma(c) + count*math.Log(mean/c) - (c+count)*math.Log1p(expected/c)
			case count > 0:
				sum += logGamma(c*mean+count) - logGamma(c*mean)
			}
		}
	}
	for y := 0; !poisson && !math.IsInf(c, 1) && y < len(v.tallies); y++ {
		sum += logGamma(c) - logGamma(c+v.tallies[y].weight(v.dist))
	}
	return sum
}

// inYear returns the posterior of one year's values, given their mean over years. It keeps its weights in space.
func (v *variation) inYear(year int, concentration float64, mean, space []float64) Conjugate {
	tally := v.tallies[year]
	if v.dist.Form == galtonwatson.Poisson {
		space[0] = concentration + tally.Alpha[0]
		return Conjugate{space, concentration/mean[0] + tally.Rate}
	}
	for o, count := range tally.Alpha {
		space[o] = count + concentration*mean[o]
	}
	return Conjugate{Alpha: space}
}

// draw writes the distribution's values in every year, of which each has so many.
func (v *variation) draw(stream *random.Stream, varies bool, values []float64, width int) {
	k := 0
	for u := stream.Open(); varies && k < spreads && u > v.levels[k].chance; k++ {
		u -= v.levels[k].chance
	}
	// The first year holds the mean, until it is itself drawn.
	v.levels[k].mean.draw(stream, v.dist, values)
	mean := v.dist.Of(values)
	var few [16]float64
	space := slices.Grow(few[:0], len(mean))[:len(mean)]
	for year := len(v.tallies) - 1; year >= 0; year-- {
		if k == 0 {
			copy(v.dist.Of(values[year*width:]), mean)
		} else {
			v.inYear(year, v.levels[k].concentration, mean, space).draw(stream, v.dist, values[year*width:])
		}
	}
}

// shrink writes the posterior mean of one year's values. varies is the chance that some rate does.
func (v *variation) shrink(year int, varies float64, own []float64) {
	mean, space := make([]float64, len(own)), make([]float64, len(own))
	clear(own)
	for k, at := range v.levels {
		at.mean.mean(v.dist, mean)
		chance := varies * at.chance
		if k == 0 {
			chance += 1 - varies
		} else {
			v.inYear(year, at.concentration, mean, space).mean(v.dist, mean)
		}
		floats.AddScaled(own, chance, mean)
	}
}
