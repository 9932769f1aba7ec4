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

// drawer is the space for one chunk of draws at a time.
type drawer struct {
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
	declines, totals                galtonwatson.Lanes
	lineLogs, lasting, below, above []float64
}

func (r *run) drawChunk(ctx context.Context, first, end int) (*sums, error) {
	d, reused := r.drawers.Get().(*drawer)
	if !reused {
		times := r.Horizon + 1
		d = &drawer{
			run: r, ctx: ctx, model: r.NewModel(), stream: random.New(r.Seed),
			lineLogs: make([]float64, r.Types), below: make([]float64, times), above: make([]float64, times),
		}
	}
	defer r.drawers.Put(d)
	d.sums = r.newSums()
	for ; first < end && ctx.Err() == nil; first += mostLanes {
		d.setLanes(min(mostLanes, end-first))
		d.drawBatch(first)
	}
	return d.sums, ctx.Err()
}

func (d *drawer) setLanes(lanes int) {
	if lanes == len(d.draws) {
		return
	}
	d.draws = galtonwatson.NewLanes(lanes, len(d.Mean))
	if d.Population != nil {
		d.batch, d.curves = d.NewBatch(lanes), galtonwatson.NewLanes(d.Horizon+1, lanes)
		d.declines, d.totals, d.lasting = make([]float64, lanes), make([]float64, lanes), make([]float64, d.Types)
	}
}

func (d *drawer) drawBatch(first int) {
	for lane, values := range d.draws {
		if d.Draw(d.stream, d.Seed, first+lane, values); d.batch != nil {
			d.batch.Put(lane, values)
		}
	}
	if d.batch != nil {
		d.batch.Survival(d.Population, d.addSurvival)
	}
	for lane, values := range d.draws {
		// For a large matrix a draw takes some hundredths of a second.
		if d.ctx.Err() != nil {
			return
		}
		d.model.Set(values)
		d.addGrowth(first + lane)
		if d.batch != nil {
			d.batch.Lasting(lane, d.lasting)
		}
		if d.addExtinction(first + lane); d.Bounds {
			d.addBounds(lane)
		}
	}
	for t := 0; d.Bounds && t <= d.Horizon; t++ {
		d.aliveIf[t] += floats.Dot(d.curves[t], d.declines)
	}
	if d.Means {
		d.batch.Means(d.Population, d.addMeans)
	}
}

func (d *drawer) goesPast(t int) bool { return t < d.Horizon && (t&7 != 7 || d.ctx.Err() == nil) }

func (d *drawer) addSurvival(t int, alive galtonwatson.Lanes) bool {
	copy(d.curves[t], alive)
	d.alive[t].Merge(running.VarianceOf(alive))
	return d.goesPast(t)
}

func (d *drawer) addGrowth(i int) {
	if d.growth[i] = d.model.Growth; i < len(d.damping) {
		d.damping[i] = d.model.Damping()
	}
	if d.Separated {
		d.net[i], d.generation[i] = d.model.Reproduction()
	}
}

func (d *drawer) addExtinction(i int) {
	d.model.LogExtinction(d.lineLogs, d.lasting)
	if i*d.Types < len(d.logs) {
		copy(d.logs[i*d.Types:], d.lineLogs)
	}
	for k, population := range d.populations {
		d.risks[k].Add(galtonwatson.Risk(d.lineLogs, population))
	}
	for k, logChance := range d.lineLogs {
		d.lines[k].Add(math.Exp(logChance))
	}
}

func (d *drawer) addBounds(lane int) {
	if d.declines[lane] = 0; d.model.Growth >= 1 {
		return
	}
	d.declines[lane] = 1
	d.declining++
	if d.unbounded = d.unbounded || !d.model.Bounds(d.Population, d.below, d.above); !d.unbounded {
		floats.Add(d.lower, d.below)
		floats.Add(d.upper, d.above)
	}
}

// addMeans adds N(0)Mᵗ, and its squared distance from central, which gives its variance without cancellation.
func (d *drawer) addMeans(t int, counts []galtonwatson.Lanes) bool {
	add := func(at int, lanes galtonwatson.Lanes) {
		d.means[at] += floats.Sum(lanes)
		d.squaredDistance[at] += running.SquaredDistance(lanes, d.central[at])
	}
	clear(d.totals)
	for k, lanes := range counts {
		add(t*(d.Types+1)+k, lanes)
		floats.Add(d.totals, lanes)
	}
	add(t*(d.Types+1)+d.Types, d.totals)
	return d.goesPast(t)
}
