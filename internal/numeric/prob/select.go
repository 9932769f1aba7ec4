package prob

import (
	"math"
	"slices"
)

// SelectQuantile is Quantile without a full sort. It reorders the sample.
func SelectQuantile(sample []float64, p float64) float64 {
	index, fraction := math.Modf(p * float64(len(sample)-1))
	k := int(index)
	Select(sample, k)
	if fraction == 0 {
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
	Select(sample, middle)
	median = sample[middle]
	Select(sample[:middle+1], rank(low))
	lower = sample[rank(low)]
	sample[middle] = median
	Select(sample[middle:], rank(high)-middle)
	return lower, median, sample[rank(high)]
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
