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

// solution is the best chain found for one objective and number of phases.
type solution struct {
	rates     []float64 // per class
	loss      float64
	converged bool
}

// round is one stage of a multistart search: its share of the starts, its steps for each rate
// that is fitted, and its tolerance in units of the objective's.
type round struct {
	share, steps, tolerance float64
}

var rounds = [...]round{{1, 2.5, 1e4}, {0.5, 4, 1e3}, {0.2, 10, 1e2}, {0, 60, 1}}

// multistart descends from every start, and goes on with fewer of the best in each round.
func (o *objective) multistart(ctx context.Context, starts [][]float64) (solution, error) {
	phases := mbt.ChainOf(starts[0]).Phases()
	space := o.space(phases)
	searches := make([]*bounded.Search, len(starts))
	for i, start := range starts {
		searches[i] = bounded.NewSearch(space.point(start))
	}
	minimisers := sync.Pool{New: func() any {
		return bounded.New(space.transformed(ctx, o.newLoss(phases)), space.lower, space.upper)
	}}
	for _, round := range rounds {
		searches = searches[:min(len(searches), 1+int(round.share*float64(len(starts))))]
		steps := int(round.steps * float64(len(space.lower)+8))
		err := pool.Each(ctx, len(searches), func(i int) error {
			minimiser := minimisers.Get().(*bounded.Minimiser)
			defer minimisers.Put(minimiser)
			return minimiser.Advance(ctx, searches[i], steps, round.tolerance*o.tolerance)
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

// searchPlan says which numbers of phases to fit, and how hard to search.
type searchPlan struct {
	phases []int // rising
	starts int
	seed   int64
	path   []int64 // of its random streams
	// warm, if not nil, holds one more start for each number of phases.
	warm  []mbt.Chain
	stage *progress.Stage
}

// intermediateStarts is how many starts go to a number of phases that is fitted only on the way to a larger one.
const intermediateStarts = 6

// fitEach fits each number of phases. The best chain so far is among the starts
// of the next, padded to have the same distribution, so the loss never rises.
func (o *objective) fitEach(ctx context.Context, plan searchPlan) ([]solution, error) {
	var solutions []solution
	var smaller []float64
	lowest := math.Inf(1)
	for phases := 1; len(solutions) < len(plan.phases); phases++ {
		wanted, count := plan.phases[len(solutions)] == phases, plan.starts
		if !wanted {
			if plan.warm != nil {
				continue
			}
			count = min(count, intermediateStarts)
		}
		starts := o.starts(phases, count, smaller, random.New(plan.seed, append(slices.Clip(plan.path), int64(phases))...))
		if plan.warm != nil {
			starts = append(starts, o.perClass(plan.warm[len(solutions)]))
		}
		best, err := o.multistart(ctx, starts)
		if errors.Is(err, ErrNoFit) && !wanted {
			continue
		} else if err != nil {
			return nil, err
		}
		// A rise can only be rounding, since the smaller chain was a start.
		best.loss = min(best.loss, lowest)
		smaller, lowest = best.rates, best.loss
		if wanted {
			solutions = append(solutions, best)
		}
		plan.stage.Add(phases)
	}
	return solutions, nil
}

// starts returns so many starts, and the smaller chain padded if there is one.
func (o *objective) starts(phases, count int, smaller []float64, stream *random.Stream) [][]float64 {
	var starts [][]float64
	if phases == 1 {
		count = min(count, 3)
	}
	if smaller != nil {
		starts = append(starts, o.hazards.padded(smaller, phases))
		if count >= 4*len(terminalPhases) {
			for _, end := range terminalPhases {
				starts = append(starts, o.hazards.withTerminal(smaller, phases, end))
			}
			count -= len(terminalPhases)
		}
		first := stream.IntN(phases)
		for i := range count / 2 {
			starts = append(starts, o.hazards.split(smaller, phases, first+i, stream))
		}
		count -= count / 2
	}
	for i := range count {
		starts = append(starts, o.hazards.independent(phases, i, stream))
	}
	return starts
}
