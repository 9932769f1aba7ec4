package galtonwatsonfit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/numeric/running"
	"progeny/internal/work/pool"
)

// Stochastic is what good and bad years do to growth.
type Stochastic struct {
	// Growth is λs, and SD that of the log growth between years.
	Growth, SD inference.Estimate
	// MeanGrowth has the interval of λ at the mean matrix of all years, of which those fitted are a sample. It may have none.
	MeanGrowth inference.Estimate
	// ObservedSD is SD at each year's own frequencies, which sampling noise inflates.
	ObservedSD float64
	// Observed and Shrunk give each year's λ.
	Observed, Shrunk []float64
}

// GrowthRuns is the most runs of years behind a stochastic growth factor. Each has its own draw.
const GrowthRuns = 1000

// Stochastic works out the long-run growth. Of fitted years, the intervals allow for their being a sample of all years.
func (y *Years) Stochastic(ctx context.Context, settings Settings) (*Stochastic, error) {
	if y.Stated != nil {
		return (&Years{Posterior: y.Stated, Times: y.Times}).Stochastic(ctx, settings)
	}
	type space struct {
		*galtonwatson.Environment
		stream       random.Stream
		values, mean []float64
		model        *galtonwatson.Model
	}
	const chunk = 10
	central, years := y.AtMean().NewEnvironment(len(y.Times)), float64(len(y.Times))
	runs := min(GrowthRuns, settings.Draws) / chunk * chunk
	growth, spread, allGrowth, allSpread := make([]float64, runs), make([]float64, runs), make([]float64, runs), make([]float64, runs)
	allMeanGrowth := make([]float64, runs)
	newSpace := func() *space {
		return &space{Environment: central.Fresh(), values: make([]float64, y.Width()), mean: make([]float64, len(y.Mean)),
			model: y.NewModel()}
	}
	err := pool.EachWith(ctx, runs/chunk, newSpace, func(s *space, c int) error {
		for i := c * chunk; i < (c+1)*chunk && ctx.Err() == nil; i++ {
			y.Draw(&s.stream, settings.Seed, i, s.values)
			s.Set(s.values)
			s.stream.Reset(settings.Seed, growthStream, int64(i))
			growth[i], spread[i] = math.Exp(s.LogGrowth(&s.stream)), y.spread(s.Logs)
			// The mean and SD of all years, given a normal sample of them.
			allSpread[i] = spread[i] * math.Sqrt((years-1)/(2*s.stream.Gamma((years-1)/2)))
			luck := math.Exp(allSpread[i] / math.Sqrt(years) * s.stream.NormFloat64())
			clear(s.mean)
			for own := range slices.Chunk(s.values, len(s.mean)) {
				floats.AddScaled(s.mean, 1/years, own)
			}
			s.model.Set(s.mean)
			allGrowth[i], allMeanGrowth[i] = growth[i]*luck, s.model.Growth*luck
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	observed, mean := y.Observed(), running.VarianceOf(growth)
	central.Set(observed)
	found := &Stochastic{
		Growth: inference.Point(mean.Mean()).WithMCError(mean.MeanError()), SD: inference.Unknown(), MeanGrowth: inference.Unknown(),
		ObservedSD: y.spread(central.Logs), Observed: y.growthOf(ctx, observed), Shrunk: y.growthOf(ctx, y.Shrunk()),
	}
	low, high := prob.Tails(settings.Level)
	between := func(estimate inference.Estimate, sample []float64) inference.Estimate {
		return estimate.WithInterval(inference.Credible, prob.SelectQuantile(sample, low), prob.SelectQuantile(sample, high))
	}
	switch {
	case y.Certain():
		found.SD = inference.Point(spread[0])
	case slices.ContainsFunc(spread, math.IsNaN):
		found.Growth = between(found.Growth, growth)
	default:
		found.MeanGrowth = between(found.MeanGrowth, allMeanGrowth)
		found.Growth, found.SD = between(found.Growth, allGrowth), between(inference.Point(prob.SelectQuantile(spread, 0.5)), allSpread)
	}
	return found, ctx.Err()
}

// spread returns the SD of the years' logs: their own if they were given, and else that of which they are a sample.
func (y *Years) spread(logs []float64) float64 {
	switch {
	case slices.Min(logs) == slices.Max(logs):
		return 0
	case y.Certain():
		return stat.PopStdDev(logs, nil)
	}
	return stat.StdDev(logs, nil)
}

func (y *Years) growthOf(ctx context.Context, values []float64) []float64 {
	model, growth := y.NewModel(), make([]float64, len(y.Times))
	for year := 0; year < len(growth) && ctx.Err() == nil; year++ {
		model.Set(values[year*len(y.Mean) : (year+1)*len(y.Mean)])
		growth[year] = model.Growth
	}
	return growth
}
