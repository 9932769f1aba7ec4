package galtonwatsonfit

import (
	"cmp"
	"slices"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
)

// Conjugate is a conjugate distribution for a distribution's values: a Dirichlet with these
// weights, or for a Poisson distribution a gamma with shape Alpha[0] and this rate.
type Conjugate struct {
	Alpha []float64
	Rate  float64
}

// Observation is a number of individuals with the same outcome under one distribution.
type Observation struct {
	// Time counts the data's distinct times from 0.
	Time int
	// Outcome indexes the distribution's outcomes. For a Poisson distribution it is the number of offspring.
	Outcome float64
	Count   float64
}

// Evidence is what is known of one distribution.
type Evidence struct {
	Prior Conjugate
	// Seen is in order of time.
	Seen []Observation
}

// SexRatio is the numbers of young found to be female and male.
type SexRatio struct{ Female, Male float64 }

// Shapes returns the beta posterior of the female share, from a flat prior.
func (r SexRatio) Shapes() (female, male float64) { return 1 + r.Female, 1 + r.Male }

// Posterior is the distribution of a process's values. It is safe for concurrent use.
type Posterior struct {
	*galtonwatson.Process
	// Mean holds the posterior mean of each value.
	Mean []float64
	// Evidence and Posteriors go by distribution. Both are nil when the values are given.
	Evidence   []Evidence
	Posteriors []Conjugate
	// SexRatios[i] is behind the share at index i+1.
	SexRatios []SexRatio
	// Yearly holds each given year's values in turn, or is nil.
	Yearly []float64
	// Stated, if not nil, has the values of a matrix before its survival was scaled down to 1. The matrix terms are its.
	Stated *Posterior
}

// Fit updates each distribution's prior with its observations (Cloez et al. 2019, eq. 9).
// Every posterior must be proper.
func Fit(types int, dists []galtonwatson.Distribution, evidence []Evidence, ratios []SexRatio) *Posterior {
	p := &Posterior{Mean: galtonwatson.Arrange(dists, len(ratios)), Evidence: evidence, SexRatios: ratios}
	for i, ratio := range ratios {
		female, male := ratio.Shapes()
		p.Mean[1+i] = female / (female + male)
	}
	for l := range dists {
		posterior := evidence[l].Prior.clone()
		posterior.update(&dists[l], evidence[l].Seen)
		posterior.mean(&dists[l], dists[l].Of(p.Mean))
		p.Posteriors = append(p.Posteriors, posterior)
	}
	p.Process = galtonwatson.New(types, dists, p.Mean)
	return p
}

// Given returns the distribution that is certain of these values.
func Given(process *galtonwatson.Process, values []float64) *Posterior {
	return &Posterior{Process: process, Mean: values}
}

// Certain reports whether the values were given.
func (p *Posterior) Certain() bool { return p.Posteriors == nil }

// AtMean returns the model at the posterior means.
func (p *Posterior) AtMean() *galtonwatson.Model {
	model := p.NewModel()
	model.Set(p.Mean)
	return model
}

// AsStated returns the model whose matrix terms are reported: at the stated values, or else at the posterior means.
func (p *Posterior) AsStated() *galtonwatson.Model { return cmp.Or(p.Stated, p).AtMean() }

// The first index of each stream's path.
const (
	drawStream int64 = iota
	pathStream
	matrixStream
	backtestStream
	yearStream
	growthStream
	weatherStream
	chanceStream
)

// Draw writes the values of the posterior's draw number i. stream is only space.
func (p *Posterior) Draw(stream *random.Stream, seed int64, i int, values []float64) {
	if p.Certain() {
		copy(values, p.Mean)
		return
	}
	stream.Reset(seed, drawStream, int64(i))
	p.drawShares(stream, values)
	for l := range p.Distributions {
		p.Posteriors[l].draw(stream, &p.Distributions[l], values)
	}
}

func (p *Posterior) drawShares(stream *random.Stream, values []float64) {
	values[0] = 1
	for i, ratio := range p.SexRatios {
		values[1+i] = stream.Beta(ratio.Shapes())
	}
}

// leastValue keeps a possible outcome possible when its draw underflows.
const leastValue = 1e-150

func (b Conjugate) draw(stream *random.Stream, dist *galtonwatson.Distribution, values []float64) {
	own := dist.Of(values)
	if dist.Form == galtonwatson.Poisson {
		own[0] = stream.Gamma(b.Alpha[0]) / b.Rate
	} else {
		stream.Dirichlet(b.Alpha, own)
	}
	for o, value := range own {
		if value < leastValue && b.Alpha[o] > 0 {
			own[o] = leastValue
		}
	}
}

func (b Conjugate) clone() Conjugate { return Conjugate{slices.Clone(b.Alpha), b.Rate} }

func (b *Conjugate) update(dist *galtonwatson.Distribution, seen []Observation) {
	for _, observation := range seen {
		if dist.Form == galtonwatson.Poisson {
			b.Alpha[0] += observation.Outcome * observation.Count
			b.Rate += observation.Count
		} else {
			b.Alpha[int(observation.Outcome)] += observation.Count
		}
	}
}

// weight is the number of individuals that b is worth.
func (b Conjugate) weight(dist *galtonwatson.Distribution) float64 {
	if dist.Form == galtonwatson.Poisson {
		return b.Rate
	}
	total := 0.0
	for _, alpha := range b.Alpha {
		total += alpha
	}
	return total
}

func (b Conjugate) mean(dist *galtonwatson.Distribution, own []float64) {
	weight := b.weight(dist)
	for o, alpha := range b.Alpha {
		own[o] = alpha / weight
		if alpha > 0 {
			own[o] = max(own[o], leastValue)
		}
	}
}

// Tally returns the data in the form of a prior: the count of each outcome, or for a
// Poisson distribution the total offspring and the individuals.
func (p *Posterior) Tally(l int) Conjugate {
	tally := Conjugate{Alpha: make([]float64, len(p.Distributions[l].Outcomes))}
	tally.update(&p.Distributions[l], p.Evidence[l].Seen)
	return tally
}

// Individuals returns how many were observed under a distribution.
func (e Evidence) Individuals() float64 {
	total := 0.0
	for _, observation := range e.Seen {
		total += observation.Count
	}
	return total
}
