package galtonwatsonfit

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
	"progeny/internal/pool"
	"progeny/internal/progress"
)

// futures are simulated populations, one for each of the first draws. They all
// advance together, so only the present of each is held.
type futures struct {
	*Posterior
	seed    int64
	streams []random.Stream
	// counts holds each future's population in turn, and values its draw if all fit in memory.
	counts, values []float64
}

type pathSpace struct {
	stream               random.Stream
	values, next, counts []float64
}

// Project returns the predictive band of the population at each time from 0,
// by type and then for the total.
func Project(ctx context.Context, posterior *Posterior, settings Settings) ([]Band, error) {
	shape := posterior.Shape()
	paths, types := shape.Paths(settings.Draws), posterior.Types
	f := futures{Posterior: posterior, seed: settings.Seed, streams: make([]random.Stream, paths)}
	for i := range paths {
		f.streams[i].Reset(settings.Seed, pathStream, int64(i))
		f.counts = append(f.counts, settings.Population...)
	}
	if !posterior.Certain() && paths*len(posterior.Mean) <= maxKept {
		f.values = make([]float64, paths*len(posterior.Mean))
	}
	bands := make([]Band, (settings.Horizon+1)*(types+1))
	chunk := int(min(250, 1+0.005/shape.StepSeconds()))
	stage := progress.Begin(ctx, "projection", settings.Horizon)
	for t := 0; ; t++ {
		err := pool.EachWith(ctx, types+1, func() []float64 { return make([]float64, paths) }, func(sample []float64, k int) error {
			bands[t*(types+1)+k] = countBand(f.gather(k, sample), settings.Level)
			return nil
		})
		if err != nil || t == settings.Horizon || floats.Max(f.counts) == 0 {
			return bands, err
		}
		err = pool.EachWith(ctx, (paths+chunk-1)/chunk, f.newSpace, func(space *pathSpace, c int) error {
			for i := c * chunk; i < min(paths, (c+1)*chunk); i++ {
				f.advance(space, i, t)
			}
			return nil
		})
		if stage.Add(1); err != nil {
			return nil, err
		}
	}
}

func (f *futures) newSpace() *pathSpace {
	return &pathSpace{values: make([]float64, len(f.Mean)), next: make([]float64, f.Types), counts: make([]float64, len(f.Mean))}
}

func (f *futures) advance(space *pathSpace, i, t int) {
	now, values := f.counts[i*f.Types:(i+1)*f.Types], space.values
	switch width := len(f.Mean); {
	case f.Certain():
		values = f.Mean
	case f.values == nil:
		f.Draw(&space.stream, f.seed, i, values)
	default:
		if values = f.values[i*width : (i+1)*width]; t == 0 {
			f.Draw(&space.stream, f.seed, i, values)
		}
	}
	f.Step(&f.streams[i], values, now, space.next, space.counts)
	copy(now, space.next)
}

// gather collects one type's count in every future, or the total if k is past the types.
func (f *futures) gather(k int, sample []float64) []float64 {
	for i := range sample {
		if k < f.Types {
			sample[i] = f.counts[i*f.Types+k]
		} else {
			sample[i] = floats.Sum(f.counts[i*f.Types : (i+1)*f.Types])
		}
	}
	return sample
}
