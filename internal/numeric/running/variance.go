package running

import "math"

// Variance accumulates a mean and a variance by the method of Welford (1962).
// It is quicker than Moments, and parts can be merged.
type Variance struct{ n, mean, squares float64 }

// Add takes in one value.
func (v *Variance) Add(value float64) {
	v.n++
	gap := value - v.mean
	v.mean += gap / v.n
	v.squares += gap * (value - v.mean)
}

// VarianceOf sums up one or more values at once.
func VarianceOf(values []float64) Variance {
	n := float64(len(values))
	// Measuring from one of them keeps equal values' mean exact.
	mean, excess := values[0], 0.0
	for _, value := range values {
		excess += value - mean
	}
	mean += excess / n
	return Variance{n, mean, SquaredDistance(values, mean)}
}

// SquaredDistance adds up (value − centre)², in two sums that need not wait for each other.
func SquaredDistance(values []float64, centre float64) float64 {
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

// Merge takes in all the values of another.
func (v *Variance) Merge(other Variance) {
	if other.n == 0 {
		return
	}
	gap, share := other.mean-v.mean, other.n/(v.n+other.n)
	v.squares += other.squares + gap*v.n*share*gap
	v.mean += gap * share
	v.n += other.n
}

// Mean is 0 without values.
func (v *Variance) Mean() float64 { return v.mean }

// SD divides by n − 1.
func (v *Variance) SD() float64 { return math.Sqrt(v.squares / (v.n - 1)) }

// MeanError returns the standard error of the mean.
func (v *Variance) MeanError() float64 { return v.SD() / math.Sqrt(v.n) }
