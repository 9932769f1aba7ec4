package galtonwatsonfit

import (
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/running"
)

// Ratio is the estimate of a positive quantity whose denominator may come near 0, so that it may have no mean.
type Ratio struct {
	inference.Estimate
	// Median says that the value is the median, because the tail is too heavy for a mean.
	Median bool
}

// summarise returns the mean of all the draws, with an interval from a sample of them, which it reorders.
func summarise(draws running.Variance, sample []float64, level float64) inference.Estimate {
	low, high := prob.Tails(level)
	return inference.Point(draws.Mean()).WithError(draws.SD()).WithMCError(draws.MeanError()).
		WithInterval(inference.Credible, prob.SelectQuantile(sample, low), prob.SelectQuantile(sample, high))
}

// summariseRatio leaves out undefined draws, if they are few.
func summariseRatio(sample []float64, level float64) Ratio {
	if len(sample) == 1 {
		return Ratio{Estimate: inference.Point(sample[0])}
	}
	drawn := len(sample)
	sample = slices.DeleteFunc(sample, math.IsNaN)
	if len(sample) <= drawn*99/100 {
		return Ratio{Estimate: inference.Unknown()}
	}
	ratio := Ratio{summarise(running.VarianceOf(sample), sample, level), heavyTailed(sample)}
	if ratio.Median {
		spread := 0.5 / math.Sqrt(float64(len(sample)))
		ratio.Value, ratio.StdError = prob.SelectQuantile(sample, 0.5), math.NaN()
		ratio.MCError = (prob.SelectQuantile(sample, 0.5+spread) - prob.SelectQuantile(sample, 0.5-spread)) / 2
	}
	return ratio
}

// heavyTailed reports that the tail index of Hill (1975) is below 2, where there is no variance.
func heavyTailed(sample []float64) bool {
	tail := min(len(sample)-1, max(20, len(sample)/50))
	edge := len(sample) - 1 - tail
	prob.Select(sample, edge)
	excess := 0.0
	for _, value := range sample[edge+1:] {
		if value > math.MaxFloat64 {
			return true
		}
		excess += math.Log(value / sample[edge])
	}
	return excess > float64(tail)/2
}

// Band is the predictive quantiles of a count.
type Band struct{ Lower, Median, Upper float64 }

func countBand(sample []float64, level float64) Band {
	lower, median, upper := prob.CountBand(sample, level)
	return Band{lower, median, upper}
}
