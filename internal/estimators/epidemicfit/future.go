package epidemicfit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/random"
)

// future is the process that a forecast draws from.
type future struct {
	theta float64
	// uncertainty is nil if θ is known.
	uncertainty *Gamma
	// varianceRatio is each count's variance over its mean.
	varianceRatio float64
	// branches holds the central fit, and then those at the nodes.
	branches []branch
	// A path has length lags after its past. The first lead of them are gaps in the series, and substeps make a step.
	length, lead, substeps int
}

// A branch is the future under one kernel and one reading of the latest counts.
type branch struct {
	probability float64
	kernel      *epidemic.Kernel
	// factor is the branch's θ over the central one.
	factor float64
	past   []float64
	// spread is nil, or the standard error of each past count, as a nowcast has.
	spread []float64
}

// future returns the process of so many steps ahead, and whether the fit says enough to have one.
func (r *Result) future(steps int) (*future, bool) {
	end := r.lastSource()
	f := &future{theta: r.Last.Value, varianceRatio: 1, substeps: r.substeps(), lead: (r.Len() - end) * r.substeps()}
	f.length = f.lead + steps*f.substeps
	f.branches = []branch{{1, r.Kernel, 1, recent(r.before(end), r.Kernel), nil}}
	if r.Ended() {
		// Nobody is left to infect others, whatever θ is.
		f.theta = 0
		return f, true
	}
	for _, n := range r.nodes {
		f.branches[0].probability -= nodeProbability
		f.branches = append(f.branches, branch{nodeProbability, n.kernel, math.Exp(logRatio(n.theta, f.theta)), n.past, nil})
	}
	for i := 0; r.Share != nil && i < len(f.branches); i++ {
		f.branches[i].spread = r.nowcastErrors(f.branches[i].past, end)
	}
	if r.Dispersed {
		f.varianceRatio = max(1, r.Goodness.Pearson().Dispersion())
	}
	if !r.Given {
		f.uncertainty = r.Last.distribution(r.Level)
	}
	return f, f.varianceRatio < math.Inf(1) && (r.Given || f.uncertainty != nil)
}

// nowcastErrors shares out the nowcast's standard errors among the counts, by substep, that lead up to the step end.
func (r *Result) nowcastErrors(past []float64, end int) []float64 {
	errors := make([]float64, len(past))
	for i, count := range past {
		step := (end*r.substeps() - len(past) + i) / r.substeps()
		if step >= r.Nowcast.From && r.infectious[step] > 0 {
			errors[i] = r.Nowcast.Steps[step-r.Nowcast.From].StdError * count / r.infectious[step]
		}
	}
	return errors
}

func (f *future) newPath() []float64 {
	longest := 0
	for _, b := range f.branches {
		longest = max(longest, len(b.past))
	}
	return make([]float64, longest+f.length)
}

// sum returns the count of a step ahead, from those of the lags after the past.
func (f *future) sum(counts []float64, step int) float64 {
	return floats.Sum(counts[f.lead+step*f.substeps:][:f.substeps])
}

// means returns the exact means at the estimate, and over its uncertainty.
func (f *future) means(ctx context.Context) (means, mixed []float64) {
	means = f.branches[0].kernel.Means(f.theta, f.branches[0].past, f.length)
	if f.uncertainty == nil {
		return means, means
	}
	mixed = make([]float64, f.length)
	for _, b := range f.branches {
		if b.probability > 1e-9 {
			floats.AddScaled(mixed, b.probability, b.kernel.MixedMeans(ctx, f.uncertainty.Shape, f.uncertainty.Rate/b.factor,
				b.past, f.length))
		}
	}
	return means, mixed
}

// draw draws a branch and θ, and returns the counts after the past, within path. A path that has passed 2^53 stays infinite.
func (f *future) draw(stream *random.Stream, path []float64) []float64 {
	b, theta, deviation := &f.branches[0], f.theta, 0.0
	if len(f.branches) > 1 {
		if i := 1 + int(stream.Open()/nodeProbability); i < len(f.branches) {
			b = &f.branches[i]
		}
	}
	if f.uncertainty != nil {
		gamma := stream.Gamma(f.uncertainty.Shape)
		theta, deviation = gamma/f.uncertainty.Rate, (gamma-f.uncertainty.Shape)/math.Sqrt(f.uncertainty.Shape)
	} else if b.spread != nil {
		deviation = stream.NormFloat64()
	}
	first, count := copy(path, b.past), 0.0
	// θ and the nowcast rest on the same few counts, and so err together.
	for i, spread := range b.spread {
		path[i] = max(0, path[i]+deviation*spread)
	}
	path = path[:first+f.length]
	for n := first; n < len(path); n++ {
		if count < random.MaxCount {
			pressureA, pressureB := b.kernel.Pressure(path[:n])
			mean := min(epidemic.Mean(theta*b.factor, pressureA, pressureB), largestFill)
			count = stream.NegativeBinomial(mean, mean*f.varianceRatio)
		}
		path[n] = count
	}
	return path[first:]
}
