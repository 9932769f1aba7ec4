package sampler

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"progeny/internal/numeric/random"
)

func hypergeometricChance(k, total, marked, taken float64) float64 {
	if k > marked || k > taken || taken-k > total-marked {
		return 0
	}
	choose := combin.LogGeneralizedBinomial
	return math.Exp(choose(marked, k) + choose(total-marked, taken-k) - choose(total, taken))
}

// worstGap is the furthest that the expansion's distribution function lies from that of these chances.
func worstGap(chance func(k float64) float64, mean, variance, third, fourth float64) (worst float64) {
	exact := 0.0
	for k := 0.0; k < mean+5*math.Sqrt(variance); k++ {
		exact += chance(k)
		low, high := -6.0, 6.0
		for range 50 {
			if middle := (low + high) / 2; expansion(middle, mean, variance, third, fourth) <= k {
				low = middle
			} else {
				high = middle
			}
		}
		worst = max(worst, math.Abs(distuv.UnitNormal.CDF(low)-exact))
	}
	return worst
}

func TestTheExpansionIsAsNearAsItClaims(t *testing.T) {
	for variance, claim := range map[float64]float64{leastVariance: 5e-4, 100: 2e-5} {
		if gap := worstGap(distuv.Poisson{Lambda: variance}.Prob, variance, variance, 1, 1); gap > claim {
			t.Errorf("Poisson at a variance of %v: %v", variance, gap)
		}
		for _, p := range []float64{0.01, 0.1, 0.3, 0.5, 0.9} {
			a := p * (1 - p)
			n := math.Ceil(variance / a)
			if gap := worstGap(distuv.Binomial{N: n, P: p}.Prob, n*p, n*a, 1-2*p, 1-6*a); gap > claim {
				t.Errorf("binomial %v of %v: %v", p, n, gap)
			}
			for _, f := range []float64{0.02, 0.2, 0.5, 0.9} {
				b := f * (1 - f)
				total := 100 * math.Ceil(variance/a/b/100)
				marked, taken := math.Round(p*total), math.Round(f*total)
				chance := func(k float64) float64 { return hypergeometricChance(k, total, marked, taken) }
				if gap := worstGap(chance, p*taken, a*b*total*total/(total-1), (1-2*p)*(1-2*f), 1-6*a-6*b+30*a*b); gap > claim {
					t.Errorf("hypergeometric %v and %v of %v: %v", marked, taken, total, gap)
				}
			}
		}
	}
}

func TestDrawsFollowTheirDistributions(t *testing.T) {
	const draws = 40_000
	stream := random.New(1)
	check := func(name string, parameters []float64, draw func() float64, chance func(k float64) float64) {
		seen, most := map[float64]float64{}, 0.0
		for range draws {
			k := draw()
			seen[k], most = seen[k]+1, max(most, k)
		}
		for k, gap := 0.0, 0.0; k <= most; k++ {
			// The bound is Kolmogorov's, at a level of 0.0001.
			if gap += seen[k]/draws - chance(k); !(math.Abs(gap) < 2.2/math.Sqrt(draws)) {
				t.Fatalf("%s %v: a gap of %v at %v", name, parameters, gap, k)
			}
		}
	}
	for _, c := range [][]float64{{10, 4, 5}, {10, 9, 8}, {140, 70, 70}, {1e6, 2000, 3000}, {500, 300, 400}, {5000, 4990, 100}} {
		check("hypergeometric", c, func() float64 { return Hypergeometric(stream, c[0], c[1], c[2]) },
			func(k float64) float64 { return hypergeometricChance(k, c[0], c[1], c[2]) })
	}
	for _, c := range [][]float64{{5, 0.3}, {200, 0.02}, {200, 0.99}, {40, 0.5}, {3000, 0.8}} {
		check("binomial", c, func() float64 { return Binomial(stream, c[0], c[1]) }, distuv.Binomial{N: c[0], P: c[1]}.Prob)
	}
	check("binomial", []float64{1e30, 2e-30}, func() float64 { return Binomial(stream, 1e30, 2e-30) }, distuv.Poisson{Lambda: 2}.Prob)
	for _, mean := range []float64{0.4, 9, 700} {
		check("Poisson", []float64{mean}, func() float64 { return Poisson(stream, mean) }, distuv.Poisson{Lambda: mean}.Prob)
	}
}

func TestSmallChancesOfFewAreNotDistorted(t *testing.T) {
	check := func(name string, at, chance func(float64) float64, tolerance float64) {
		for k, below := 0.0, chance(0); below < 0.02; k, below = k+1, below+chance(k+1) {
			if below > 1e-6 && (at(distuv.UnitNormal.Quantile(below*(1-tolerance))) > k || at(distuv.UnitNormal.Quantile(below*(1+tolerance))) <= k) {
				t.Errorf("%s: the chance of at most %v is not %v", name, k, below)
			}
		}
	}
	for mean, tolerance := range map[float64]float64{9: 1e-6, 20: 1e-6, smallMean: 0.08} {
		check("Poisson", func(z float64) float64 { return poissonAt(z, mean) }, distuv.Poisson{Lambda: mean}.Prob, tolerance)
		for _, p := range []float64{0.001, 0.1, 0.5} {
			n := math.Ceil(mean / p)
			check("binomial", func(z float64) float64 { return binomialAt(z, n, p) }, distuv.Binomial{N: n, P: p}.Prob, tolerance)
		}
	}
}
