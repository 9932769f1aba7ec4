package prob

import "gonum.org/v1/gonum/integrate/quad"

// Summand is one term of a weighted sum.
type Summand struct{ At, Weight float64 }

// Summation returns a short weighted sum that equals f(from) + … + f(to − 1) to about nine digits, for a function
// defined between whole numbers too. smoothOver gives a distance, never falling, over which f changes by at most about e⁴.
// Where that is long, the sum is an integral with the first correction of Euler and Maclaurin.
func Summation(from, to float64, smoothOver func(at float64) float64) (terms []Summand) {
	const long, nodes = 256, 10
	for ; from < to && (smoothOver(from) < long || to-from < 2*nodes); from++ {
		terms = append(terms, Summand{from, 1})
	}
	if !(from < to) {
		return terms
	}
	terms = append(terms, Summand{from - 1, -1.0 / 24}, Summand{from, 1.0 / 24}, Summand{to - 1, 1.0 / 24}, Summand{to, -1.0 / 24})
	var points, weights [nodes]float64
	for start, end := from-0.5, 0.0; start < to-0.5; start = end {
		end = min(start+smoothOver(start), to-0.5)
		quad.Legendre{}.FixedLocations(points[:], weights[:], start, end)
		for i, at := range points {
			terms = append(terms, Summand{at, weights[i]})
		}
	}
	return terms
}
