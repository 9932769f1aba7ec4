package mbtfit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"progeny/internal/models/mbt"
	"progeny/internal/numeric/bounded"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// ErrNoFit reports data that no start could describe: their chance underflowed at every one.
var ErrNoFit = errors.New("the data are too unlikely under every starting model")

// solution is the best chain found for one target and number of phases.
type solution struct {
	rates     []float64 // per class
	loss      float64
	converged bool
}

// heat is one round of a race: its share of the starts, its steps for each rate
// that is fitted, and its tolerance in units of the target's.
type heat struct {
	share, steps, tolerance float64
}

var heats = [...]heat{{1, 2.5, 1e4}, {0.5, 4, 1e3}, {0.2, 10, 1e2}, {0, 60, 1}}

// race descends from every start, and drops the hopeless ones as it goes.
func (t *target) race(ctx context.Context, starts [][]float64) (solution, error) {
	phases := mbt.ChainOf(starts[0]).Phases()
	space := t.space(phases)
	searches := make([]*bounded.Search, len(starts))
	for i, start := range starts {
		searches[i] = bounded.NewSearch(space.point(start))
	}
	minimisers := sync.Pool{New: func() any {
		return bounded.New(space.objective(ctx, t.newLoss(phases)), space.lower, space.upper)
	}}
	for _, heat := range heats {
		searches = searches[:min(len(searches), 1+int(heat.share*float64(len(starts))))]
		steps := int(heat.steps * float64(len(space.lower)+8))
		err := pool.Each(ctx, len(searches), func(i int) error {
			minimiser := minimisers.Get().(*bounded.Minimiser)
			defer minimisers.Put(minimiser)
			return minimiser.Advance(ctx, searches[i], steps, heat.tolerance*t.tolerance)
		})
		if err != nil {
			return solution{}, err
		}
		slices.SortStableFunc(searches, func(a, b *bounded.Search) int { return cmp.Compare(a.Value, b.Value) })
	}
	best := searches[0]
	if best.Status == bounded.Undefined {
		return solution{}, ErrNoFit
	}
	return solution{rates: space.rates(best.X), loss: best.Value, converged: best.Status == bounded.Converged}, nil
}

// ladder says which numbers of phases to fit, and how hard to search.
type ladder struct {
	phases []int // rising
	starts int
	seed   int64
	path   []int64 // of its random streams
	// warm, if not nil, holds one more start for each number of phases.
	warm  []mbt.Chain
	stage *progress.Stage
}

// passingStarts is how many starts go to a number of phases that is fitted only on the way to a larger one.
const passingStarts = 6

// climb fits each number of phases. The best chain so far is among the starts
// of the next, padded to have the same law, so the loss never rises.
func (t *target) climb(ctx context.Context, l ladder) ([]solution, error) {
	var solutions []solution
	var smaller []float64
	lowest := math.Inf(1)
	for phases := 1; len(solutions) < len(l.phases); phases++ {
		wanted, count := l.phases[len(solutions)] == phases, l.starts
		if !wanted {
			if count = min(count, passingStarts); l.warm != nil {
				continue
			}
		}
		starts := t.starts(phases, count, smaller, random.New(l.seed, append(slices.Clip(l.path), int64(phases))...))
		if l.warm != nil {
			starts = append(starts, t.perClass(l.warm[len(solutions)]))
		}
		best, err := t.race(ctx, starts)
		if errors.Is(err, ErrNoFit) && !wanted {
			continue
		} else if err != nil {
			return nil, err
		}
		// A rise can only be rounding, since the smaller chain was a start.
		best.loss = min(best.loss, lowest)
		if smaller, lowest = best.rates, best.loss; wanted {
			solutions = append(solutions, best)
		}
		l.stage.Add(phases)
	}
	return solutions, nil
}

// starts returns so many starts, and the smaller chain padded if there is one.
func (t *target) starts(phases, count int, smaller []float64, stream *random.Stream) [][]float64 {
	var starts [][]float64
	if phases == 1 {
		count = min(count, 3)
	}
	if smaller != nil {
		starts = append(starts, t.outline.padded(smaller, phases))
		if count >= 4*len(endings) {
			for _, end := range endings {
				starts = append(starts, t.outline.ended(smaller, phases, end))
			}
			count -= len(endings)
		}
		first := stream.IntN(phases)
		for i := range count / 2 {
			starts = append(starts, t.outline.split(smaller, phases, first+i, stream))
		}
		count -= count / 2
	}
	for i := range count {
		starts = append(starts, t.outline.fresh(phases, i, stream))
	}
	return starts
}
