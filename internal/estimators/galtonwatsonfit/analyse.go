package galtonwatsonfit

import (
	"context"
	"sync"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/running"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// Settings say what to work out from a posterior.
type Settings struct {
	Draws, Horizon int
	Level          float64
	Seed           int64
	// Population is today's count of each type, or nil.
	Population []float64
	// Scenarios are other populations, whose risks are found on the same draws.
	Scenarios [][]float64
	// Risk is the risk of extinction that founders must get below.
	Risk float64
	// Bounds and Projection ask for the bounds on survival and for the population ahead. Both
	// need a Population. BacktestTimes, the data's distinct times, asks for a backtest.
	// None of them changes anything else.
	Bounds, Projection bool
	BacktestTimes      int
}

// maxKept bounds the values kept for the intervals of risks, at 16 MB.
const maxKept = 2_000_000

// run is one pass over the draws. Each draw writes only its own place in the samples.
type run struct {
	*Posterior
	Settings
	// populations are the scenarios, then today's.
	populations [][]float64
	// Samples of all the draws, or of the first few.
	growth, net, generation, parentAge, damping []float64
	// logs holds LogExtinction for each of the first draws in turn.
	logs []float64
	// central is the mean path at the mean matrix.
	central []float64
	workers sync.Pool
}

// sums are what a chunk of draws adds to the means.
type sums struct {
	lines, risks, alive []running.Variance
	// Over the draws with λ < 1, by time.
	declining              float64
	aliveIf, lower, upper  []float64
	unbounded              bool
	means, squaredDistance []float64
}

// Analyse works out growth, extinction and the future from draws of the posterior.
func Analyse(ctx context.Context, posterior *Posterior, settings Settings) (*Analysis, error) {
	r := newRun(ctx, posterior, settings)
	total, chunk := r.newSums(), posterior.chunkSize(settings)
	stage := progress.Begin(ctx, "posterior draws", r.Draws)
	err := pool.Fold(ctx, (r.Draws+chunk-1)/chunk, func(c int) (*sums, error) {
		first, end := c*chunk, min(r.Draws, (c+1)*chunk)
		defer stage.Add(end - first)
		return r.drawChunk(ctx, first, end)
	}, func(_ int, part *sums) error {
		total.merge(part)
		return nil
	})
	if err != nil {
		return nil, err
	}
	a, err := r.conclude(ctx, total)
	if err == nil && settings.Projection {
		// The means stay those of the draws' matrices, which chance does not blur.
		var simulated Projection
		simulated, err = Project(ctx, posterior, nil, galtonwatson.Plan{}, settings)
		a.Bands = simulated.Bands
	}
	if err == nil && settings.BacktestTimes > 0 {
		a.Predictions, err = Backtest(ctx, posterior, settings.BacktestTimes, settings)
	}
	return a, err
}

func newRun(ctx context.Context, posterior *Posterior, settings Settings) *run {
	r := &run{Posterior: posterior, Settings: settings}
	if r.Certain() {
		r.Draws = 1
	}
	r.populations = append(r.populations, r.Scenarios...)
	if r.Population != nil {
		r.populations = append(r.populations, r.Population)
	}
	r.growth = make([]float64, r.Draws)
	r.damping = make([]float64, posterior.Shape().DampingDraws(r.Draws))
	if r.Separated {
		r.net, r.generation = make([]float64, r.Draws), make([]float64, r.Draws)
		r.parentAge = make([]float64, len(r.damping))
	}
	r.logs = make([]float64, min(r.Draws, maxKept/r.Types)*r.Types)
	if r.Projection {
		r.central = make([]float64, (r.Horizon+1)*(r.Types+1))
		r.AtMean().MeanPath(ctx, r.Population, r.central)
	}
	return r
}

func (r *run) newSums() *sums {
	s := &sums{lines: make([]running.Variance, r.Types), risks: make([]running.Variance, len(r.populations))}
	times := r.Horizon + 1
	if r.Population != nil {
		s.alive = make([]running.Variance, times)
	}
	if r.Bounds {
		s.aliveIf, s.lower, s.upper = make([]float64, times), make([]float64, times), make([]float64, times)
	}
	s.means, s.squaredDistance = make([]float64, len(r.central)), make([]float64, len(r.central))
	return s
}

func (s *sums) merge(part *sums) {
	for _, pair := range [][2][]running.Variance{{s.lines, part.lines}, {s.risks, part.risks}, {s.alive, part.alive}} {
		for i := range pair[0] {
			pair[0][i].Merge(pair[1][i])
		}
	}
	s.declining += part.declining
	s.unbounded = s.unbounded || part.unbounded
	floats.Add(s.aliveIf, part.aliveIf)
	floats.Add(s.lower, part.lower)
	floats.Add(s.upper, part.upper)
	floats.Add(s.means, part.means)
	floats.Add(s.squaredDistance, part.squaredDistance)
}
