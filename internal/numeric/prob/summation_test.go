package prob_test

import (
	"math"
	"testing"

	"progeny/internal/numeric/prob"
)

func TestSummationOfATelescopingSeries(t *testing.T) {
	for _, to := range []float64{1, 2, 520, 600, 1e9} {
		terms, sum := prob.Summation(1, to, func(at float64) float64 { return at / 2 }), 0.0
		for _, term := range terms {
			sum += term.Weight / (term.At * (term.At + 1))
		}
		if math.Abs(sum-(1-1/to)) > 1e-13 || len(terms) > 1000 {
			t.Errorf("up to %v: %v, from %d terms", to, sum, len(terms))
		}
	}
}
