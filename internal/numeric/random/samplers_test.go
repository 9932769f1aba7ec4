package random

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

func TestPoissonFollowsItsLaw(t *testing.T) {
	for i, mean := range []float64{1e-3, 0.5, 3, 9.999, 10, 10.5, 31.7, 1000.25, 1e9, 1e15, 8e15} {
		t.Run(fmt.Sprint(mean), func(t *testing.T) {
			stream := New(1, int64(i))
			checkCounts(t, mean, mean, poissonCDF(mean), func() float64 { return stream.Poisson(mean) })
		})
	}
}

func TestPoissonIsSometimesZeroWhereRejectionBegins(t *testing.T) {
	const n = 4_000_000
	stream, zeros := New(2), 0.0
	for range n {
		if stream.Poisson(10) == 0 {
			zeros++
		}
	}
	if due := n * math.Exp(-10); math.Abs(zeros-due) > 4*math.Sqrt(due) {
		t.Errorf("%v zeros, where %.0f are due", zeros, due)
	}
}

func TestPositivePoissonFollowsItsLaw(t *testing.T) {
	for i, mean := range []float64{0.01, 0.999, 1, 4, 20} {
		stream, whole := New(3, int64(i)), poissonCDF(mean)
		cdf := func(k float64) float64 { return (whole(k) - whole(0)) / (1 - whole(0)) }
		checkCounts(t, mean+1, mean+1, cdf, func() float64 { return stream.PositivePoisson(mean) })
	}
	for _, mean := range []float64{1e-17, 1e-300, math.SmallestNonzeroFloat64} {
		if k := New(3).PositivePoisson(mean); k != 1 {
			t.Errorf("mean %g gave %v", mean, k)
		}
	}
}

func TestBinomialFollowsItsLaw(t *testing.T) {
	for i, c := range []struct{ n, p float64 }{
		{1, 0.3}, {7, 0.5}, {19, 0.5}, {20, 0.5}, {21, 0.52}, {100, 0.099}, {100, 0.1}, {100, 0.97}, {1000, 0.3}, {1e5, 0.9995},
		{1e15, 3e-15}, {1e15, 2e-14}, {1e12, 0.7}, {1e15, 0.4}, {MaxCount - 1, 0.5},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			stream, mean := New(4, int64(i)), c.n*c.p
			cdf := distuv.Binomial{N: c.n, P: c.p}.CDF
			switch {
			case mean > 1e7:
				cdf = normalCDF(mean, mean*(1-c.p))
			case c.n > 1e7:
				cdf = poissonCDF(mean)
			}
			checkCounts(t, mean, mean*(1-c.p), cdf, func() float64 { return stream.Binomial(c.n, c.p) })
		})
	}
}

func TestTrialsFollowTheBinomialLaw(t *testing.T) {
	for i, n := range []int{1, 5, 16, 17, 64, 65, 80, FewTrials} {
		for _, p := range []float64{0.003, 0.25, 0.6180339, 0.995} {
			stream, distribution := New(14, int64(i)), distuv.Binomial{N: float64(n), P: p}
			checkCounts(t, distribution.Mean(), distribution.Variance(), distribution.CDF, func() float64 { return float64(stream.Trials(n, p)) })
		}
	}
	if none, all := New(14).Trials(200, 0), New(14).Trials(200, math.Nextafter(1, 0)); none != 0 || all != 200 {
		t.Errorf("the ends gave %d and %d of 200", none, all)
	}
}

func TestNoSuccessMatchesTheLogarithm(t *testing.T) {
	for n := 1.0; n < 600; n++ {
		for _, p := range []float64{1e-20, 1e-9, min(0.5, inversionMean/n)} {
			if got, want := noSuccess(n, p), math.Exp(n*math.Log1p(-p)); math.Abs(got/want-1) > 1e-13 {
				t.Errorf("n = %v, p = %v: %v, want %v", n, p, got, want)
			}
		}
	}
}

func TestNegativeBinomialFollowsItsLaw(t *testing.T) {
	for i, c := range []struct{ mean, variance float64 }{{0.01, 1}, {2, 3}, {5, 100}, {300, 900}, {1e14, 5e14}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			stream, size := New(5, int64(i)), c.mean*c.mean/(c.variance-c.mean)
			cdf := func(k float64) float64 { return mathext.RegIncBeta(size, k+1, c.mean/c.variance) }
			if c.mean > 1e7 {
				cdf = normalCDF(c.mean, c.variance)
			}
			checkCounts(t, c.mean, c.variance, cdf, func() float64 { return stream.NegativeBinomial(c.mean, c.variance) })
		})
	}
}

func TestMultinomialHasBinomialParts(t *testing.T) {
	weights, counts := []float64{2, 0, 5, 3, 0}, make([]float64, 5)
	// The sum of two parts is binomial only if their covariance is right.
	for _, parts := range [][]int{{0}, {3}, {0, 3}} {
		stream, p := New(6), 0.0
		for _, part := range parts {
			p += weights[part] / 10
		}
		checkCounts(t, 60*p, 60*p*(1-p), distuv.Binomial{N: 60, P: p}.CDF, func() (sum float64) {
			stream.Multinomial(60, weights, counts)
			if counts[0]+counts[2]+counts[3] != 60 || counts[1]+counts[4] != 0 {
				t.Fatalf("drew %v", counts)
			}
			for _, part := range parts {
				sum += counts[part]
			}
			return sum
		})
	}
}

func TestMultinomialKeepsARareOutcomeAfterACommonOne(t *testing.T) {
	stream, counts := New(7), make([]float64, 2)
	checkCounts(t, 0.45, 0.45, poissonCDF(0.45), func() float64 {
		stream.Multinomial(9e15, []float64{1, 5e-17}, counts)
		return counts[1]
	})
}

func TestGammaFollowsItsLaw(t *testing.T) {
	for i, shape := range []float64{0.05, 0.5, 0.999, 1, 2.5, 40, 1e4, 1e15, 1e24} {
		t.Run(fmt.Sprint(shape), func(t *testing.T) {
			var distribution interface {
				CDF(float64) float64
				Quantile(float64) float64
			} = distuv.Gamma{Alpha: shape, Beta: 1}
			if shape > 1e9 {
				distribution = distuv.Normal{Mu: shape, Sigma: math.Sqrt(shape)}
			}
			var edges []float64
			for _, p := range cuts {
				edges = append(edges, distribution.Quantile(p))
			}
			stream := New(8, int64(i))
			checkCells(t, edges, distribution.CDF, func() float64 { return stream.Gamma(shape) })
		})
	}
}

func TestLogGammaAtTinyShapes(t *testing.T) {
	// As the shape falls, the variable to the power of the shape becomes uniform.
	for i, shape := range []float64{1e-6, 1e-30, 1e-300} {
		stream := New(9, int64(i))
		checkCells(t, cuts, func(u float64) float64 { return u }, func() float64 { return math.Exp(shape * stream.LogGamma(shape)) })
	}
}

func TestBetaAndDirichletFollowTheirLaws(t *testing.T) {
	edges := []float64{1e-200, 1e-50, 1e-6, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 1 - 1e-6}
	for i, c := range []struct{ a, b float64 }{{0.001, 0.001}, {0.001, 0.003}, {0.002, 5}, {0.5, 0.5}, {2, 7}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			stream, cdf, out := New(10, int64(i)), distuv.Beta{Alpha: c.a, Beta: c.b}.CDF, make([]float64, 4)
			checkCells(t, edges, cdf, func() float64 { return stream.Beta(c.a, c.b) })
			checkCells(t, edges, cdf, func() float64 {
				stream.Dirichlet([]float64{c.b / 2, 0, c.a, c.b / 2}, out)
				if out[1] != 0 || math.Abs(out[0]+out[2]+out[3]-1) > 1e-15 {
					t.Fatalf("drew %v", out)
				}
				return out[2]
			})
		})
	}
}

func TestSamplersAtTheirEdges(t *testing.T) {
	s, nan, inf := New(11), math.NaN(), math.Inf(1)
	for name, c := range map[string]struct{ got, want float64 }{
		"Poisson of 0":               {s.Poisson(0), 0},
		"Poisson of NaN":             {s.Poisson(nan), nan},
		"Poisson below 0":            {s.Poisson(-1), nan},
		"Poisson past the limit":     {s.Poisson(1e16), inf},
		"positive Poisson of 0":      {s.PositivePoisson(0), nan},
		"positive Poisson of Inf":    {s.PositivePoisson(inf), inf},
		"binomial of none":           {s.Binomial(0, 0.5), 0},
		"binomial never":             {s.Binomial(1e15, 0), 0},
		"binomial always":            {s.Binomial(1e15, 1), 1e15},
		"binomial of NaN":            {s.Binomial(5, nan), nan},
		"binomial past the limit":    {s.Binomial(inf, 0.5), inf},
		"negative binomial of 0":     {s.NegativeBinomial(0, 0), 0},
		"negative binomial of NaN":   {s.NegativeBinomial(nan, 1), nan},
		"negative binomial of Inf":   {s.NegativeBinomial(inf, inf), inf},
		"negative binomial too huge": {s.NegativeBinomial(1e300, inf), inf},
		"gamma of 0":                 {s.Gamma(0), 0},
		"gamma of NaN":               {s.Gamma(nan), nan},
		"gamma of 1e300":             {s.Gamma(1e300) / 1e300, 1},
	} {
		if c.got != c.want && !(math.IsNaN(c.got) && math.IsNaN(c.want)) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
	for _, count := range []float64{MaxCount, inf, nan} {
		if !errors.Is(CheckCount(count), ErrOverflow) {
			t.Errorf("CheckCount passes %v", count)
		}
	}
	if err := CheckCount(MaxCount - 1); err != nil {
		t.Error(err)
	}
}

func BenchmarkPoisson(b *testing.B) {
	for _, mean := range []float64{1, 9, 100, 1e12} {
		b.Run(fmt.Sprint(mean), func(b *testing.B) {
			stream := New(1)
			for b.Loop() {
				stream.Poisson(mean)
			}
		})
	}
}
