package mbt

import (
	"math"
	"testing"

	"progeny/internal/numeric/random"
)

func TestScaledProductMatchesASumOfLogs(t *testing.T) {
	stream, product, want := random.New(1), scaled{value: 1}, 0.0
	for range 5000 {
		factor := scaled{math.Exp(300 - 900*stream.Float64()), -stream.Float64()}
		power := []float64{1, 1, 1, 3, -1}[stream.IntN(5)]
		product, want = product.times(factor, power), want+power*factor.log()
		if got := product.log(); !(math.Abs(got-want) < 1e-7) {
			t.Fatalf("%v, want %v", got, want)
		}
	}
}
