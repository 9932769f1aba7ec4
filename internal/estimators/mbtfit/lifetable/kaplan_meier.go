package lifetable

import (
	"math"
	"slices"
)

// Edges returns round ages that divide the lives into at most about 100 classes: from the first entry to beyond the last exit.
func (l *Lives) Edges() []float64 {
	const fewest, most = 5, 110
	span, width := l.Last-l.First, 1.0
	if span > most || (span < fewest && span > 0) {
		power := math.Pow(10, math.Floor(math.Log10(span/20)))
		for _, factor := range [...]float64{1, 2, 5} {
			if factor*power <= span/20 {
				width = factor * power
			}
		}
	}
	edges, first := []float64{l.First}, math.Floor(l.First/width+1e-3)
	for i := 1.0; edges[len(edges)-1] <= l.Last; i++ {
		edge := (first + i) * width
		if width < 1 {
			edge = (first + i) / math.Round(1/width)
		}
		edges = append(edges, edge)
	}
	return edges
}

// Estimate is the product-limit estimate from one set of weights.
type Estimate struct {
	// Table has no offspring. Its last class lies beyond the edges, and has the death rate of the oldest.
	Table
	// Beyond is the share of the time lived that comes after the last exit.
	Beyond float64
	// shares holds the share of lives that end with each of totals. unfinished holds those that outlive
	// the data, with their totals so far, and each of them has later more on average.
	totals, shares, unfinished []float64
	later                      float64
}

// Estimate returns the table with classes between these rising edges, which must span the lives.
func (l *Lives) Estimate(weights, edges []float64) Estimate {
	e := Estimate{totals: l.totals, shares: make([]float64, len(l.totals)), unfinished: make([]float64, len(l.totals))}
	sums := classSums{edges: edges, age: edges[0], alive: 1}
	alive, last := 1.0, step{}
	l.steps(weights, func(s step) {
		sums.advance(s.age, 0)
		last = s
		if s.deaths == 0 {
			return
		}
		for i := s.from; i < s.to; i++ {
			if l.total[i] >= 0 && l.lives[i].Died {
				e.shares[l.total[i]] += alive * weights[i] / s.atRisk
			}
		}
		alive, sums.alive = alive*(1-s.deaths/s.atRisk), sums.alive*(1-s.deaths/s.atRisk)
	})
	for i := last.from; i < last.to; i++ {
		if l.total[i] >= 0 && !l.lives[i].Died && weights[i] > 0 {
			e.unfinished[l.total[i]] += alive * weights[i] / (last.atRisk - last.deaths)
		}
	}
	deathRate, birthRate := l.oldRates(weights)
	end := len(edges) - 1
	sums.advance(edges[end], deathRate)
	sums.classes = append(sums.classes, FromRate(edges[end], edges[end]-edges[end-1], deathRate))
	e.Classes, e.later = sums.classes, times(birthRate, 1/deathRate)
	if beyond := times(alive, 1/deathRate); beyond > 0 {
		e.Beyond = min(1, beyond/min(math.MaxFloat64, e.remaining(lived)[0]))
	}
	return e
}

// oldRates returns the death rate in old age, and the offspring of those who reach it for each unit of their whole lives.
func (l *Lives) oldRates(weights []float64) (death, birth float64) {
	var deaths, exposure, offspring, ages float64
	for i, life := range slices.Backward(l.lives) {
		if life.Exit <= l.oldAge {
			break
		}
		exposure += weights[i] * (life.Exit - max(life.Entry, l.oldAge))
		if life.Died {
			deaths += weights[i]
		}
		if l.total[i] >= 0 {
			offspring, ages = offspring+weights[i]*life.Offspring, ages+weights[i]*life.Exit
		}
	}
	// Half a death keeps a resample that lacks the last few from living for ever.
	deaths = max(deaths, min(0.5, float64(l.Deaths)))
	return times(deaths, 1/exposure), times(offspring, 1/ages)
}

// classSums turns a survival curve into classes. alive and lived are for one alive at the start of the class at hand.
type classSums struct {
	edges             []float64
	classes           []Class
	age, alive, lived float64
}

// advance goes on to an age under a constant death rate.
func (c *classSums) advance(age, rate float64) {
	for len(c.edges) > 1 && c.age < age {
		to := min(age, c.edges[1])
		if span := to - c.age; rate == 0 {
			c.lived += c.alive * span
		} else {
			c.lived, c.alive = c.lived+c.alive*span*meanDecay(rate*span), c.alive*math.Exp(-rate*span)
		}
		c.age = to
		if to == c.edges[1] {
			c.classes = append(c.classes, Class{c.edges[0], to - c.edges[0], 1 - c.alive, c.lived, math.NaN()})
			c.edges, c.alive, c.lived = c.edges[1:], 1, 0
		}
	}
}

// Measure adds to the table's measures those that the offspring of whole lives give. Each of them counts with the chance kept.
func (e Estimate) Measure(spans []Span, kept float64) Measures {
	m := e.Table.Measure(spans)
	var known, offspring float64
	for i, total := range e.totals {
		known += e.shares[i] + e.unfinished[i]
		offspring += e.shares[i]*total + times(e.unfinished[i], total+e.later)
	}
	if known == 0 {
		return m
	}
	lasting := func(u float64) (chance float64) {
		// The offspring after the data end are Poisson over an exponential time, and so geometric.
		perChild, later := math.Log1p(-kept*u), math.Log1p(e.later*kept*u)
		for i, total := range e.totals {
			none := times(total, perChild)
			chance -= e.shares[i]*math.Expm1(none) + e.unfinished[i]*math.Expm1(none-later)
		}
		return chance / known
	}
	m.NetReproduction = kept * offspring / known
	m.Extinction = 1 - lastingChance(lasting, m.NetReproduction)
	return m
}
