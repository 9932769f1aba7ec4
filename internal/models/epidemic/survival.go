package epidemic

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
)

// prepareSurvival finds, for each step, the chance that a case there succeeds:
// that it or a descendant falls within the kernel's reach of the end. A step
// with mean m then has no successful case with probability exp(−m·hazard).
func (p *Process) prepareSurvival(ctx context.Context) {
	steps, reach, excess := len(p.Thetas), p.kernel.reach, p.VarianceRatio-1
	p.success, p.hazard = make([]float64, steps), make([]float64, steps)
	timesTheta := make([]float64, steps)
	for t := steps - 1; t >= 0 && (t%checkEvery != 0 || ctx.Err() == nil); t-- {
		p.success[t] = 1
		if t < steps-reach {
			children := floats.Dot(p.kernel.A[:reach], timesTheta[t+1:t+1+reach]) + floats.Dot(p.kernel.B[:reach], p.hazard[t+1:t+1+reach])
			if children < 1e-250 {
				children = 0 // keeps the sums clear of slow subnormal numbers
			}
			p.success[t] = -math.Expm1(-children)
		}
		p.hazard[t] = p.success[t]
		if excess > 0 {
			p.hazard[t] = math.Log1p(excess*p.success[t]) / excess
		}
		timesTheta[t] = p.Thetas[t] * p.hazard[t]
	}
}

// SurvivalProbability returns the chance that an unconditioned path is alive at
// the end. The condition must be Survival.
func (p *Process) SurvivalProbability() float64 {
	if p.lastInitial >= p.Len()-p.kernel.reach {
		return 1
	}
	means := make([]float64, min(len(p.Thetas), p.kernel.reach))
	p.initialMeans(means)
	return -math.Expm1(-floats.Dot(means, p.hazard[:len(means)]))
}

// initialMeans writes what the initial cases add to the mean of each step.
func (p *Process) initialMeans(means []float64) {
	for t := range min(len(means), p.kernel.reach) {
		a, b := p.kernel.pressureAhead(p.Initial, t+1)
		means[t] = Mean(p.Thetas[t], a, b)
	}
}

// survivingPath draws each step from its distribution given the past and given that some
// case succeeds (Doob's h-transform). The paths have the distribution of those that
// rejection would keep, at a cost that does not grow as survival gets rare.
func (p *Process) survivingPath(ctx context.Context, stream *random.Stream, counts []float64) error {
	steps, reach := len(p.Thetas), p.kernel.reach
	// Ahead of the current step, path holds the means that the cases so far cause.
	path := counts[len(p.Initial):]
	clear(path)
	p.initialMeans(path)
	assured := false
	for t, mean := range path {
		if t%checkEvery == checkEvery-1 && ctx.Err() != nil {
			return ctx.Err()
		}
		end := min(steps, t+1+reach)
		if assured {
			path[t] = stream.NegativeBinomial(mean, mean*p.VarianceRatio)
		} else {
			path[t] = p.survivingCount(stream, t, mean, floats.Dot(path[t+1:end], p.hazard[t+1:end]))
		}
		if err := random.CheckCount(path[t]); err != nil {
			return err
		}
		if path[t] > 0 {
			assured = t >= steps-reach
			for s := t + 1; s < end; s++ {
				path[s] += path[t] * p.kernel.Weight(s-t, p.Thetas[s])
			}
		}
	}
	return nil
}

// survivingCount draws step t given that a case succeeds there or later. later
// is the hazard that earlier cases put on later steps.
func (p *Process) survivingCount(stream *random.Stream, t int, mean, later float64) float64 {
	if mean >= random.MaxCount {
		return math.Inf(1)
	}
	success, excess, now := p.success[t], p.VarianceRatio-1, mean*p.hazard[t]
	successes := 0.0
	if stream.Open() <= math.Expm1(-now)/math.Expm1(-now-later) {
		successes = positiveCount(stream, mean*success, excess*success)
	}
	intensity := mean
	if excess > 0 {
		// The step's gamma intensity, updated by the number of its successes.
		intensity = stream.Gamma(mean/excess+successes) * excess / (1 + excess*success)
	}
	return successes + stream.Poisson(intensity*(1-success))
}
