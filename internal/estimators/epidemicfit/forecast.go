package epidemicfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// distribution returns a gamma distribution for the uncertainty in θ: the posterior, or
// else that with the estimate's mean and spread. It is nil if the fit says too little.
func (f *Fit) distribution(level float64) *Gamma {
	gamma := GammaOf(f.Value, f.StdError*math.Sqrt(f.widening))
	if f.Value == 0 {
		// Jeffreys' posterior after no cases has shape ½; scale it to the upper bound.
		z := prob.Z(level)
		gamma = Gamma{0.5, z * z / 2 / f.Upper}
	}
	// A dispersion that leaves a shape this small piles the distribution up at 0, and the forecast with it.
	piled := f.Dispersion > 1 && gamma.Shape < 0.2
	if piled || !(gamma.Shape > 0 && gamma.Rate > 0) || math.IsInf(gamma.Shape+gamma.Rate, 1) {
		return nil
	}
	return &gamma
}

// future is the process that a forecast draws from.
type future struct {
	theta float64
	// uncertainty is nil if θ is known.
	uncertainty *Gamma
	// varianceRatio is each count's variance over its mean.
	varianceRatio float64
}

// future returns the process ahead, and whether the fit says enough to have one.
func (r *Result) future() (future, bool) {
	if r.Ended() {
		// Nobody is left to infect others, whatever θ is.
		return future{varianceRatio: 1}, true
	}
	f := future{theta: r.Last.Value, varianceRatio: 1}
	if r.Dispersed {
		f.varianceRatio = max(1, r.Goodness.Pearson().Dispersion())
	}
	if !r.Given {
		f.uncertainty = r.Last.distribution(r.Level)
	}
	return f, f.varianceRatio < math.Inf(1) && (r.Given || f.uncertainty != nil)
}

// Prediction is the forecast of one step. A quantile past 2^53 is infinite.
type Prediction struct {
	// Mean is exact at the estimate of θ, and MixedMean exact over its distribution.
	Mean, MixedMean      float64
	Lower, Median, Upper float64
	// MCError is the largest Monte Carlo standard error of the three quantiles.
	MCError float64
}

// Forecast predicts the local cases of so many steps after the series, with no more
// imported. It returns nothing if θ or its uncertainty is unknown. Gaps at the end of the
// series are drawn too, since they are as unknown as the future, unless cases were imported in them.
func (r *Result) Forecast(ctx context.Context, steps, draws int) ([]Prediction, error) {
	f, known := r.future()
	if !known {
		return nil, nil
	}
	end := r.Len()
	for end > 0 && math.IsNaN(r.Cases[end-1]) && r.imported(end-1) == 0 {
		end--
	}
	past, lead := r.infectious[max(0, end-r.Kernel.Lags()):end], r.Len()-end
	means := r.Kernel.Means(f.theta, past, lead+steps)
	mixed := means
	if f.uncertainty != nil {
		mixed = r.Kernel.MixedMeans(ctx, f.uncertainty.Shape, f.uncertainty.Rate, past, len(means))
	}
	// counts holds the draws of each step in turn.
	counts, chunks := make([]float64, steps*draws), (draws+chunk-1)/chunk
	stage := progress.Begin(ctx, "forecasting", chunks)
	newPath := func() []float64 { return slices.Concat(past, means) }
	err := pool.EachWith(ctx, chunks, newPath, func(path []float64, i int) error {
		stream := random.New(r.Seed, forecastStream, int64(i))
		for draw := i * chunk; draw < min(draws, (i+1)*chunk) && ctx.Err() == nil; draw++ {
			f.draw(stream, r.Kernel, path, len(past))
			for step, count := range path[len(past)+lead:] {
				counts[step*draws+draw] = count
			}
		}
		stage.Add(1)
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	predictions := make([]Prediction, steps)
	return predictions, pool.Each(ctx, steps, func(step int) error {
		predictions[step] = summarise(counts[step*draws:(step+1)*draws], r.Level)
		predictions[step].Mean, predictions[step].MixedMean = means[lead+step], mixed[lead+step]
		return nil
	})
}

// draw draws θ, and then the path from step first on. A path that has passed 2^53 stays infinite.
func (f future) draw(stream *random.Stream, kernel *epidemic.Kernel, path []float64, first int) {
	theta, count := f.theta, 0.0
	if f.uncertainty != nil {
		theta = stream.Gamma(f.uncertainty.Shape) / f.uncertainty.Rate
	}
	for n := first; n < len(path); n++ {
		if count < random.MaxCount {
			a, b := kernel.Pressure(path[:n])
			mean := min(epidemic.Mean(theta, a, b), largestFill)
			count = stream.NegativeBinomial(mean, mean*f.varianceRatio)
		}
		path[n] = count
	}
}

// summarise sorts the draws and reads their quantiles, which are whole counts.
func summarise(draws []float64, level float64) Prediction {
	slices.Sort(draws)
	n := float64(len(draws))
	at := func(rank float64) float64 { return draws[prob.CountIndex(rank, len(draws))] }
	var prediction Prediction
	quantile := func(p float64) float64 {
		// The rank of a quantile is binomial; span two of its SDs on each side.
		spread := 2 * math.Sqrt(n*p*(1-p))
		prediction.MCError = max(prediction.MCError, (at(n*p+spread)-at(n*p-spread))/4)
		return at(n * p)
	}
	low, high := prob.Tails(level)
	prediction.Lower, prediction.Median, prediction.Upper = quantile(low), quantile(0.5), quantile(high)
	return prediction
}
