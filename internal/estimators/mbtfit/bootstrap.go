package mbtfit

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"progeny/internal/models/mbt"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// resampleStarts returns the new starts of each resample, which go with the full fit.
func (o Options) resampleStarts() int { return (o.Starts + 7) / 8 }

// Bootstrap returns the values of the chosen chain with percentile intervals,
// from refits of the same number of phases to resamples of the lives. It also
// counts the resamples that could not be fitted.
func (f *Fitted) Bootstrap(ctx context.Context, spans []Span, level float64, resamples int) (values Values, failed int, err error) {
	values, err = Measure(ctx, f.Best.Chain.Tree(), spans)
	if err != nil {
		return nil, 0, err
	}
	stage := progress.Begin(ctx, "resampling", resamples)
	draws := make([][]float64, resamples)
	err = pool.Each(ctx, resamples, func(i int) (err error) {
		defer stage.Add(1)
		draws[i], err = f.resample(ctx, spans, int64(i))
		if errors.Is(err, ErrNoFit) {
			return nil
		}
		return err
	})
	if err != nil {
		return nil, 0, err
	}
	failed = values.setPercentiles(ctx, draws, level)
	return values, failed, f.widen(ctx, values, spans, level)
}

// setPercentiles gives each known value the interval of its draws, and counts the resamples that failed, which are nil.
// A value that most resamples lack gets none.
func (v Values) setPercentiles(ctx context.Context, draws [][]float64, level float64) (failed int) {
	resamples := len(draws)
	draws = slices.DeleteFunc(draws, func(draw []float64) bool { return draw == nil })
	low, high := prob.Tails(level)
	var column []float64
	for i := 0; i < len(v) && ctx.Err() == nil; i++ {
		column = column[:0]
		for _, draw := range draws {
			if !math.IsNaN(draw[i]) {
				column = append(column, draw[i])
			}
		}
		if v[i].Known() && len(column) > max(1, len(draws)/2) {
			slices.Sort(column)
			v[i].StdError, v[i].Lower, v[i].Upper = stat.StdDev(column, nil), percentile(column, low), percentile(column, high)
		}
	}
	return resamples - len(draws)
}

// percentile returns the value of rank (B + 1)p, as in Davison and Hinkley
// (1997). R's default quantile lies nearer the middle, and covers too seldom.
func percentile(sorted []float64, p float64) float64 {
	count := float64(len(sorted))
	share := min(1, max(0, ((count+1)*p-1)/(count-1)))
	if value := prob.Quantile(sorted, share); !math.IsNaN(value) {
		return value
	}
	return sorted[int(math.Round(share*(count-1)))] // beside an infinite draw
}

func (f *Fitted) resample(ctx context.Context, spans []Span, index int64) ([]float64, error) {
	sample := f.data.Sample
	weights := make([]float64, len(sample.Weights))
	random.New(f.Seed, resampleStream, index).Multinomial(float64(sample.Individuals()), sample.Weights, weights)
	data := FromLives(sample.Reweighted(weights), f.data.ClassLength)
	if total := Total(data.Tallies); total.Followed == 0 || total.Counted == 0 {
		return nil, ErrNoFit
	}
	if f.Balanced {
		data = data.balanced()
	}
	refit := newFitted(ctx, data, f.Options)
	solutions, err := refit.objective.fitEach(ctx, searchPlan{
		phases: []int{f.Best.Chain.Phases()}, starts: f.resampleStarts(), warm: []mbt.Chain{f.Best.Chain},
		seed: f.Seed, path: []int64{refitStream, index},
	})
	if err != nil {
		return nil, err
	}
	refit.Best = refit.candidate(solutions[0])
	if err := refit.closeTail(ctx); err != nil {
		return nil, err
	}
	return measure(ctx, refit.Best.Chain.Tree(), spans)
}
