package galtonwatsonfit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/numeric/running"
)

// mostLanes is how many draws go through time together: few enough to stay in the fastest cache.
const mostLanes = 64

// worker is the space for one chunk of draws at a time.
type worker struct {
	*run
	*sums
	ctx    context.Context
	model  *galtonwatson.Model
	stream *random.Stream

	batch *galtonwatson.Batch
	// draws holds each lane's values, and curves each time's chances of being alive.
	draws  [][]float64
	curves []galtonwatson.Lanes
	// declines is 1 in a lane whose λ is below 1.
	declines                               galtonwatson.Lanes
	lineLogs, survival, below, above, path []float64
}

func (r *run) drawChunk(ctx context.Context, first, end int) (*sums, error) {
	w, reused := r.workers.Get().(*worker)
	if !reused {
		times := r.Horizon + 1
		w = &worker{
			run: r, ctx: ctx, model: r.NewModel(), stream: random.New(r.Seed),
			lineLogs: make([]float64, r.Types), below: make([]float64, times), above: make([]float64, times),
			path: make([]float64, len(r.central)),
		}
	}
	defer r.workers.Put(w)
	w.sums = r.newSums()
	for ; first < end && ctx.Err() == nil; first += mostLanes {
		w.setLanes(min(mostLanes, end-first))
		w.drawBatch(first)
	}
	return w.sums, ctx.Err()
}

func (w *worker) setLanes(lanes int) {
	if lanes == len(w.draws) {
		return
	}
	w.draws = galtonwatson.NewLanes(lanes, len(w.Mean))
	if w.Population != nil {
		w.batch, w.curves = w.NewBatch(lanes), galtonwatson.NewLanes(w.Horizon+1, lanes)
		w.declines, w.survival = make([]float64, lanes), make([]float64, w.Types)
	}
}

func (w *worker) drawBatch(first int) {
	for lane, values := range w.draws {
		w.Draw(w.stream, w.Seed, first+lane, values)
		if w.batch != nil {
			w.batch.Put(lane, values)
		}
	}
	if w.batch != nil {
		w.batch.Survival(w.Population, w.addSurvival)
	}
	for lane, values := range w.draws {
		// For a large matrix a draw takes some hundredths of a second.
		if w.ctx.Err() != nil {
			return
		}
		w.model.Set(values)
		w.addGrowth(first + lane)
		if w.batch != nil {
			w.batch.LineSurvival(lane, w.survival)
		}
		w.addExtinction(first + lane)
		if w.Bounds {
			w.addBounds(lane)
		}
		if w.Projection {
			w.addMeans()
		}
	}
	for t := 0; w.Bounds && t <= w.Horizon; t++ {
		w.aliveIf[t] += floats.Dot(w.curves[t], w.declines)
	}
}

func (w *worker) addSurvival(t int, alive galtonwatson.Lanes) bool {
	copy(w.curves[t], alive)
	w.alive[t].Merge(running.VarianceOf(alive))
	return t < w.Horizon && (t%8 != 7 || w.ctx.Err() == nil)
}

func (w *worker) addGrowth(i int) {
	model := w.model
	if w.Stated != nil {
		model = w.AsStated()
	}
	w.growth[i] = model.Growth
	if i < len(w.damping) {
		w.damping[i] = model.Damping()
	}
	if w.Separated {
		w.net[i], w.generation[i] = model.Reproduction()
	}
	if i < len(w.parentAge) {
		w.parentAge[i] = model.ParentAge()
	}
}

func (w *worker) addExtinction(i int) {
	w.model.LogExtinction(w.lineLogs, w.survival)
	if i*w.Types < len(w.logs) {
		copy(w.logs[i*w.Types:], w.lineLogs)
	}
	for k, population := range w.populations {
		w.risks[k].Add(galtonwatson.Risk(w.lineLogs, population))
	}
	for k, logChance := range w.lineLogs {
		w.lines[k].Add(math.Exp(logChance))
	}
}

func (w *worker) addBounds(lane int) {
	w.declines[lane] = 0
	if w.model.Growth >= 1 {
		return
	}
	w.declines[lane] = 1
	w.declining++
	w.unbounded = w.unbounded || !w.model.Bounds(w.Population, w.below, w.above)
	if !w.unbounded {
		floats.Add(w.lower, w.below)
		floats.Add(w.upper, w.above)
	}
}

// addMeans adds N(0)Mᵗ, and its squared distance from central, which gives its variance without cancellation.
func (w *worker) addMeans() {
	w.model.MeanPath(w.ctx, w.Population, w.path)
	means, squares, central := w.means, w.squaredDistance, w.central
	for k, mean := range w.path {
		means[k] += mean
		squares[k] += (mean - central[k]) * (mean - central[k])
	}
}
