package epidemicfit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
)

// perron is eq. 3.7 at the growth factor of eq. 3.4.
func (d *Data) perron(span Span) float64 {
	return perronTheta(d.Kernel, d.before(span.To), span.From*d.substeps(), d.explained(span))
}

// explained returns the local cases of a span, seen or not, that earlier cases could have caused.
func (d *Data) explained(span Span) float64 {
	sum := 0.0
	for step := span.From; step < span.To; step++ {
		if d.scored[step] && d.fine == nil {
			sum += d.Cases[step]
		} else if d.unexplained(step) == 0 {
			sum += max(0, d.infectious[step]-d.imported(step))
		}
	}
	return sum
}

// perronTheta divides the sizes of the states (the sums of the last d counts)
// after each step from first on by those before it. Of the new cases only the
// explained count as growth, so imported ones do not.
func perronTheta(kernel *epidemic.Kernel, counts []float64, first int, explained float64) float64 {
	lags, last := kernel.Lags(), len(counts)-1
	before, after := 0.0, explained
	for step := max(0, first-lags); step < last; step++ {
		from := max(first, step+1)
		before += counts[step] * float64(min(last, step+lags)-from+1)
		after += counts[step] * float64(min(last, step+lags-1)-from+1)
	}
	if before == 0 {
		return math.NaN()
	}
	return kernel.ThetaOfGrowth(after / before)
}

// chunk is the number of paths that one random stream draws.
const chunk = 100

// The first element of each random stream's path.
const (
	bootstrapStream = iota
	forecastStream
)

// bootstrap adds a basic bootstrap interval. It simulates at the least-squares
// estimate, since Perron's is biased until the counts settle to their stable
// proportions; the simulated errors then include that bias.
func (e *estimator) bootstrap(ctx context.Context, fit *Fit, scale float64) error {
	first := fit.From * e.substeps()
	truth, start := fit.Totals.LeastSquares(), max(0, first-e.Kernel.Lags())
	if e.Share != nil {
		// The resamples are complete, and the counts are not.
		scale *= atLeastOne(e.explained(fit.Span) / max(1, fit.Totals.Cases))
	}
	if truth == 0 {
		// At 0 there may be nothing to simulate, so use half a case.
		truth = 0.5 / fit.Totals.A
	}
	errors := make([]float64, e.Resamples)
	newPath := func() []float64 { return slices.Clone(e.before(fit.To)[start:]) }
	err := pool.EachWith(ctx, (e.Resamples+chunk-1)/chunk, newPath, func(path []float64, i int) error {
		stream := random.New(e.Seed, bootstrapStream, int64(fit.From), int64(fit.To), int64(i))
		for draw := i * chunk; draw < min(e.Resamples, (i+1)*chunk) && ctx.Err() == nil; draw++ {
			explained := e.resample(ctx, stream, path, start, first, truth)
			errors[draw] = perronTheta(e.Kernel, path, first-start, explained) - truth
		}
		return nil
	})
	if err != nil || slices.ContainsFunc(errors, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
		return err
	}
	slices.Sort(errors)
	bias, sd := stat.MeanStdDev(errors, nil)
	low, high := prob.Tails(e.Level)
	end := func(p float64) float64 {
		return fit.Value - bias - (prob.Quantile(errors, p)-bias)*math.Sqrt(scale*fit.widening)
	}
	fit.StdError, fit.Interval = sd*math.Sqrt(scale), inference.Bootstrap
	fit.Lower, fit.Upper = max(0, min(fit.Value, end(high))), max(fit.Value, end(low))
	return nil
}

// resample redraws a path, which begins at substep start, from substep first on. It
// keeps the cases that count as imported, and returns the sum of the others.
func (d *Data) resample(ctx context.Context, stream *random.Stream, path []float64, start, first int, theta float64) float64 {
	explained := 0.0
	for step := first; step < start+len(path) && !stopped(ctx, step); step++ {
		a, b := d.Kernel.Pressure(path[:step-start])
		cases := stream.Poisson(epidemic.Mean(theta, a, b))
		explained += cases
		whole, parts := step/d.substeps(), float64(d.substeps())
		path[step-start] = cases + d.imported(whole)/parts + d.unexplained(whole)/parts
	}
	return explained
}
