package chains_test

import (
	"math"
	"slices"
	"testing"

	"progeny/internal/models/chains"
	"progeny/internal/numeric/random"
)

var poisson = math.Inf(1)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) && got != want {
		t.Errorf("%s: got %.17g, want %.17g", what, got, want)
	}
}

func TestSizesMatchSimulatedChains(t *testing.T) {
	const draws = 40_000
	sizes := []float64{2, 3, 4, 10, 30}
	for _, model := range []chains.Offspring{{R: 0.7, K: 0.2}, {R: 1.6, K: 0.5}, {R: 1, K: poisson}} {
		process := chains.Process{Offspring: model, IndexCases: 2, MaxSize: 30, End: math.Inf(1)}
		stream, counts := random.New(3), make([]float64, 31)
		for range draws {
			counts[len(process.AppendChain(nil, stream))]++
		}
		for i, logAtLeast := range chains.LogAtLeast(model.K, 2, sizes)(model.R) {
			reached := 0.0
			for _, count := range counts[int(sizes[i]):] {
				reached += count
			}
			near(t, "at least", reached/draws, math.Exp(logAtLeast), 4/math.Sqrt(reached))
		}
		near(t, "exactly", counts[5]/draws, math.Exp(model.LogChain(5, 2)), 4/math.Sqrt(counts[5]))
	}
}

func TestTailsKeepTheirDigits(t *testing.T) {
	sizes := []float64{4, 5, 40, 41, 300, 2000}
	for _, model := range []chains.Offspring{{R: 1e-9, K: 1}, {R: 0.1, K: poisson}, {R: 0.5, K: 0.3}, {R: 0.001, K: 1e-5}, {R: 2, K: 0.3}} {
		for i, got := range chains.LogAtLeast(model.K, 3, sizes)(model.R) {
			first, sum := model.LogChain(sizes[i], 3), 0.0
			for size := sizes[i] + 8000; size >= sizes[i]; size-- {
				sum += math.Exp(model.LogChain(size, 3) - first)
			}
			if endless := model.OutbreakProbability(3, chains.Control{}); endless > 0 {
				sum += endless / math.Exp(first)
			}
			near(t, "the tail", got, first+math.Log(sum), 1e-9)
		}
	}
}

// At R = 1 the Borel probability is e^−j j^(j−1)/j!, and the geometric one a Catalan number over 2^(2j−1). Both have Stirling series.
func TestAChainOfAMillionKeepsItsDigits(t *testing.T) {
	for _, j := range []float64{1e6, 1e12} {
		near(t, "Borel", chains.Offspring{R: 1, K: poisson}.LogChain(j, 1), -1.5*math.Log(j)-math.Log(2*math.Pi)/2-1/(12*j), 1e-14)
		near(t, "Catalan", chains.Offspring{R: 1, K: 1}.LogChain(j, 1), -math.Log(2*j-1)-math.Log(math.Pi*j)/2-1/(8*j), 1e-14)
	}
	const j = 1e6 - 1
	near(t, "its tail", chains.LogAtLeast(1, 1, []float64{j + 1})(1)[0], -math.Log(math.Pi*j)/2-1/(8*j), 1e-10)
}

func TestOutbreakProbability(t *testing.T) {
	for _, r := range []float64{1 + 1e-6, 1.5, 1e6} {
		near(t, "geometric", chains.Offspring{R: r, K: 1}.OutbreakProbability(3, chains.Control{}), -math.Expm1(-3*math.Log(r)), 1e-9)
	}
	extinct := 0.0
	for range 2000 {
		extinct = 0.25 + 0.75*math.Pow(1+0.9*3*(1-extinct)/0.16, -0.16)
	}
	control := chains.Control{Population: 0.1, Individual: 0.25}
	near(t, "controlled", chains.Offspring{R: 3, K: 0.16}.OutbreakProbability(7, control), 1-math.Pow(extinct, 7), 1e-12)
	near(t, "at the threshold", chains.Offspring{R: 20, K: 1}.OutbreakProbability(1e15, chains.Control{Population: 0.95}), 0, 0)
}

func TestShareCausing80MatchesSortedCases(t *testing.T) {
	for _, model := range []chains.Offspring{{R: 2.5, K: 0.1}, {R: 0.2, K: poisson}, {R: 900, K: poisson}, {R: 5000, K: 0.3}} {
		stream, cases, left := random.New(5), make([]float64, 200_000), 0.0
		for i := range cases {
			cases[i] = model.Draw(stream)
			left += 0.8 * cases[i]
		}
		slices.Sort(cases)
		needed := 0
		for ; left > 0; needed++ {
			left -= cases[len(cases)-1-needed]
		}
		near(t, "the share", model.ShareCausing80(), float64(needed)/float64(len(cases)), 0.02)
	}
	for _, k := range []float64{0.01, 1, 50} {
		r := 1e4 / (1 + 1/k)
		limit, summed := chains.Offspring{R: r * 1.0001, K: k}, chains.Offspring{R: r * 0.9999, K: k}
		near(t, "the gamma limit", limit.ShareCausing80(), summed.ShareCausing80(), 1e-4)
	}
}

func TestLongSumsMatchEveryTerm(t *testing.T) {
	for _, c := range []struct{ r, k, indexCases, size float64 }{
		{0.97, 1, 1, 900}, {0.97, 1, 1, 40_000}, {0.97, 1, 1, 70_000}, {0.8, 0.1, 2, 6000}, {0.5, 1e-3, 1, 20_000},
		{0.9, poisson, 400, 4000}, {0.9, poisson, 400, 9000}, {0.7, 2, 1e4, 33_000}, {0.7, 2, 1e4, 38_000},
	} {
		model, sum := chains.Offspring{R: c.r, K: c.k}, 0.0
		for size := c.size + 150_000; size >= c.size; size-- {
			sum += math.Exp(model.LogChain(size, c.indexCases))
		}
		near(t, "the tail", math.Exp(chains.LogAtLeast(c.k, c.indexCases, []float64{c.size})(c.r)[0]), sum, 1e-8)
	}
}
