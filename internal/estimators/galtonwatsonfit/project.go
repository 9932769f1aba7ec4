package galtonwatsonfit

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/numeric/running"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// Projection is the population ahead. Each field goes by time from 0, and then by type and total.
type Projection struct {
	Means, MeanErrors []float64
	Bands             []Band
}

// futures are simulated populations, one for each of the first draws. They all
// advance together, so only a stretch of each is held.
type futures struct {
	*Posterior
	years *Years
	seed  int64
	// planned is nil for a plain process, which is drawn exactly, each future on its own stream.
	planned *galtonwatson.Planned
	plan    galtonwatson.Plan
	streams []random.Stream
	// counts holds each future's population in turn, and values its draw if all fit in memory.
	counts, values []float64
	// seen holds all the futures' counts over the stretch, by time and then by type and total.
	seen []galtonwatson.Lanes
}

// stretchCounts is about the most counts in a stretch.
const stretchCounts = 1 << 17

type pathSpace struct {
	walker
	stepper              *galtonwatson.Stepper
	values, next, counts []float64
}

// Project simulates the population ahead under a plan. years may be nil unless the plan has them.
func Project(ctx context.Context, posterior *Posterior, years *Years, plan galtonwatson.Plan, settings Settings) (Projection, error) {
	shape := posterior.Shape()
	paths, types := shape.Paths(settings.Draws), posterior.Types
	f := futures{Posterior: posterior, years: years, seed: settings.Seed, plan: plan, streams: make([]random.Stream, paths)}
	if !plan.Plain() {
		f.planned = posterior.Under(plan)
	}
	for i := range paths {
		f.streams[i].Reset(settings.Seed, pathStream, int64(i))
		f.counts = append(f.counts, settings.Population...)
	}
	if width := len(f.newSpace().values); !posterior.Certain() && paths*width <= maxKept {
		f.values = make([]float64, paths*width)
	}
	series, step := types+1, shape.StepSeconds()
	cells := (settings.Horizon + 1) * series
	ahead := Projection{make([]float64, cells), make([]float64, cells), make([]Band, cells)}
	for k, count := range append(slices.Clip(settings.Population), floats.Sum(settings.Population)) {
		ahead.Means[k], ahead.Bands[k] = count, Band{count, count, count}
	}
	lives := func() bool {
		return len(plan.Releases) > 0 || slices.ContainsFunc(f.counts, func(count float64) bool { return count > 0 })
	}
	// Several steps at a time keep workers from waiting for each other.
	stretch := max(1, min(stretchCounts/(paths*series), int(0.001/step), settings.Horizon))
	chunk := int(min(100, 1+0.005/(step*float64(stretch))))
	f.seen = galtonwatson.NewLanes(stretch*series, paths)
	stage := progress.Begin(ctx, "projection", settings.Horizon)
	for t := 0; t < settings.Horizon && lives(); t += stretch {
		steps := min(stretch, settings.Horizon-t)
		err := pool.EachWith(ctx, (paths+chunk-1)/chunk, f.newSpace, func(space *pathSpace, c int) error {
			for i := c * chunk; i < min(paths, (c+1)*chunk); i++ {
				f.advance(space, i, t, steps)
			}
			return nil
		})
		if err != nil {
			return ahead, err
		}
		err = pool.Each(ctx, steps*series, func(k int) error {
			at, sample := (t+1)*series+k, running.VarianceOf(f.seen[k])
			ahead.Means[at], ahead.MeanErrors[at], ahead.Bands[at] = sample.Mean(), sample.MeanError(), countBand(f.seen[k], settings.Level)
			return nil
		})
		if err != nil {
			return ahead, err
		}
		stage.Add(steps)
	}
	return ahead, nil
}

func (f *futures) newSpace() *pathSpace {
	space := &pathSpace{next: make([]float64, f.Types), counts: make([]float64, len(f.Mean))}
	space.Posterior, space.years, space.seed = f.Posterior, f.years, f.seed
	space.values = make([]float64, space.width(&f.plan))
	if f.Certain() {
		space.draw(&f.plan, 0, space.values)
	}
	if f.planned != nil {
		space.stepper = space.newStepper(f.planned)
		space.stepper.Load(space.values)
	}
	return space
}

// advance moves future i on from time t, and records each step in seen.
func (f *futures) advance(space *pathSpace, i, t, steps int) {
	now, values := f.counts[i*f.Types:(i+1)*f.Types], space.values
	if f.values != nil {
		values = f.values[i*len(values) : (i+1)*len(values)]
	}
	if !f.Certain() && (f.values == nil || t == 0) {
		space.draw(&f.plan, i, values)
	}
	if !f.Certain() && f.planned != nil {
		space.stepper.Load(values)
	}
	for step := range steps {
		if f.planned != nil {
			space.step(space.stepper, i, t+step+1, now)
		} else {
			f.Step(&f.streams[i], values, now, space.next, space.counts)
			copy(now, space.next)
		}
		seen, total := f.seen[step*(f.Types+1):], 0.0
		for k, count := range now {
			seen[k][i] = count
			total += count
		}
		seen[f.Types][i] = total
	}
}
