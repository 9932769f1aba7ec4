package galtonwatsonfit

import (
	"context"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/numeric/running"
	"progeny/internal/work/pool"
)

// exactRisks completes the forecasts of the Exact futures, by iterating the generating function at each draw.
func exactRisks(ctx context.Context, p *Posterior, futures []Future, forecasts []Forecast, settings Settings) error {
	type point struct{ future, step int }
	// byStep lists the futures that are wanted at each step.
	var points []point
	var byStep [][]int
	for k := range futures {
		future := &futures[k]
		if !future.Exact() {
			continue
		}
		forecasts[k].Risk, forecasts[k].MCError = make([]float64, future.Steps+1), make([]float64, future.Steps+1)
		byStep = append(byStep, make([][]int, max(0, future.Steps+1-len(byStep)))...)
		for step := range future.Steps + 1 {
			if future.Curve || step == future.Steps {
				byStep[step], points = append(byStep[step], len(points)), append(points, point{k, step})
			}
		}
	}
	draws := settings.Draws
	if p.Certain() {
		draws = 1
	}
	if points == nil {
		return nil
	}
	total := make([]running.Variance, len(points))
	err := pool.Fold(ctx, (draws+mostLanes-1)/mostLanes, func(c int) ([]running.Variance, error) {
		lanes, alive := min(mostLanes, draws-c*mostLanes), make([]running.Variance, len(points))
		batch, stream, values := p.NewBatch(lanes), new(random.Stream), make([]float64, len(p.Mean))
		for lane := range lanes {
			p.Draw(stream, settings.Seed, c*mostLanes+lane, values)
			batch.Put(lane, values)
		}
		batch.Survival(nil, func(step int, _ galtonwatson.Lanes) bool {
			for _, at := range byStep[step] {
				alive[at] = running.VarianceOf(batch.Alive(futures[points[at].future].Population))
			}
			return step+1 < len(byStep) && (step%8 != 7 || ctx.Err() == nil)
		})
		return alive, ctx.Err()
	}, func(_ int, alive []running.Variance) error {
		for at := range total {
			total[at].Merge(alive[at])
		}
		return nil
	})
	for at, point := range points {
		forecast := &forecasts[point.future]
		forecast.Risk[point.step], forecast.MCError[point.step] = max(0, 1-total[at].Mean()), total[at].MeanError()
	}
	return err
}
