package galtonwatsonfit

import (
	"math"
	"slices"

	"progeny/internal/numeric/prob"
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

// moments accumulates a mean and a variance by the method of Welford (1962).
type moments struct{ n, mean, squares float64 }

func (m *moments) add(value float64) {
	m.n++
	gap := value - m.mean
	m.mean += gap / m.n
	m.squares += gap * (value - m.mean)
}

// momentsOf returns the moments of some values.
func momentsOf(values []float64) moments {
	n := float64(len(values))
	// Measuring from one of them keeps equal values' mean exact.
	mean, excess := values[0], 0.0
	for _, value := range values {
		excess += value - mean
	}
	mean += excess / n
	return moments{n, mean, squaredDistance(values, mean)}
}

// squaredDistance adds up (value − centre)², in two sums that need not wait for each other.
func squaredDistance(values []float64, centre float64) float64 {
	var even, odd float64
	for ; len(values) > 1; values = values[2:] {
		even += (values[0] - centre) * (values[0] - centre)
		odd += (values[1] - centre) * (values[1] - centre)
	}
	if len(values) == 1 {
		even += (values[0] - centre) * (values[0] - centre)
	}
	return even + odd
}

func (m *moments) merge(other moments) {
	if other.n == 0 {
		return
	}
	gap, share := other.mean-m.mean, other.n/(m.n+other.n)
	m.squares += other.squares + gap*m.n*share*gap
	m.mean += gap * share
	m.n += other.n
}

func (m moments) sd() float64 { return math.Sqrt(m.squares / (m.n - 1)) }

func (m moments) summary(interval Interval) Summary {
	return Summary{Estimate: m.mean, SD: m.sd(), Interval: interval, MCError: m.sd() / math.Sqrt(m.n)}
}

// summarise describes a sample, which it reorders.
func summarise(sample []float64, level float64) Summary {
	all := momentsOf(sample)
	return all.summary(sampleInterval(sample, level))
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
		summary.Estimate, summary.SD, summary.Median = quantile(sample, 0.5), math.NaN(), true
		summary.MCError = (quantile(sample, 0.5+spread) - quantile(sample, 0.5-spread)) / 2
	}
	return summary
}

// heavyTailed reports that the tail index of Hill (1975) is below 2, where there is no variance.
func heavyTailed(sample []float64) bool {
	tail := min(len(sample)-1, max(20, len(sample)/50))
	edge := len(sample) - 1 - tail
	place(sample, edge)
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
	return Interval{quantile(sample, low), quantile(sample, high)}
}

// quantile is prob.Quantile without a full sort. It reorders the sample.
func quantile(sample []float64, p float64) float64 {
	index, fraction := math.Modf(p * float64(len(sample)-1))
	k := int(index)
	if place(sample, k); fraction == 0 {
		return sample[k]
	}
	return prob.Quantile([]float64{sample[k], slices.Min(sample[k+1:])}, fraction)
}

// Band is the predictive median and interval of a count.
type Band struct {
	Median float64
	Interval
}

// countBand takes the least counts whose distribution function reaches each probability.
func countBand(sample []float64, level float64) Band {
	low, high := prob.Tails(level)
	rank := func(p float64) int { return max(0, int(math.Ceil(p*float64(len(sample))-1e-9))-1) }
	middle := rank(0.5)
	if counts, ok := tallyRanks(sample, [3]int{rank(low), middle, rank(high)}); ok {
		return Band{counts[1], Interval{counts[0], counts[2]}}
	}
	place(sample, middle)
	median := sample[middle]
	place(sample[:middle+1], rank(low))
	lower := sample[rank(low)]
	sample[middle] = median
	place(sample[middle:], rank(high)-middle)
	return Band{median, Interval{lower, sample[rank(high)]}}
}

// tallyRanks finds the counts of rising ranks from a tally, which is quicker
// than selection. It reports false if one is too large to be tallied, or a count is not whole.
func tallyRanks(sample []float64, ranks [3]int) (counts [3]float64, ok bool) {
	const large = 4095
	var tally [large + 1]int32
	for _, count := range sample {
		if !(count < large) {
			continue
		}
		if float64(int(count)) != count {
			return counts, false
		}
		tally[int(count)]++
	}
	count, reached := 0, int(tally[0])
	for i, rank := range ranks {
		for reached <= rank && count < large {
			count++
			reached += int(tally[count])
		}
		counts[i] = float64(count)
	}
	return counts, count < large
}

// place puts the value of rank k at index k, with none larger before it and none
// smaller after it, by the selection of Hoare (1961).
func place(sample []float64, k int) {
	for low, high := 0, len(sample)-1; low < high; {
		pivot, i, j := sample[k], low, high
		for i <= j {
			for sample[i] < pivot {
				i++
			}
			for pivot < sample[j] {
				j--
			}
			if i <= j {
				sample[i], sample[j] = sample[j], sample[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}
