package epidemicfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// distribution returns a gamma distribution for the uncertainty in θ: the posterior, or
// else that with the estimate's mean and spread. It is nil if the fit says too little.
func (f *Fit) distribution(level float64) *Gamma {
	gamma := GammaOf(f.Value, f.counted.StdError*math.Sqrt(f.widening))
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

// Prediction is the forecast of one step. A quantile past 2^53 is infinite.
type Prediction struct {
	// Mean is exact at the estimate of θ, and MixedMean exact over its distribution.
	Mean, MixedMean      float64
	Lower, Median, Upper float64
	// MCError is the largest Monte Carlo standard error of the three quantiles.
	MCError float64
	// Quantiles goes with those of the Horizon.
	Quantiles []float64
}

// Horizon says what to forecast.
type Horizon struct {
	Steps, Draws int
	Quantiles    []float64
	// StepsPerYear lets the method Smooth use the season, if above 0.
	StepsPerYear float64
}

// lastSource returns the step from which the counts are as unknown as the future: gaps at the end, without an imported case.
func (r *Result) lastSource() int {
	end := r.Len()
	for end > 0 && math.IsNaN(r.Cases[end-1]) && r.imported(end-1) == 0 {
		end--
	}
	return end
}

// Forecast predicts the local cases of the steps after the series, with no more
// imported. It returns nothing if θ or its uncertainty is unknown. Gaps at the end of the series are drawn too.
func (r *Result) Forecast(ctx context.Context, h Horizon) ([]Prediction, error) {
	if r.Trend != nil {
		return r.forecastTrend(ctx, h)
	}
	f, known := r.future(h.Steps)
	if !known {
		return nil, nil
	}
	// counts holds the draws of each step in turn.
	counts, chunks := make([]float64, h.Steps*h.Draws), (h.Draws+chunk-1)/chunk
	stage := progress.Begin(ctx, "forecasting", chunks)
	err := pool.EachWith(ctx, chunks, f.newPath, func(path []float64, i int) error {
		stream := random.New(r.Seed, forecastStream, int64(i))
		for draw := i * chunk; draw < min(h.Draws, (i+1)*chunk) && ctx.Err() == nil; draw++ {
			ahead := f.draw(stream, path)
			for step := range h.Steps {
				counts[step*h.Draws+draw] = f.sum(ahead, step)
			}
		}
		stage.Add(1)
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	predictions := make([]Prediction, h.Steps)
	means, mixed := f.means(ctx)
	return predictions, pool.Each(ctx, h.Steps, func(step int) error {
		predictions[step] = summarise(counts[step*h.Draws:(step+1)*h.Draws], r.Level, h.Quantiles)
		predictions[step].Mean, predictions[step].MixedMean = f.sum(means, step), f.sum(mixed, step)
		return nil
	})
}

// summarise sorts the draws and reads their quantiles, which are whole counts.
func summarise(draws []float64, level float64, quantiles []float64) Prediction {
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
	for _, p := range quantiles {
		prediction.Quantiles = append(prediction.Quantiles, at(n*p))
	}
	return prediction
}
