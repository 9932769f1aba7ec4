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

// Law returns a gamma law for the uncertainty in θ: the posterior, or else the
// law with the estimate's mean and spread. ok is false if the fit says too little.
func (f *Fit) Law(level float64) (law Gamma, ok bool) {
	if f.Theta == 0 {
		// Jeffreys' posterior after no cases has shape ½; scale it to the upper bound.
		z := prob.Z(level)
		law = Gamma{0.5, z * z / 2 / f.Upper}
	} else {
		law = GammaOf(f.Theta, f.StdError*math.Sqrt(f.widening))
	}
	// A dispersion that leaves less than this piles the law up at 0, and the forecast with it.
	if f.Goodness.Pearson().Dispersion() > 1 && law.Shape < 0.2 {
		return law, false
	}
	return law, law.Shape > 0 && law.Rate > 0 && !math.IsInf(law.Shape+law.Rate, 1)
}

// Future describes a forecast.
type Future struct {
	Steps, Draws int
	Theta        float64
	// Law is nil if θ is known.
	Law *Gamma
	// VarianceRatio is each count's variance over its mean.
	VarianceRatio float64
	Level         float64
	Seed          int64
}

// Prediction is the forecast of one step. A quantile past 2^53 is infinite.
type Prediction struct {
	// Mean is exact at the estimate of θ, and MixedMean exact over its law.
	Mean, MixedMean      float64
	Lower, Median, Upper float64
	// MCError is the largest Monte Carlo standard error of the three quantiles.
	MCError float64
}

// Unseen returns the number of gaps at the end of the series.
func (d *Data) Unseen() int {
	unseen := 0
	for unseen < d.Len() && math.IsNaN(d.Cases[d.Len()-1-unseen]) {
		unseen++
	}
	return unseen
}

// Forecast predicts the local cases after the series, with no more imported.
// Gaps at the end of the series are drawn too, since they are as unknown as the
// future, unless cases were imported in them.
func (d *Data) Forecast(ctx context.Context, future Future) ([]Prediction, error) {
	lead := 0
	for unseen := d.Unseen(); lead < unseen && d.imported(d.Len()-1-lead) == 0; {
		lead++
	}
	past := d.infectious[:d.Len()-lead]
	past = past[max(0, len(past)-d.kernel.Lags()):]
	means := d.kernel.Means(future.Theta, past, lead+future.Steps)
	mixed := means
	if future.Law != nil {
		var err error
		if mixed, err = d.kernel.MixedMeans(ctx, future.Law.Shape, future.Law.Rate, past, len(means)); err != nil {
			return nil, err
		}
	}
	draws, err := drawFuture(ctx, d.kernel, past, lead, future)
	if err != nil {
		return nil, err
	}
	predictions := make([]Prediction, future.Steps)
	return predictions, pool.Each(ctx, future.Steps, func(step int) error {
		predictions[step] = summarise(draws[step*future.Draws:(step+1)*future.Draws], future.Level)
		predictions[step].Mean, predictions[step].MixedMean = means[lead+step], mixed[lead+step]
		return nil
	})
}

// drawFuture returns the draws of each step in turn.
func drawFuture(ctx context.Context, kernel *epidemic.Kernel, past []float64, lead int, future Future) ([]float64, error) {
	const chunk = 100
	draws, chunks := make([]float64, future.Steps*future.Draws), (future.Draws+chunk-1)/chunk
	stage := progress.Begin(ctx, "forecasting", chunks)
	newPath := func() []float64 { return append(slices.Clone(past), make([]float64, lead+future.Steps)...) }
	return draws, pool.EachWith(ctx, chunks, newPath, func(path []float64, i int) error {
		stream := random.New(future.Seed, forecastStream, int64(i))
		for draw := i * chunk; draw < min(future.Draws, (i+1)*chunk) && ctx.Err() == nil; draw++ {
			theta := future.Theta
			if future.Law != nil {
				theta = stream.Gamma(future.Law.Shape) / future.Law.Rate
			}
			count := 0.0
			for n := len(past); n < len(path); n++ {
				// A path that has passed 2^53 stays infinite.
				if count < random.MaxCount {
					a, b := kernel.Pressure(path[:n])
					mean := min(epidemic.Mean(theta, a, b), largestFill)
					count = stream.NegativeBinomial(mean, mean*future.VarianceRatio)
				}
				path[n] = count
			}
			for step, count := range path[len(past)+lead:] {
				draws[step*future.Draws+draw] = count
			}
		}
		stage.Add(1)
		return nil
	})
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
