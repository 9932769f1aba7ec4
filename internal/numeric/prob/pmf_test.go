package prob

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func checkClose(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s: got %.17g, want %.17g", name, got, want)
	}
}

func TestPoissonLogMatchesTheDirectFormula(t *testing.T) {
	for _, mean := range []float64{1e-300, 1e-5, 0.7, 5, 30, 33.3, 250, 1e300} {
		for k := range 300 {
			checkClose(t, "PoissonLog", PoissonLog(float64(k), mean), distuv.Poisson{Lambda: mean}.LogProb(float64(k)), 1e-12)
		}
	}
}

func TestBinomialLogMatchesTheDirectFormula(t *testing.T) {
	for _, n := range []float64{1, 2, 31, 32, 200} {
		for _, p := range []float64{0x1p-20, 0.25, 0.5, 0.875} {
			for k := 0.0; k <= n; k++ {
				checkClose(t, "BinomialLog", BinomialLog(k, n, p, 1-p), distuv.Binomial{N: n, P: p}.LogProb(k), 1e-8)
			}
		}
	}
}

func TestHugeCountsKeepTheirDigits(t *testing.T) {
	// Successive probabilities have a known ratio, and the mode that of the normal distribution.
	const mean = 1e15
	checkClose(t, "the mode", PoissonLog(mean, mean), -0.5*math.Log(2*math.Pi*mean), 1e-15)
	k := mean + 1e8
	checkClose(t, "the Poisson ratio", PoissonLog(k, mean)-PoissonLog(k-1, mean), -math.Log1p(1e8/mean), 1e-6)
	checkClose(t, "the binomial ratio", BinomialLog(k, 2*mean, 0.5, 0.5)-BinomialLog(k-1, 2*mean, 0.5, 0.5), math.Log1p((1-2e8)/k), 1e-6)
	checkClose(t, "a rare success", BinomialLog(2, mean, 3e-15, 1-3e-15), PoissonLog(2, 3), 1e-13)
	checkClose(t, "a rare failure", BinomialLog(mean, mean, 1, 1e-18), -1e-3, 1e-13)
}

func TestProbabilitiesAtTheirEdges(t *testing.T) {
	never := math.Inf(-1)
	for name, c := range map[string]struct{ got, want float64 }{
		"0 of mean 0":        {PoissonLog(0, 0), 0},
		"1 of mean 0":        {PoissonLog(1, 0), never},
		"an infinite mean":   {PoissonLog(3, math.Inf(1)), never},
		"a negative count":   {PoissonLog(-1, 2), never},
		"a subnormal mean":   {PoissonLog(1, 0x1p-1070), -1070 * math.Ln2},
		"no trials":          {BinomialLog(0, 0, 0, 1), 0},
		"certain failures":   {BinomialLog(0, 5, 0, 1), 0},
		"certain successes":  {BinomialLog(5, 5, 1, 0), 0},
		"impossible success": {BinomialLog(2, 5, 0, 1), never},
		"impossible failure": {BinomialLog(0, 5, 1, 0), never},
		"too many":           {BinomialLog(6, 5, 0.5, 0.5), never},
		"no deviance":        {Deviance(7, 7), 0},
		"a tiny deviance":    {Deviance(1e12+1, 1e12), 0.5e-12},
	} {
		checkClose(t, name, c.got, c.want, 1e-12)
	}
}

func TestDevianceMatchesItsLongSeries(t *testing.T) {
	for k := 500.0; k < 2000; k++ {
		v, want := (k-1000)/(k+1000), 0.0
		for j := 99.0; j > 1; j -= 2 {
			want += 2 * k * math.Pow(v, j) / j
		}
		want += (k - 1000) * v
		if got := Deviance(k, 1000); math.Abs(got-want) > 3e-15*want {
			t.Errorf("k = %v: %v, want %v", k, got, want)
		}
	}
}
