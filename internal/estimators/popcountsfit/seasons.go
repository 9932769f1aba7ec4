package popcountsfit

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Seasonal reports a cycle of this period that explains over half the variance of the changes in log N, beyond chance.
// It regresses them on the gaps and on the changes of the cycle's sine and cosine.
func (s Series) Seasonal(period float64) bool {
	const fewestCounts, leastPeriods, leastF = 8, 1.5, 12
	// A few counts in another month say nothing of seasons.
	if s.Len() < fewestCounts || s.Last() == 0 || s.Span() < leastPeriods*period || s.TypicalGap() > 0.75*period {
		return false
	}
	changes := func(value func(i int) float64) []float64 {
		column := make([]float64, s.Len()-1)
		for i := range column {
			column[i] = value(i+1) - value(i)
		}
		return column
	}
	angle := func(i int) float64 { return 2 * math.Pi * s.Times[i] / period }
	gaps, growth := changes(func(i int) float64 { return s.Times[i] }), changes(func(i int) float64 { return math.Log(s.Counts[i]) })
	sine, cosine := changes(func(i int) float64 { return math.Sin(angle(i)) }), changes(func(i int) float64 { return math.Cos(angle(i)) })
	removeFrom(gaps, growth, sine, cosine)
	all := floats.Dot(growth, growth)
	removeFrom(sine, growth, cosine)
	removeFrom(cosine, growth)
	left := floats.Dot(growth, growth)
	return all > 1e-12 && 2*left < all && (all-left)/2 > leastF*left/float64(len(growth)-3)
}

// removeFrom takes a column out of others, as in Gram–Schmidt. With two counts a year, nothing is left of the cosine to take out.
func removeFrom(column []float64, others ...[]float64) {
	if squares := floats.Dot(column, column); squares > 1e-12 {
		for _, other := range others {
			floats.AddScaled(other, -floats.Dot(column, other)/squares, column)
		}
	}
}
