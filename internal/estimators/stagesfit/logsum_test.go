package stagesfit

import (
	"math"
	"testing"

	"progeny/internal/numeric/random"
)

func TestLogSumIsTheSumOfLogs(t *testing.T) {
	stream := random.New(1)
	for trial := range 200 {
		var counts []float64
		for count := 0.0; len(counts) < trial; {
			count += float64(1 + stream.IntN(2)*stream.IntN(5))
			counts = append(counts, count)
		}
		sum, want, size := newLogSum(counts), 0.0, 1.0
		sum.reset()
		for range 5 * trial {
			at, logRatio := stream.IntN(trial), stream.NormFloat64()*[]float64{0.1, 100}[trial%2]
			if sum.products.multiply(int32(at), math.Exp(logRatio)) {
				want, size = want+counts[at]*logRatio, size+counts[at]*(1+math.Abs(logRatio))
			}
		}
		if got := sum.total(); !(math.Abs(got-want) <= 1e-15*size) {
			t.Errorf("trial %d: got %v, want %v", trial, got, want)
		}
	}
}
