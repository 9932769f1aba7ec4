package immdeathfit

import (
	"context"
	"math"

	"progeny/internal/numeric/prob"
	"progeny/internal/work/pool"
)

// Origin is the census from which a forecast starts. A Time of −∞ gives the stationary distribution.
type Origin struct {
	Time, Count float64
	// Census is its place among the censuses of all series.
	Census int
}

// Forecast is the distribution of a count at one time, taking the rates as known.
type Forecast struct {
	Time, Mean, SD, Lower, Upper float64
	// MeanError is the standard error of Mean, by the delta method. It needs fitted rates off the boundary.
	MeanError float64
}

// Forecast predicts the count at a time no earlier than the origin.
func (f *Result) Forecast(from Origin, time float64) Forecast {
	if nan := math.NaN(); f.Flat {
		// The rates that fit equally well disagree about the future.
		return Forecast{time, nan, nan, nan, nan, nan}
	}
	step := f.Process.Over(time - from.Time)
	forecast := Forecast{Time: time, Mean: step.Mean(from.Count), SD: math.Sqrt(step.Variance(from.Count)), MeanError: math.NaN()}
	lower, upper := prob.Tails(f.level)
	forecast.Lower, forecast.Upper = step.Quantiles(from.Count, lower, upper)
	if f.Free > 0 && !f.OnBoundary {
		forecast.MeanError, _ = f.covariance.errors(step.MeanGradient(from.Count))
	}
	return forecast
}

// Forecasts predicts from each origin, and within it at each time.
func (f *Result) Forecasts(ctx context.Context, origins []Origin, times []float64) ([]Forecast, error) {
	const chunk = 256
	all := make([]Forecast, len(origins)*len(times))
	return all, pool.Each(ctx, (len(all)+chunk-1)/chunk, func(part int) error {
		for i := part * chunk; i < min((part+1)*chunk, len(all)); i++ {
			all[i] = f.Forecast(origins[i/len(times)], times[i%len(times)])
		}
		return nil
	})
}

// Widening returns the most by which the rates' uncertainty would widen a forecast's interval, or NaN if that is unknown.
func Widening(forecasts []Forecast) float64 {
	widening := 1.0
	for _, f := range forecasts {
		if f.SD > 0 {
			widening = max(widening, math.Hypot(f.SD, f.MeanError)/f.SD)
		}
	}
	return widening
}
