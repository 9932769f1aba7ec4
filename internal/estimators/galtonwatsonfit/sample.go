package galtonwatsonfit

import (
	"math"
	"slices"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/running"
)

// Summary describes a quantity's posterior. What is not known is NaN.
type Summary struct {
	Estimate, SD float64
	Interval
	// MCError is the Monte Carlo standard error of Estimate.
	MCError float64
	// Median says that Estimate is the median, because the tail is too heavy for a mean.
	Median bool
}

func certain(value float64) Summary {
	return Summary{Estimate: value, SD: math.NaN(), Interval: NoInterval(), MCError: math.NaN()}
}

func summaryOf(draws running.Variance, interval Interval) Summary {
	return Summary{Estimate: draws.Mean(), SD: draws.SD(), Interval: interval, MCError: draws.MeanError()}
}

// summarise describes a sample, which it reorders.
func summarise(sample []float64, level float64) Summary {
	all := running.VarianceOf(sample)
	return summaryOf(all, sampleInterval(sample, level))
}

// summariseRatio is summarise for a positive quantity whose denominator may come
// near 0, so that it may have no mean. Undefined draws are left out if they are few.
func summariseRatio(sample []float64, level float64) Summary {
	drawn := len(sample)
	if sample = slices.DeleteFunc(sample, math.IsNaN); len(sample) <= drawn*99/100 {
		return certain(math.NaN())
	}
	summary := summarise(sample, level)
	if heavyTailed(sample) {
		spread := 0.5 / math.Sqrt(float64(len(sample)))
		summary.Estimate, summary.SD, summary.Median = prob.SelectQuantile(sample, 0.5), math.NaN(), true
		summary.MCError = (prob.SelectQuantile(sample, 0.5+spread) - prob.SelectQuantile(sample, 0.5-spread)) / 2
	}
	return summary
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

func sampleInterval(sample []float64, level float64) Interval {
	low, high := prob.Tails(level)
	return Interval{prob.SelectQuantile(sample, low), prob.SelectQuantile(sample, high)}
}

// Band is the predictive median and interval of a count.
type Band struct {
	Median float64
	Interval
}

func countBand(sample []float64, level float64) Band {
	lower, median, upper := prob.CountBand(sample, level)
	return Band{median, Interval{lower, upper}}
}
