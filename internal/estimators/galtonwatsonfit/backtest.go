package galtonwatsonfit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// MaxBacktests is how many of the latest times a backtest predicts.
const MaxBacktests = 200

// Prediction is what the individuals of one time were expected to leave, given
// only earlier times, and what they left. Offspring are counted as the data
// count them, in both sexes. A prediction from an improper posterior is NaN.
type Prediction struct {
	Time           int
	Observed, Mean float64
	Band
	// followed is false for a time at which no outcome is known.
	followed bool
}

// Backtest predicts each time after the first from those before it (Cloez et al. 2019, Figure 3).
func Backtest(ctx context.Context, posterior *Posterior, times int, settings Settings) ([]Prediction, error) {
	first := max(1, times-MaxBacktests)
	predictions := make([]Prediction, max(0, times-first))
	stage := progress.Begin(ctx, "backtest", len(predictions))
	err := pool.Each(ctx, len(predictions), func(k int) (err error) {
		defer stage.Add(1)
		predictions[k], err = posterior.predict(ctx, first+k, settings)
		return err
	})
	return slices.DeleteFunc(predictions, func(p Prediction) bool { return !p.followed }), err
}

func (p *Posterior) predict(ctx context.Context, time int, settings Settings) (Prediction, error) {
	prediction := Prediction{Time: time}
	stream := random.New(settings.Seed, backtestStream, int64(time))
	totals, next := make([]float64, p.Shape().Paths(settings.Draws)), make([]float64, p.Types)
	values, counts := slices.Repeat([]float64{1}, len(p.Mean)), make([]float64, len(p.Mean))
	for l := range p.Distributions {
		dist, seen := &p.Distributions[l], p.Evidence[l].Seen
		start, end := firstAt(seen, time), firstAt(seen, time+1)
		n, left := totalLeft(dist, seen[start:end], galtonwatson.AnyType)
		prediction.Observed += left
		if n == 0 {
			continue
		}
		prediction.followed = true
		posterior := p.Evidence[l].Prior.clone()
		posterior.update(dist, seen[:start])
		if posterior.weight(dist) == 0 {
			prediction.Mean = math.NaN()
			continue
		}
		mean, _ := posterior.offspringMoments(dist, galtonwatson.AnyType)
		prediction.Mean += n * mean
		for i := range totals {
			if i&63 == 0 && ctx.Err() != nil {
				return prediction, ctx.Err()
			}
			clear(next)
			posterior.draw(stream, dist, values)
			dist.Leave(stream, values, n, next, counts)
			totals[i] += floats.Sum(next)
		}
	}
	prediction.Band = countBand(totals, settings.Level)
	if math.IsNaN(prediction.Mean) {
		prediction.Band = Band{math.NaN(), math.NaN(), math.NaN()}
	}
	return prediction, nil
}

// firstAt returns the index of the first observation at or after a time.
func firstAt(seen []Observation, time int) int {
	at, _ := slices.BinarySearchFunc(seen, time, func(o Observation, time int) int { return o.Time - time })
	return at
}

// totalLeft returns the individuals observed, and their offspring of one type.
func totalLeft(dist *galtonwatson.Distribution, seen []Observation, to int) (individuals, offspring float64) {
	for _, observation := range seen {
		each := observation.Outcome
		if dist.Form == galtonwatson.Outcomes {
			each = galtonwatson.OffspringIn(dist.Outcomes[int(each)], to)
		}
		individuals += observation.Count
		offspring += each * observation.Count
	}
	return individuals, offspring
}
