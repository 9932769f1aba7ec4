package missed

import (
	"context"
	"math"
	"slices"
)

// evaluation is the log-likelihood with its derivatives in the logarithms of the parameters.
type evaluation struct {
	logLikelihood float64
	gradient      vector
	hessian       matrix
	// outer sums the squares of the series' gradients.
	outer matrix
}

// likelihood evaluates models on one goroutine. Each series' mode and reach start from those at the model before.
type likelihood struct {
	*Data
	ctx     context.Context
	modes   [][]float64
	reaches []float64
	passes
	steps []step
}

func newLikelihood(ctx context.Context, data *Data) *likelihood {
	return &likelihood{
		Data: data, ctx: ctx, modes: make([][]float64, len(data.Series)), reaches: slices.Repeat([]float64{usualReach}, len(data.Series)),
	}
}

// step is the way to a census, with the derivatives of its logarithms.
type step struct {
	hazard, arrivals, logLoss, logArrivals float64
	// lossSlope and lossCurvature are those of logLoss in the log death rate. logArrivals shares the curvature.
	lossSlope, lossCurvature float64
	arrivalsGradient         vector
}

// leastLog stands for the logarithm of 0, so that a chain's support never changes.
const leastLog = -250

func (l *likelihood) newStep(m Model, series []Census, census int) step {
	over := l.stepTo(m, series, census)
	s := step{
		hazard: min(-math.Log(over.Survival), -leastLog), arrivals: over.Arrivals,
		logLoss: max(math.Log(over.Loss), leastLog), logArrivals: max(math.Log(over.Arrivals), leastLog), lossSlope: 1,
	}
	if over.Loss < 0.5 {
		s.hazard = -math.Log1p(-over.Loss)
	}
	if over.Loss > 0 {
		s.lossSlope = s.hazard * over.Survival / over.Loss
	}
	s.lossCurvature = s.lossSlope * (1 - s.hazard - s.lossSlope)
	s.arrivalsGradient = vector{arrival: 1, death: s.lossSlope - 1}
	if census == 0 && l.FreeStart {
		s.arrivalsGradient = vector{initial: 1}
	}
	return s
}

// at evaluates a model. The log-likelihood is −Inf if the numbers present are out of reach, or ctx has ended.
// visit, if not nil, is shown each series' chain.
func (l *likelihood) at(m Model, visit func(*chain)) (total evaluation) {
	seen := newSighting(m.Detection)
	for i, series := range l.Series {
		l.build(m, seen, series)
		one := evaluation{logLikelihood: l.sumSeries(i, m.Detection)}
		if math.IsNaN(one.logLikelihood) || (i%16 == 0 && l.ctx.Err() != nil) {
			l.modes[i], l.reaches[i] = nil, usualReach
			return evaluation{logLikelihood: math.Inf(-1)}
		}
		l.addExpectations(&one, seen)
		total.logLikelihood += one.logLikelihood
		total.gradient.add(1, one.gradient)
		total.outer.addOuter(1, one.gradient, one.gradient)
		for j := range dimensions {
			total.hessian[j].add(1, one.hessian[j])
			total.hessian[j].add(1, l.covariance[j])
		}
		if visit != nil {
			visit(&l.chain)
		}
	}
	return total
}

func (l *likelihood) sumSeries(i int, detection float64) float64 {
	l.mode = l.modes[i]
	if l.mode == nil {
		l.mode = make([]float64, len(l.nodes))
		l.modes[i] = l.mode
		l.start(detection)
	}
	if !l.findMode() || slices.Max(l.mode) > 20*MaxAbundance {
		return math.NaN()
	}
	return l.sum(l.ctx, &l.reaches[i])
}

// sighting is the chance of being counted at a visit.
type sighting struct{ logSeen, logMissed, odds float64 }

func newSighting(p float64) sighting {
	logMissed := max(math.Log1p(-p), leastLog)
	return sighting{math.Log(p), logMissed, p / math.Exp(logMissed)}
}

// build sets out the chain of a series.
func (l *likelihood) build(m Model, seen sighting, series []Census) {
	l.nodes, l.links, l.steps = l.nodes[:0], l.links[:0], l.steps[:0]
	var s step
	for t, census := range series {
		if t < 2 || census.Gap != series[t-1].Gap {
			s = l.newStep(m, series, t)
		}
		visits := float64(len(census.Counts))
		present := node{weight: visits * seen.logMissed, power: visits, counts: census.Counts, score: s.arrivalsGradient}
		present.score[detection] = -visits * seen.odds
		for _, count := range census.Counts {
			present.least = max(present.least, count)
		}
		if t == 0 {
			present.weight, present.power = present.weight+s.logArrivals, present.power-1
		} else {
			before := &l.nodes[len(l.nodes)-1]
			before.power, before.score[death] = before.power+1, before.score[death]+s.lossSlope
			survivors := node{weight: -s.hazard, power: -1, score: vector{death: -s.hazard - s.lossSlope}}
			survivors.score.add(-1, s.arrivalsGradient)
			l.nodes = append(l.nodes, survivors)
			l.links = append(l.links, link{weight: s.logLoss, sign: -1}, link{weight: s.logArrivals, sign: 1})
		}
		l.nodes, l.steps = append(l.nodes, present), append(l.steps, s)
	}
}

// addExpectations adds the density's constants, and the posterior means of the complete-data gradient and Hessian.
func (l *likelihood) addExpectations(e *evaluation, seen sighting) {
	for t := range l.steps {
		s, present := &l.steps[t], &l.nodes[2*t]
		newcomers := present.least + present.excess
		if t > 0 {
			before, survivors := &l.nodes[2*t-2], l.nodes[2*t-1].excess
			deaths := before.least - survivors + before.excess
			newcomers -= survivors
			e.gradient[death] += deaths*s.lossSlope - survivors*s.hazard
			e.hessian[death][death] += deaths*s.lossCurvature - survivors*s.hazard
		}
		e.logLikelihood -= s.arrivals
		e.gradient.add(newcomers-s.arrivals, s.arrivalsGradient)
		e.hessian.addOuter(-s.arrivals, s.arrivalsGradient, s.arrivalsGradient)
		e.hessian[death][death] += (newcomers - s.arrivals) * s.lossCurvature
		for _, count := range present.counts {
			missed := present.least - count + present.excess
			e.logLikelihood += count*(seen.logSeen-seen.logMissed) - logFactorial(count)
			e.gradient[detection] += count - missed*seen.odds
			e.hessian[detection][detection] -= missed * seen.odds * (1 + seen.odds)
		}
	}
}
