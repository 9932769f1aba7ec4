package missed

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"progeny/internal/estimators/immdeathfit"
)

// Prediction is the best linear prediction of a count from the earlier ones of its series.
type Prediction struct{ Mean, SD float64 }

// predict runs the Kalman filter. The model's first two moments are linear, so its
// innovations are uncorrelated and have exactly these variances, though they are not normal.
func (d *Data) predict(m Model) ([]Prediction, immdeathfit.Residuals) {
	var (
		predictions []Prediction
		check       immdeathfit.Check
	)
	p := m.Detection
	for _, series := range d.Series {
		check.BeginSeries()
		// prior is the mean of N before any count; mean and variance are after those so far.
		var prior, mean, variance float64
		for t, census := range series {
			step, from := d.stepTo(m, series, t), mean
			variance = variance*step.Survival*step.Survival + step.Variance(prior)
			prior, mean = step.Mean(prior), step.Mean(mean)
			noise := prior * p * (1 - p)
			if visits := float64(len(census.Counts)); visits > 0 {
				to, spread := stat.Mean(census.Counts, nil)/p, variance+noise/(visits*p*p)
				check.AddCensus(to-mean, spread)
				if t > 0 {
					check.AddGrowth(census.Gap, from, to, mean, spread)
				}
			}
			for _, count := range census.Counts {
				residual, spread := count-p*mean, p*p*variance+noise
				predictions = append(predictions, Prediction{p * mean, math.Sqrt(spread)})
				if spread > 0 {
					check.Add(residual, spread)
					mean, variance = mean+p*variance/spread*residual, variance*noise/spread
				}
			}
		}
	}
	return predictions, check.Residuals()
}

// Impossible returns the first census that counts somebody although the known parameters let nobody be there.
func (d *Data) Impossible(known Options) (series, census int, found bool) {
	zero := func(value *float64) bool { return value != nil && *value == 0 }
	for i, censuses := range d.Series {
		if !zero(known.KnownInitialMean) && d.FreeStart {
			break
		}
		for t, c := range censuses {
			if !zero(known.KnownArrival) && (t > 0 || (!d.FreeStart && c.Gap > 0)) {
				break
			}
			if len(c.Counts) > 0 && stat.Mean(c.Counts, nil) > 0 {
				return i, t, true
			}
		}
	}
	return 0, 0, false
}
