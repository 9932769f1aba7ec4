package popcountsfit

import (
	"context"
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/popcounts"
	"progeny/internal/numeric/random"
)

// logPredictor is the Predictor of the models of log N.
type logPredictor struct {
	series logSeries
	posterior
	// best gives the residuals.
	best popcounts.LogLinear
}

// count undoes the logarithm, in such a way that the last count comes back exactly.
func (p *logPredictor) count(log float64) float64 {
	if n := p.series.Len(); n > 0 {
		return p.series.Last() * math.Exp(log-p.series.logs[n-1])
	}
	return math.Exp(p.series.origin + log)
}

func (p *logPredictor) size() float64 {
	mean := 0.0
	for _, c := range p.components {
		mean += c.weight * c.last.mean(c.model.Location)
	}
	return p.count(mean)
}

// Project implements Predictor.
func (p *logPredictor) Project(ctx context.Context, q Question) (Projection, error) {
	return Projection{Lost: p.lost(ctx, q), Quantiles: p.quantiles(ctx, q)}, ctx.Err()
}

func (p *logPredictor) quantiles(ctx context.Context, q Question) [][]float64 {
	states, steps := make([]state, len(p.components)), make([]popcounts.Transition, len(p.components))
	for i, c := range p.components {
		states[i], steps[i] = c.last, c.model.Over(1)
	}
	// Each search starts as many standard deviations from the mean as the last step's ended.
	standardised := make([]float64, len(q.Probabilities))
	quantiles, counted := make([][]float64, q.Horizon), mixture{standard: newStudent(p.degrees)}
	for step := range quantiles {
		counted.parts, counted.total = counted.parts[:0], 0
		for i := range p.components {
			c := &p.components[i]
			states[i] = states[i].after(steps[i])
			counted.add(c.weight, states[i].mean(c.model.Location), math.Sqrt(c.spread(states[i], c.model.ObservationVariance)))
		}
		mean, sd := counted.moments(1)
		quantiles[step] = make([]float64, len(q.Probabilities))
		for k, probability := range q.Probabilities {
			if ctx.Err() != nil {
				return nil
			}
			log := counted.quantile(probability, mean+sd*standardised[k])
			quantiles[step][k], standardised[k] = p.count(log), (log-mean)/sd
		}
	}
	return quantiles
}

// future is one draw of the parameters and of the true log size: each step takes log to persistence × log + shift + sd × z.
type future struct{ log, persistence, shift, sd float64 }

func (p *logPredictor) draw(stream *random.Stream, c *component, step popcounts.Transition) future {
	factor := c.scale
	if !math.IsInf(p.degrees, 1) {
		factor *= p.degrees / (2 * stream.Gamma(p.degrees/2))
	}
	location := c.model.Location + math.Sqrt(factor*c.locationVariance)*stream.NormFloat64()
	log := c.last.mean(location) + math.Sqrt(factor*c.last.variance)*stream.NormFloat64()
	return future{log, step.Persistence, step.Loading * location, math.Sqrt(factor * step.Variance)}
}

// lost moves a block of futures a step at a time, so that the risk by a step does not depend on how many steps follow.
// The components get their shares of the draws systematically, which can only lessen the Monte Carlo error.
func (p *logPredictor) lost(ctx context.Context, q Question) []int {
	const blockSize = 512
	lost, threshold := make([]int, q.Steps+1), math.Log(q.Threshold)-p.series.origin
	stream, block := new(random.Stream), make([]future, 0, blockSize)
	next, reached := 0, 0.0
	var step popcounts.Transition
	for first := 0; first < q.Draws && ctx.Err() == nil; first += blockSize {
		stream.Reset(q.Seed, int64(first))
		block = block[:0]
		for draw := first; draw < min(first+blockSize, q.Draws); draw++ {
			for ; next < len(p.components) && reached < (float64(draw)+0.5)/float64(q.Draws); next++ {
				reached, step = reached+p.components[next].weight, p.components[next].model.Over(1)
			}
			block = append(block, p.draw(stream, &p.components[next-1], step))
		}
		for ahead := 0; ahead <= q.Steps && len(block) > 0; ahead++ {
			left := block[:0]
			for _, f := range block {
				if f.log > threshold {
					f.log = f.persistence*f.log + f.shift + f.sd*stream.NormFloat64()
					left = append(left, f)
				}
			}
			lost[ahead], block = lost[ahead]+len(block)-len(left), left
		}
	}
	return lost
}

// Sizes implements Predictor. Each is a t distribution with the mean and the spread of the mixture.
func (p *logPredictor) Sizes(ctx context.Context, level float64) []inference.Estimate {
	n := p.series.Len()
	states, scratch, means, squares := make([]state, n), make([]state, n), make([]float64, n), make([]float64, n)
	var smoothed popcounts.LogLinear
	for k := 0; k < len(p.components) && ctx.Err() == nil; k++ {
		c := &p.components[k]
		// Neighbours that differ only in the prior on the drift share their states.
		smoothed.Location = c.model.Location
		if k == 0 || smoothed != c.model {
			smoothed = c.model
			p.series.smooth(smoothed, states, scratch)
		}
		for i, s := range states {
			correction := s.mean(c.model.Location) - p.series.logs[i]
			means[i] += c.weight * correction
			squares[i] += c.weight * (correction*correction + c.spread(s, 0))
		}
	}
	sizes, t := make([]inference.Estimate, n), studentQuantile(p.degrees, level)
	for i, count := range p.series.Counts {
		size, factor := count*math.Exp(means[i]), math.Exp(t*math.Sqrt(max(0, squares[i]-means[i]*means[i])))
		sizes[i] = inference.Point(size).WithInterval(inference.Credible, size/factor, size*factor)
	}
	return sizes
}

// Residuals implements Predictor. They are on the scale of logs.
func (p *logPredictor) Residuals() (expected, residuals []float64) {
	expected, residuals = make([]float64, p.series.Len()), make([]float64, p.series.Len())
	p.series.filter(p.best, func(i int, predicted, _ state) {
		expected[i], residuals[i] = math.NaN(), math.NaN()
		if mean := predicted.mean(p.best.Location); i > 0 {
			expected[i], residuals[i] = p.count(mean), (p.series.logs[i]-mean)/math.Sqrt(predicted.variance+p.best.ObservationVariance)
		}
	})
	return expected, residuals
}
