package galtonwatsonfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/numeric/random"
)

// Years is the distribution of a process's values in each of several years. It is safe for concurrent use.
type Years struct {
	*Posterior
	// Times indexes the data's times, or the years that were given.
	Times []int
	// Varies is the probability that any rate differs between years.
	Varies float64

	variations []variation
	// effects is nil where λ has no gradient.
	effects *yearEffects
}

// NewYears fits the variation between the times of the data, or takes the years that were given.
func NewYears(ctx context.Context, posterior *Posterior) (*Years, error) {
	y := &Years{Posterior: posterior, Varies: 1}
	for year := range len(posterior.Yearly) / len(posterior.Mean) {
		y.Times = append(y.Times, year)
	}
	if posterior.Certain() {
		return y, nil
	}
	y.Times = posterior.Times()
	logOdds := 0.0
	for l := 0; l < len(y.Distributions) && ctx.Err() == nil; l++ {
		own, logBayesFactor := newVariation(&y.Distributions[l], y.Evidence[l], y.Times)
		y.variations, logOdds = append(y.variations, own), logOdds+logBayesFactor
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	// Equal years have half the prior. The rest is shared by rates that vary apart, and rates that vary together.
	y.Varies = 1 / (1 + math.Exp(-logOdds))
	effects, logTogether := newYearEffects(posterior, y.variations, y.Shrunk())
	if effects != nil {
		y.effects, y.Varies = effects, 1/(1+2/(math.Exp(logOdds)+math.Exp(logTogether)))
	}
	return y, ctx.Err()
}

// Times lists, in order, the times at which some individual was followed.
func (p *Posterior) Times() []int {
	var times []int
	for _, evidence := range p.Evidence {
		for _, seen := range evidence.Seen {
			if seen.Count > 0 && (len(times) == 0 || times[len(times)-1] != seen.Time) {
				times = append(times, seen.Time)
			}
		}
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// Width is the number of values in all the years.
func (y *Years) Width() int { return len(y.Times) * len(y.Mean) }

// Draw writes each year's values in turn, for the draw number i. stream is only space.
func (y *Years) Draw(stream *random.Stream, seed int64, i int, values []float64) {
	if y.Certain() {
		copy(values, y.Yearly)
		return
	}
	stream.Reset(seed, yearStream, int64(i))
	y.drawShares(stream, values)
	width, varies := len(y.Mean), stream.Open() < y.Varies
	for at := width; at < len(values); at += width {
		copy(values[at:], values[:1+len(y.SexRatios)])
	}
	for l := range y.variations {
		y.variations[l].draw(stream, varies, values, width)
	}
	if varies && y.effects != nil {
		y.effects.draw(stream, values)
	}
}

// Shrunk returns each year's values in turn, at their posterior means.
func (y *Years) Shrunk() []float64 {
	if y.Certain() {
		return y.Yearly
	}
	values := slices.Repeat(y.Mean, len(y.Times))
	for _, own := range y.variations {
		for year := range y.Times {
			own.shrink(year, y.Varies, own.dist.Of(values[year*len(y.Mean):]))
		}
	}
	if y.effects != nil {
		y.effects.shrink(y.Varies, values)
	}
	return values
}

// Observed returns each year's values in turn, at the frequencies in its data. A distribution without any keeps its mean.
func (y *Years) Observed() []float64 {
	if y.Certain() {
		return y.Yearly
	}
	values := slices.Repeat(y.Mean, len(y.Times))
	for _, own := range y.variations {
		for year, tally := range own.tallies {
			if tally.weight(own.dist) > 0 {
				tally.mean(own.dist, own.dist.Of(values[year*len(y.Mean):]))
			}
		}
	}
	return values
}
