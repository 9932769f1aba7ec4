package mbtfit

import (
	"context"
	"errors"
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
	draws = slices.DeleteFunc(draws, func(draw []float64) bool { return draw == nil })
	low, high := prob.Tails(level)
	column := make([]float64, len(draws))
	for i := 0; i < len(values) && len(draws) > 1 && ctx.Err() == nil; i++ {
		for d, draw := range draws {
			column[d] = draw[i]
		}
		slices.Sort(column)
		values[i].StdError = stat.StdDev(column, nil)
		values[i].Lower, values[i].Upper = percentile(column, low), percentile(column, high)
	}
	return values, resamples - len(draws), f.widen(ctx, values, spans, level)
}

// percentile returns the value of rank (B + 1)p, as in Davison and Hinkley
// (1997). R's default quantile lies nearer the middle, and covers too seldom.
func percentile(sorted []float64, p float64) float64 {
	count := float64(len(sorted))
	return prob.Quantile(sorted, min(1, max(0, ((count+1)*p-1)/(count-1))))
}

func (f *Fitted) resample(ctx context.Context, spans []Span, index int64) ([]float64, error) {
	sample := f.data.Sample
	weights := make([]float64, len(sample.Weights))
	random.New(f.Seed, resampleStream, index).Multinomial(float64(sample.Individuals()), sample.Weights, weights)
	data := FromLives(sample.Reweighted(weights), f.data.ClassLength)
	if total := Total(data.Tallies); total.Followed == 0 || total.Counted == 0 {
		return nil, ErrNoFit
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
