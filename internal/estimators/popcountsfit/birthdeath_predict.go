package popcountsfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/popcounts"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

// birthDeathPredictor is the Predictor of a birth-death process. Its exposure is 0 if the rates are known.
type birthDeathPredictor struct {
	series                  Series
	model                   popcounts.BirthDeath
	size, exposure, degrees float64
}

// drawRates draws from the rates' large-sample distribution. Their sum is seen in the counts' scatter, and so has the inverse χ²
// distribution of a variance; half an event is added, as Jeffreys's prior would. Given the sum, their difference is normal.
func (p *birthDeathPredictor) drawRates(stream *random.Stream) popcounts.BirthDeath {
	if p.exposure == 0 {
		return p.model
	}
	events := (p.model.Birth + p.model.Death + 0.5/p.exposure) * (p.degrees + 1) / (2 * stream.Gamma(p.degrees/2))
	growth := p.model.Growth() + math.Sqrt(events/p.exposure)*stream.NormFloat64()
	return withTurnover(growth, max(0, events-math.Abs(growth))/2)
}

// Project implements Predictor.
func (p *birthDeathPredictor) Project(ctx context.Context, q Question) (Projection, error) {
	stream := random.New(q.Seed)
	lineages, sizes, lost := make([]popcounts.Lineage, q.Draws), make([]float64, q.Draws), make([]bool, q.Draws)
	for i := range sizes {
		if i%4096 == 0 && ctx.Err() != nil {
			return Projection{}, ctx.Err()
		}
		lineages[i], sizes[i] = p.drawRates(stream).Over(1), p.size
	}
	result, scratch := Projection{Lost: make([]int, q.Steps+1)}, make([]float64, q.Draws)
	for step := range result.Lost {
		for i := range sizes {
			if i%4096 == 0 && ctx.Err() != nil {
				return result, ctx.Err()
			}
			if step > 0 {
				sizes[i] = lineages[i].Draw(stream, sizes[i])
			}
			if sizes[i] <= q.Threshold && !lost[i] {
				lost[i] = true
				result.Lost[step]++
			}
		}
		if step > 0 && step <= q.Horizon {
			copy(scratch, sizes)
			result.Quantiles = append(result.Quantiles, countQuantiles(scratch, q.Probabilities))
		}
	}
	return result, nil
}

// countQuantiles reorders the sample.
func countQuantiles(sample, probabilities []float64) []float64 {
	const fewEnoughToSelect = 5
	sorted := len(probabilities) > fewEnoughToSelect
	if sorted {
		slices.Sort(sample)
	}
	quantiles := make([]float64, len(probabilities))
	for k, probability := range probabilities {
		index := prob.CountIndex(probability*float64(len(sample)), len(sample))
		if !sorted {
			prob.Select(sample, index)
		}
		quantiles[k] = sample[index]
	}
	return quantiles
}

// Sizes implements Predictor. The counts are exact.
func (p *birthDeathPredictor) Sizes(context.Context, float64) []inference.Estimate {
	sizes := make([]inference.Estimate, p.series.Len())
	for i, count := range p.series.Counts {
		sizes[i] = inference.Point(count).WithInterval(inference.Exact, count, count)
	}
	return sizes
}

// Residuals implements Predictor. They are Pearson's.
func (p *birthDeathPredictor) Residuals() (expected, residuals []float64) {
	expected, residuals = []float64{math.NaN()}, []float64{math.NaN()}
	for i := 1; i < p.series.Len(); i++ {
		mean, variance := p.model.Over(p.series.gap(i)).Moments(p.series.Counts[i-1])
		expected, residuals = append(expected, mean), append(residuals, (p.series.Counts[i]-mean)/math.Sqrt(variance))
	}
	return expected, residuals
}
