package epidemic

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"progeny/internal/numeric/random"
)

func paperKernel() *Kernel { return NewKernel([]float64{0.01, 0.08}, []float64{0.05, 0.05}) }

func checkClose(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s: got %.15g, want %.15g", name, got, want)
	}
}

// randomKernel has some weights of 0, as users' kernels may.
func randomKernel(stream *random.Stream) *Kernel {
	lags := 1 + stream.IntN(7)
	a, b := make([]float64, lags), make([]float64, lags)
	for i := range a {
		a[i], b[i] = max(0, stream.Float64()-0.3), max(0, stream.Float64()-0.7)
	}
	a[stream.IntN(lags)] += 0.1
	return NewKernel(a, b)
}

func TestSerialIntervalIsTheGammaSharedBetweenNeighbouringLags(t *testing.T) {
	for _, c := range []struct{ mean, sd float64 }{{2.6, 1.5}, {3, 1}, {15.3, 9.3}, {8.4, 0.7}, {1.3, 2}, {40, 3}} {
		weights := GammaSerialInterval(c.mean, c.sd, 5000)
		distribution := distuv.Gamma{Alpha: (c.mean - 1) * (c.mean - 1) / (c.sd * c.sd), Beta: (c.mean - 1) / (c.sd * c.sd)}
		for i := 2; i < len(weights); i++ {
			shared := func(y float64) float64 { return (1 - math.Abs(y-float64(i))) * distribution.Prob(y) }
			want := quad.Fixed(shared, float64(i-1), float64(i), 30, nil, 0) + quad.Fixed(shared, float64(i), float64(i+1), 30, nil, 0)
			checkClose(t, "a weight, however far out", max(weights[i], 1e-100), max(want, 1e-100), 1e-7)
		}
		checkClose(t, "the sum", floats.Sum(weights), 1, 1e-15)
		checkClose(t, "the mean", NewKernel(weights, nil).MeanLag(), c.mean, 1e-7)
	}
}

func TestSerialIntervalAtItsExtremes(t *testing.T) {
	for _, c := range []struct{ mean, sd float64 }{{5, 0.001}, {5.25, 0.001}, {1 + 1e-9, 1e-6}, {4000, 0.001}, {4000, 2}, {1000, 1}} {
		weights := GammaSerialInterval(c.mean, c.sd, 5000)
		checkClose(t, "the mean", NewKernel(weights, nil).MeanLag(), c.mean, 1e-7)
	}
	if GammaSerialInterval(100, 200, 5000) != nil || GammaSerialInterval(6000, 1, 5000) != nil {
		t.Error("a tail past the limit was cut short")
	}
}

func TestGrowthFactorIsThePerronRoot(t *testing.T) {
	stream := random.New(1)
	for range 200 {
		kernel, theta := randomKernel(stream), math.Exp(2*stream.NormFloat64())
		means := mat.NewDense(kernel.Lags(), kernel.Lags(), nil)
		for i := range kernel.Lags() {
			if means.Set(i, 0, kernel.Weight(i+1, theta)); i > 0 {
				means.Set(i-1, i, 1)
			}
		}
		var eigen mat.Eigen
		eigen.Factorize(means, mat.EigenNone)
		root := 0.0
		for _, value := range eigen.Values(nil) {
			root = max(root, cmplx.Abs(value))
		}
		rate, derivative := kernel.GrowthRate(theta)
		checkClose(t, "the root", math.Exp(rate), root, 1e-9)
		checkClose(t, "its inverse", kernel.ThetaOfGrowth(root), theta, 1e-6)
		above, _ := kernel.GrowthRate(theta * (1 + 1e-4))
		below, _ := kernel.GrowthRate(theta * (1 - 1e-4))
		checkClose(t, "its derivative", derivative, (above-below)/(2e-4*theta), 1e-5)
	}
}

func TestGrowthRateOfExtremeWeights(t *testing.T) {
	far := make([]float64, 5000)
	far[4999] = 1
	for _, theta := range []float64{1e-310, 1e-9, 1 + 1e-12, 1e100} {
		rate, _ := NewKernel(far, nil).GrowthRate(theta)
		checkClose(t, "one far lag", rate, math.Log2(theta)*math.Ln2/5000, 1e-3)
	}
	if rate, _ := paperKernel().GrowthRate(10); rate != 0 {
		t.Errorf("the critical rate is %v", rate)
	}
}

func TestLineSurvivalSolvesItsEquation(t *testing.T) {
	for _, excess := range []float64{1e-12, 9e-7, 2e-6, 1e-3, 0.18, 1, 30, 1e9} {
		p := lineSurvival(1 + excess)
		checkClose(t, "1 − q", p, -math.Expm1(-(1+excess)*p), 1e-12)
		if excess < 1e-5 {
			checkClose(t, "near R = 1", p, 2*excess, 1e-3)
		}
	}
}

func TestOutlookMatchesSimulation(t *testing.T) {
	const paths = 20_000
	kernel, past := paperKernel(), []float64{7, 1, 0, 1}
	pendingA, pendingB := kernel.Pending(past)
	for _, theta := range []float64{6, 16} {
		process := NewProcess(t.Context(), kernel, Design{Initial: past, Thetas: constant(theta, 60), VarianceRatio: 1})
		var none, ended, remaining float64
		eachPath(t, process, paths, func(counts []float64) {
			total := floats.Sum(counts[len(past):])
			none, remaining = none+indicator(total == 0)/paths, remaining+total/paths
			ended += indicator(counts[len(counts)-1]+counts[len(counts)-2] == 0) / paths
		})
		outlook := kernel.Outlook(theta, pendingA, pendingB)
		checkClose(t, "no further cases", none, outlook.NoFurtherCases, 0.05)
		checkClose(t, "extinction", ended, outlook.Extinction, 0.035)
		if theta < 10 {
			checkClose(t, "remaining cases", remaining, outlook.Remaining, 0.06)
			checkClose(t, "the sum of the means", floats.Sum(kernel.Means(theta, past, 400)), outlook.Remaining, 1e-12)
		}
	}
}

func TestMixedMeansMatchQuadrature(t *testing.T) {
	stream := random.New(2)
	distribution := distuv.Gamma{Alpha: 9, Beta: 8}
	for range 30 {
		kernel, past := randomKernel(stream), []float64{4, 0, 2, 7}
		means := kernel.MixedMeans(t.Context(), distribution.Alpha, distribution.Beta, past, 10)
		for step, mean := range means {
			weighted := func(theta float64) float64 { return distribution.Prob(theta) * kernel.Means(theta, past, 10)[step] }
			checkClose(t, "a mean", mean, quad.Fixed(weighted, 0, 12, 80, nil, 0), 1e-10)
		}
	}
}
