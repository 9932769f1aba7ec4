package prob

import (
	"math"
	"slices"
)

// SelectQuantile is Quantile without a full sort. It reorders the sample.
func SelectQuantile(sample []float64, p float64) float64 {
	index, fraction := math.Modf(p * float64(len(sample)-1))
	k := int(index)
	if Select(sample, k); fraction == 0 {
		return sample[k]
	}
	return Quantile([]float64{sample[k], slices.Min(sample[k+1:])}, fraction)
}

// CountIndex returns the place, among n sorted counts, of the least whose rank
// reaches this one. The p-quantile has the rank pn, and so is itself a count.
func CountIndex(rank float64, n int) int {
	return int(min(max(math.Ceil(rank-1e-9), 1), float64(n))) - 1
}

// CountBand returns the median and the equal-tailed interval of some counts, which it reorders.
func CountBand(sample []float64, level float64) (lower, median, upper float64) {
	low, high := Tails(level)
	rank := func(p float64) int { return CountIndex(p*float64(len(sample)), len(sample)) }
	middle := rank(0.5)
	if counts, ok := tallyRanks(sample, [3]int{rank(low), middle, rank(high)}); ok {
		return counts[0], counts[1], counts[2]
	}
	Select(sample, middle)
	median = sample[middle]
	Select(sample[:middle+1], rank(low))
	lower = sample[rank(low)]
	sample[middle] = median
	Select(sample[middle:], rank(high)-middle)
	return lower, median, sample[rank(high)]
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

// Select puts the value of rank k at index k, with none larger before it and none
// smaller after it, by the selection of Hoare (1961).
func Select(sample []float64, k int) {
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
