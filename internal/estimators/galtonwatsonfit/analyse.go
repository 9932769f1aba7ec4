package galtonwatsonfit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/pool"
	"progeny/internal/progress"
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
	// Bounds and Means ask for the bounds on survival and the mean population.
	// They change nothing else.
	Bounds, Means bool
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
	growth, net, generation, damping []float64
	// logs holds LogExtinction for each of the first draws in turn.
	logs []float64
}

// sums are what a chunk of draws adds to the means.
type sums struct {
	lines, risks, alive []moments
	// Over the draws with λ < 1, by time.
	declining              float64
	aliveIf, lower, upper  []float64
	unbounded              bool
	means, squaredDistance []float64
}

// Analyse works out growth, extinction and the time to it from draws of the posterior.
func Analyse(ctx context.Context, posterior *Posterior, settings Settings) (*Analysis, error) {
	r := newRun(posterior, settings)
	total, chunk := r.newSums(), posterior.chunkSize(settings)
	central := r.centralPath()
	stage := progress.Begin(ctx, "posterior draws", r.Draws)
	err := pool.Fold(ctx, (r.Draws+chunk-1)/chunk, func(c int) (*sums, error) {
		first, end := c*chunk, min(r.Draws, (c+1)*chunk)
		defer stage.Add(end - first)
		return r.drawChunk(ctx, first, end, central)
	}, func(_ int, part *sums) error {
		total.merge(part)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return r.conclude(ctx, total, central)
}

func newRun(posterior *Posterior, settings Settings) *run {
	r := &run{Posterior: posterior, Settings: settings}
	if r.Certain() {
		r.Draws = 1
	}
	r.populations = append(r.populations, r.Scenarios...)
	if r.Population != nil {
		r.populations = append(r.populations, r.Population)
	} else {
		r.Bounds, r.Means = false, false
	}
	r.growth = make([]float64, r.Draws)
	r.damping = make([]float64, posterior.Shape().DampingDraws(r.Draws))
	if r.Separated {
		r.net, r.generation = make([]float64, r.Draws), make([]float64, r.Draws)
	}
	r.logs = make([]float64, min(r.Draws, maxKept/r.Types)*r.Types)
	return r
}

func (r *run) newSums() *sums {
	s := &sums{lines: make([]moments, r.Types), risks: make([]moments, len(r.populations))}
	times := r.Horizon + 1
	if r.Population != nil {
		s.alive = make([]moments, times)
	}
	if r.Bounds {
		s.aliveIf, s.lower, s.upper = make([]float64, times), make([]float64, times), make([]float64, times)
	}
	if r.Means {
		s.means, s.squaredDistance = make([]float64, times*(r.Types+1)), make([]float64, times*(r.Types+1))
	}
	return s
}

func (s *sums) merge(part *sums) {
	for _, pair := range [][2][]moments{{s.lines, part.lines}, {s.risks, part.risks}, {s.alive, part.alive}} {
		for i := range pair[0] {
			pair[0][i].merge(pair[1][i])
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

// drawer is the space for one chunk.
type drawer struct {
	*run
	*sums
	model                         *galtonwatson.Model
	lineLogs, curve, below, above []float64
	now, next                     []float64
}

func (r *run) drawChunk(ctx context.Context, first, end int, central []float64) (*sums, error) {
	times := r.Horizon + 1
	d := drawer{
		run: r, sums: r.newSums(), model: r.NewModel(), lineLogs: make([]float64, r.Types),
		curve: make([]float64, times), below: make([]float64, times), above: make([]float64, times),
		now: make([]float64, r.Types), next: make([]float64, r.Types),
	}
	stream, values := random.New(r.Seed), make([]float64, len(r.Mean))
	interrupted := func() bool { return ctx.Err() != nil }
	for i := first; i < end; i++ {
		r.Draw(stream, r.Seed, i, values)
		d.model.Set(values)
		// For a large matrix each part takes some hundredths of a second.
		if i < len(d.damping) && !interrupted() {
			d.damping[i] = d.model.Damping()
		}
		if interrupted() {
			break
		}
		d.addGrowth(i)
		d.addExtinction(i)
		if r.Population != nil && d.model.Survival(r.Population, d.curve, interrupted) {
			d.addSurvival()
		}
		if r.Means {
			d.addMeans(central, interrupted)
		}
	}
	return d.sums, ctx.Err()
}

func (d *drawer) addGrowth(i int) {
	d.growth[i] = d.model.Growth
	if d.Separated {
		d.net[i], d.generation[i] = d.model.Reproduction()
	}
}

func (d *drawer) addExtinction(i int) {
	d.model.LogExtinction(d.lineLogs)
	if i*d.Types < len(d.logs) {
		copy(d.logs[i*d.Types:], d.lineLogs)
	}
	for k, population := range d.populations {
		d.risks[k].add(galtonwatson.Risk(d.lineLogs, population))
	}
	for k, logChance := range d.lineLogs {
		d.lines[k].add(math.Exp(logChance))
	}
}

func (d *drawer) addSurvival() {
	for t, chance := range d.curve {
		d.alive[t].add(chance)
	}
	if !d.Bounds || d.model.Growth >= 1 {
		return
	}
	d.declining++
	floats.Add(d.aliveIf, d.curve)
	if d.unbounded = d.unbounded || !d.model.Bounds(d.Population, d.below, d.above); !d.unbounded {
		floats.Add(d.lower, d.below)
		floats.Add(d.upper, d.above)
	}
}

// addMeans adds N(0)Mᵗ, and its squared distance from central, which gives its variance without cancellation.
func (d *drawer) addMeans(central []float64, interrupted func() bool) {
	meanPath(d.model, d.Population, d.Horizon, d.now, d.next, func(t int, counts []float64) bool {
		at, total := t*(d.Types+1), 0.0
		means, squares, centre := d.means[at:], d.squaredDistance[at:], central[at:]
		for k, count := range counts {
			means[k] += count
			squares[k] += (count - centre[k]) * (count - centre[k])
			total += count
		}
		means[d.Types] += total
		squares[d.Types] += (total - centre[d.Types]) * (total - centre[d.Types])
		return t&63 != 63 || !interrupted()
	})
}

// centralPath is the mean population at the mean matrix, by time and then by type and total.
func (r *run) centralPath() []float64 {
	if !r.Means {
		return nil
	}
	path := make([]float64, 0, (r.Horizon+1)*(r.Types+1))
	meanPath(r.AtMean(), r.Population, r.Horizon, make([]float64, r.Types), make([]float64, r.Types), func(_ int, counts []float64) bool {
		path = append(append(path, counts...), floats.Sum(counts))
		return true
	})
	return path
}

func meanPath(model *galtonwatson.Model, start []float64, horizon int, now, next []float64, visit func(t int, counts []float64) bool) {
	copy(now, start)
	for t := 0; visit(t, now) && t < horizon; t++ {
		model.Advance(now, next)
		now, next = next, now
	}
}
