package prob

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSelectionMatchesSorting(t *testing.T) {
	stream := rand.New(rand.NewPCG(5, 0))
	for trial := range 400 {
		sample := make([]float64, 1+stream.IntN(60))
		for i := range sample {
			// Ties, among values small and large, whole and not.
			sample[i] = float64(stream.IntN(17)) + []float64{0, 4086, 1e6, 0.5}[trial%4]
		}
		sorted, p, n := slices.Sorted(slices.Values(sample)), stream.Float64(), float64(len(sample))
		if got, want := SelectQuantile(sample, p), Quantile(sorted, p); !(math.Abs(got-want) <= 1e-12*max(1, sorted[0])) {
			t.Fatalf("quantile %v, want %v", got, want)
		}
		at := func(p float64) float64 { return sorted[int(math.Ceil(p*n))-1] }
		lower, median, upper := CountBand(sample, 0.5)
		if got, want := [3]float64{lower, median, upper}, [3]float64{at(0.25), at(0.5), at(0.75)}; got != want {
			t.Fatalf("band %v, want %v", got, want)
		}
	}
}
