package prob

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"
)

func TestNormalAndProfileQuantiles(t *testing.T) {
	checkClose(t, "Z", Z(0.95), 1.959963984540054, 1e-14)
	checkClose(t, "ProfileDrop", ProfileDrop(0.99), 6.634896601021213/2, 1e-13)
	lower, upper := Tails(0.9)
	checkClose(t, "the lower tail", lower, 0.05, 1e-15)
	checkClose(t, "the upper tail", upper, 0.95, 1e-15)
}

func TestQuantileIsThatOfR(t *testing.T) {
	// quantile(c(1, 2, 4, 8, 16), p)
	for p, want := range map[float64]float64{0: 1, 0.1: 1.4, 0.5: 4, 0.9: 12.8, 1: 16} {
		checkClose(t, fmt.Sprint(p), Quantile([]float64{1, 2, 4, 8, 16}, p), want, 1e-15)
	}
	inf := math.Inf(1)
	checkClose(t, "one value", Quantile([]float64{3}, 0.3), 3, 0)
	checkClose(t, "beside infinity", Quantile([]float64{1, 2, inf}, 0.5), 2, 0)
	checkClose(t, "among infinities", Quantile([]float64{1, inf, inf}, 0.9), inf, 0)
	if !math.IsNaN(Quantile(nil, 0.5)) {
		t.Error("no values have a quantile")
	}
}

func TestGammaIntervalLeavesItsTails(t *testing.T) {
	for _, level := range []float64{1e-9, 0.01, 0.5, 0.9, 0.95, 0.999, 1 - 1e-9, 1 - 1e-15} {
		for shape := 1e-9; shape < 3e4; shape *= 1.37 {
			lower, upper := GammaInterval(shape, level)
			name, tail := fmt.Sprintf("shape %g at %g", shape, level), (1-level)/2
			if !(lower >= 0 && upper >= lower*(1-1e-12)) {
				t.Fatalf("%s: %v to %v", name, lower, upper)
			}
			if lower > 1e-300 {
				checkClose(t, name+", below", mathext.GammaIncReg(shape, lower), tail, 1e-8)
			}
			if upper > 1e-300 {
				checkClose(t, name+", above", mathext.GammaIncRegComp(shape, upper), tail, 1e-6)
			}
		}
	}
}

func TestGammaIntervalMatchesClosedForms(t *testing.T) {
	lower, upper := GammaInterval(1, 0.95)
	checkClose(t, "exponential, lower", lower, -math.Log(0.975), 1e-13)
	checkClose(t, "exponential, upper", upper, -math.Log(0.025), 1e-13)
	_, upper = GammaInterval(0.5, 0.9)
	checkClose(t, "half a χ²", upper, ProfileDrop(0.95), 1e-13)
	_, upper = GammaInterval(1e-200, 1-1e-15)
	checkClose(t, "all at 0", upper, 0, 0)
	lower, _ = GammaInterval(1e16, 0.95)
	checkClose(t, "nearly normal", 1e16-lower, 1e8*Z(0.95), 1e-7)
}

func BenchmarkGammaInterval(b *testing.B) {
	for _, shape := range []float64{1, 20, 500, 1e6} {
		b.Run(fmt.Sprint(shape), func(b *testing.B) {
			for b.Loop() {
				GammaInterval(shape, 0.95)
			}
		})
	}
}
