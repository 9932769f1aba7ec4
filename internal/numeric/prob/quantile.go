package prob

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Z returns the normal quantile of a two-sided interval: 1.96 at level 0.95.
func Z(level float64) float64 { return -mathext.NormalQuantile((1 - level) / 2) }

// Tails returns the probabilities at the two ends of an equal-tailed interval.
func Tails(level float64) (lower, upper float64) { return (1 - level) / 2, (1 + level) / 2 }

// ProfileDrop returns how far the log-likelihood falls at the ends of a profile
// interval: half the χ² quantile with one degree of freedom.
func ProfileDrop(level float64) float64 {
	z := Z(level)
	return z * z / 2
}

// Quantile returns the p-quantile of sorted values as R's quantile does by
// default (type 7 of Hyndman and Fan 1996). It is NaN when there are none.
func Quantile(sorted []float64, p float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	index, fraction := math.Modf(p * float64(len(sorted)-1))
	below := sorted[int(index)]
	if fraction == 0 || sorted[int(index)+1] == below {
		return below
	}
	return (1-fraction)*below + fraction*sorted[int(index)+1]
}
