package galtonwatsonfit

import (
	"context"
	"math"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// Future is a population under a plan.
type Future struct {
	Population []float64
	galtonwatson.Plan
	// Threshold is the counted size at or under which, after any step, the population is lost.
	Threshold float64
	// Steps is how far the risk is wanted, and at least the horizon.
	Steps int
	// Sized asks for the median size at the horizon, and Curve for the risk at the steps before it.
	Sized, Curve bool
}

// Exact reports that being lost is dying out under a plain branching process, whose risk needs no simulation.
func (f *Future) Exact() bool { return f.Plain() && f.Threshold < 1 && f.Counted == nil }

// Forecast is what follows from a Future.
type Forecast struct {
	// Risk and MCError go by step, from 0. An exact future without Curve has only those of the last step.
	Risk, MCError []float64
	// Lost counts the simulated futures that were first lost at each step. It takes the place of Risk unless the future is Exact.
	Lost []int
	// MedianSize is that of the counted types at the horizon, lost or not.
	MedianSize float64
}

// walker is one goroutine's space for simulating futures. A step's random numbers depend only
// on the seed, the draw and the step, so all plans share them.
type walker struct {
	*Posterior
	years           *Years
	seed            int64
	weather, chance random.Stream
}

// width is the number of values in one draw under a plan.
func (w *walker) width(plan *galtonwatson.Plan) int {
	if plan.Years {
		return w.years.Width()
	}
	return len(w.Mean)
}

func (w *walker) draw(plan *galtonwatson.Plan, i int, values []float64) {
	if plan.Years {
		w.years.Draw(&w.chance, w.seed, i, values)
	} else {
		w.Draw(&w.chance, w.seed, i, values)
	}
}

func (w *walker) newStepper(planned *galtonwatson.Planned) *galtonwatson.Stepper {
	return planned.NewStepper(w.width(&planned.Plan) / len(w.Mean))
}

func (w *walker) step(stepper *galtonwatson.Stepper, i, step int, population []float64) {
	place := int64(i)<<32 | int64(step)<<4
	w.weather.Reset(w.seed, place|weatherStream)
	w.chance.Reset(w.seed, place|chanceStream)
	stepper.Step(&w.weather, &w.chance, step, population)
}

// Forecasts works out each future on the same draws. years may be nil if no plan has them.
func Forecasts(ctx context.Context, posterior *Posterior, years *Years, futures []Future, settings Settings) ([]Forecast, error) {
	forecasts, exact := make([]Forecast, len(futures)), 0
	for k := range futures {
		if futures[k].Exact() && futures[k].Sized {
			exact++
		}
	}
	blank := &walker{Posterior: posterior, years: years, seed: settings.Seed}
	stage := progress.Begin(ctx, "futures", len(futures))
	for k := range futures {
		future, paths := &futures[k], settings.Draws
		switch {
		case future.Exact() && future.Sized:
			paths = posterior.Shape().MedianPaths(settings.Draws, exact*settings.Horizon)
		case future.Exact():
			paths = 0
		}
		var err error
		forecasts[k], err = simulate(ctx, blank, future, paths, settings.Horizon)
		if err != nil {
			return nil, err
		}
		stage.Add(1)
	}
	return forecasts, exactRisks(ctx, posterior, futures, forecasts, settings)
}

// simulate follows one path for each of the first draws.
func simulate(ctx context.Context, blank *walker, future *Future, paths, horizon int) (Forecast, error) {
	type space struct {
		walker
		stepper            *galtonwatson.Stepper
		values, population []float64
	}
	forecast := Forecast{MedianSize: math.NaN()}
	if paths == 0 {
		return forecast, nil
	}
	planned, steps := blank.Under(future.Plan), future.Steps
	newSpace := func() *space {
		s := &space{walker{Posterior: blank.Posterior, years: blank.years, seed: blank.seed}, blank.newStepper(planned), nil, nil}
		s.values, s.population = make([]float64, s.width(&future.Plan)), make([]float64, s.Types)
		return s
	}
	chunk := int(min(200, 1+0.005/(blank.Shape().StepSeconds()*float64(steps))))
	lostAt, sizes := make([]int, paths), make([]float64, paths)
	err := pool.EachWith(ctx, (paths+chunk-1)/chunk, newSpace, func(s *space, c int) error {
		for i := c * chunk; i < min(paths, (c+1)*chunk) && ctx.Err() == nil; i++ {
			if i == c*chunk || !s.Certain() {
				s.draw(&future.Plan, i, s.values)
				s.stepper.Load(s.values)
			}
			copy(s.population, future.Population)
			for step := 1; step <= steps && (lostAt[i] == 0 || (future.Sized && step <= horizon)); step++ {
				if step%64 == 0 && ctx.Err() != nil {
					break
				}
				s.step(s.stepper, i, step, s.population)
				size := future.Count(s.population)
				if size <= future.Threshold && lostAt[i] == 0 {
					lostAt[i] = step
				}
				if step == horizon {
					sizes[i] = size
				}
			}
		}
		return ctx.Err()
	})
	if future.Sized {
		_, forecast.MedianSize, _ = prob.CountBand(sizes, 0.5)
	}
	if !future.Exact() {
		forecast.Lost = make([]int, steps+1)
		for _, step := range lostAt {
			forecast.Lost[step]++
		}
		forecast.Lost[0] = 0
	}
	return forecast, err
}
