package galtonwatsonfit

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// futures are simulated populations, one for each of the first draws. They all
// advance together, so only a stretch of each is held.
type futures struct {
	*Posterior
	seed    int64
	streams []random.Stream
	// counts holds each future's population in turn, and values its draw if all fit in memory.
	counts, values []float64
	// seen holds all the futures' counts over the stretch, by time and then by type and total.
	seen []galtonwatson.Lanes
}

// stretchCounts is about the most counts in a stretch.
const stretchCounts = 1 << 17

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
	series, step := types+1, shape.StepSeconds()
	bands := make([]Band, (settings.Horizon+1)*series)
	for k, count := range append(slices.Clip(settings.Population), floats.Sum(settings.Population)) {
		bands[k] = Band{count, count, count}
	}
	// Several steps at a time keep workers from waiting for each other.
	stretch := max(1, min(stretchCounts/(paths*series), int(0.001/step), settings.Horizon))
	chunk := int(min(100, 1+0.005/(step*float64(stretch))))
	f.seen = galtonwatson.NewLanes(stretch*series, paths)
	stage := progress.Begin(ctx, "projection", settings.Horizon)
	for t := 0; t < settings.Horizon && slices.ContainsFunc(f.counts, func(count float64) bool { return count > 0 }); t += stretch {
		steps := min(stretch, settings.Horizon-t)
		err := pool.EachWith(ctx, (paths+chunk-1)/chunk, f.newSpace, func(space *pathSpace, c int) error {
			for i := c * chunk; i < min(paths, (c+1)*chunk); i++ {
				f.advance(space, i, t, steps)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		err = pool.Each(ctx, steps*series, func(k int) error {
			bands[(t+1)*series+k] = countBand(f.seen[k], settings.Level)
			return nil
		})
		if err != nil {
			return nil, err
		}
		stage.Add(steps)
	}
	return bands, nil
}

func (f *futures) newSpace() *pathSpace {
	return &pathSpace{values: make([]float64, len(f.Mean)), next: make([]float64, f.Types), counts: make([]float64, len(f.Mean))}
}

// advance moves future i on from time t, and records each step in seen.
func (f *futures) advance(space *pathSpace, i, t, steps int) {
	now, values := f.counts[i*f.Types:(i+1)*f.Types], space.values
	switch width := len(f.Mean); {
	case f.Certain():
		values = f.Mean
	case f.values == nil:
		f.Draw(&space.stream, f.seed, i, values)
	default:
		values = f.values[i*width : (i+1)*width]
		if t == 0 {
			f.Draw(&space.stream, f.seed, i, values)
		}
	}
	for step := range steps {
		f.Step(&f.streams[i], values, now, space.next, space.counts)
		seen, total := f.seen[step*(f.Types+1):], 0.0
		for k, count := range space.next {
			now[k], seen[k][i] = count, count
			total += count
		}
		seen[f.Types][i] = total
	}
}
