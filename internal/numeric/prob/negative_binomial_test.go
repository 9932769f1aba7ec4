package prob_test

import (
	"math"
	"testing"

	"progeny/internal/numeric/prob"
)

func TestNegativeBinomialFollowsItsRecurrence(t *testing.T) {
	for _, size := range []float64{1e-8, 0.16, 1, 7.5, 31.5, 400, 1e15} {
		for _, mean := range []float64{1e-9, 0.8, 50} {
			want := -size * math.Log1p(mean/size)
			for k := 0.0; k < 200; k++ {
				if got := prob.NegativeBinomialLog(k, mean, size); !(math.Abs(got-want) <= 1e-12*max(1, -want)) {
					t.Fatalf("k %v, mean %v, size %v: got %v, want %v", k, mean, size, got, want)
				}
				want += math.Log((size + k) / (k + 1) * mean / (size + mean))
			}
		}
	}
}
