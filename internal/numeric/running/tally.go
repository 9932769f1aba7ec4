package running

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Tally counts how often each value was seen.
type Tally map[float64]float64

// Sorted returns the values in ascending order, and their counts.
func (t Tally) Sorted() (values, counts []float64) {
	values = slices.Sorted(maps.Keys(t))
	for _, value := range values {
		counts = append(counts, t[value])
	}
	return values, counts
}

// Total returns the sum of the counts, which is exact while they are whole.
func (t Tally) Total() (total float64) {
	for _, count := range t {
		total += count
	}
	return total
}

// Quantile returns the least value with at least the share p of the counts at or below it.
func (t Tally) Quantile(p float64) float64 {
	values, counts := t.Sorted()
	return stat.Quantile(p, stat.Empirical, values, counts)
}
