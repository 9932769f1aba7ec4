package stagesfit

import (
	"math"
	"slices"
)

// mostShared is the largest count whose terms share a logarithm. Above it the
// rounding of a product, times the count, could show in the loss.
const mostShared = 2000

// logSum adds up count·log(ratio) over many terms, by multiplying the ratios
// that have the same count. A logarithm for each term would double the time of a fit with a large seed bank.
type logSum struct {
	counts   []float64 // rising
	products products
}

// products holds the product of the ratios that go with each count.
type products []float64

func newLogSum(counts []float64) logSum { return logSum{counts, make(products, len(counts))} }

func (s *logSum) reset() {
	for i := range s.products {
		s.products[i] = 1
	}
}

// multiply takes in a ratio for the count at an index. It reports false, and takes
// nothing, if there is no such count or the product would leave the safe range.
func (p products) multiply(index int32, ratio float64) bool {
	if index < 0 {
		return false
	}
	product := p[index] * ratio
	if !safe(product) {
		return false
	}
	p[index] = product
	return true
}

// total sums by parts: each step up from one count to the next takes the log of
// all the products above it, and steps of 1 share their logarithm too.
func (s *logSum) total() (total float64) {
	above, steps := 1.0, 1.0
	for i, product := range slices.Backward(s.products) {
		above *= product
		if !safe(above) {
			total, above = total+s.counts[i]*math.Log(above), 1
		}
		step := s.counts[i]
		if i > 0 {
			step -= s.counts[i-1]
		}
		if step != 1 {
			total += step * math.Log(above)
			continue
		}
		steps *= above
		if !safe(steps) {
			total, steps = total+math.Log(steps), 1
		}
	}
	return total + math.Log(steps)
}

// safe reports a number that can be multiplied by another such.
func safe(product float64) bool { return product > 1e-140 && product < 1e140 }
