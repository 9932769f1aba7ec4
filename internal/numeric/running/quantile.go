package running

import (
	"math"
	"slices"
)

// Quantile finds an exact sample quantile of independent, identically
// distributed values in O(√n) memory, after Munro and Paterson (1980). It keeps
// only the values whose ranks are near the one sought, and counts the others.
type Quantile struct {
	p float64
	// Values equal to an end of the bracket are counted, so ties cost nothing.
	low, high               float64
	n, below, atLow, atHigh int
	inside                  []float64
	room                    int
}

// NewQuantile returns a finder of the p-quantile.
func NewQuantile(p float64) Quantile {
	return Quantile{p: p, low: math.Inf(-1), high: math.Inf(1), room: QuantileRoom(p, 0)}
}

// QuantileRoom returns the most values that a Quantile holds after n were added.
func QuantileRoom(p float64, n int) int { return 3 * margin(p, n) }

// margin is how far the final quantile's rank among the first n values can be
// from pn. By Bernstein's inequality it strays further with a chance under 1e-10.
func margin(p float64, n int) int { return int(7*math.Sqrt(float64(n)*p*(1-p))) + 20 }

// Add takes in one finite value.
func (q *Quantile) Add(x float64) {
	q.n++
	switch {
	case x < q.low:
		q.below++
	case x > q.high:
	case x == q.low:
		q.atLow++
	case x == q.high:
		q.atHigh++
	default:
		q.inside = append(q.inside, x)
		if len(q.inside) >= q.room {
			q.narrow()
		}
	}
}

// Value returns the quantile as R's quantile does by default. It is NaN without
// values, or if they were so far from independent that it left the bracket.
func (q *Quantile) Value() float64 {
	slices.Sort(q.inside)
	index, fraction := math.Modf(q.p * float64(q.n-1))
	value := q.atRank(int(index))
	if fraction > 0 {
		value += fraction * (q.atRank(int(index)+1) - value)
	}
	return value
}

// atRank needs inside sorted, and is NaN outside the bracket.
func (q *Quantile) atRank(rank int) float64 {
	rank -= q.below
	switch {
	case rank < 0 || rank >= q.atLow+len(q.inside)+q.atHigh:
		return math.NaN()
	case rank < q.atLow:
		return q.low
	case rank < q.atLow+len(q.inside):
		return q.inside[rank-q.atLow]
	default:
		return q.high
	}
}

func (q *Quantile) narrow() {
	slices.Sort(q.inside)
	centre, reach := int(q.p*float64(q.n))-q.below-q.atLow, margin(q.p, q.n)
	if at := centre + reach; at < len(q.inside) {
		q.high = q.inside[max(at, 0)]
		first, end := equalRange(q.inside, q.high)
		q.atHigh, q.inside = end-first, q.inside[:first]
	}
	if at := centre - reach; at >= 0 && len(q.inside) > 0 {
		q.low = q.inside[min(at, len(q.inside)-1)]
		first, end := equalRange(q.inside, q.low)
		q.below, q.atLow = q.below+q.atLow+first, end-first
		q.inside = slices.Delete(q.inside, 0, end)
	}
	q.room = QuantileRoom(q.p, q.n)
}

func equalRange(sorted []float64, value float64) (first, end int) {
	first, _ = slices.BinarySearch(sorted, value)
	end, _ = slices.BinarySearch(sorted, math.Nextafter(value, math.Inf(1)))
	return first, end
}
