package epidemicfit

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

var (
	paperKernel  = epidemic.NewKernel([]float64{0.01, 0.08}, []float64{0.05, 0.05})
	serialKernel = epidemic.NewKernel([]float64{0.5, 0.3, 0.2}, nil)
	methods      = []Method{MLE, CLSE, Perron, ConditionedCLSE, Bayes}
)

func optionsFor(method Method) Options {
	return Options{Method: method, Level: 0.95, Prior: GammaOf(5, 5), Resamples: 100, Seed: 1}
}

func checkClose(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance*math.Abs(want)) && !(math.IsNaN(got) && math.IsNaN(want)) {
		t.Errorf("%s: got %.15g, want %.15g", name, got, want)
	}
}

func simulate(t testing.TB, kernel *epidemic.Kernel, design epidemic.Design, seed int) []float64 {
	t.Helper()
	design.VarianceRatio = max(1, design.VarianceRatio)
	process := epidemic.NewProcess(t.Context(), kernel, design)
	counts := make([]float64, process.Len())
	if err := process.Path(t.Context(), random.New(int64(seed)), counts); err != nil {
		t.Fatal(err)
	}
	return counts
}

func steady(theta float64, steps int, condition epidemic.Condition, initial ...float64) epidemic.Design {
	return epidemic.Design{Initial: initial, Thetas: slices.Repeat([]float64{theta}, steps), Condition: condition}
}

func fitPlan(t testing.TB, kernel *epidemic.Kernel, series Series, options Options, plan Plan) *Result {
	t.Helper()
	result, err := Estimate(t.Context(), kernel, series, options, plan)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func fitWhole(t testing.TB, kernel *epidemic.Kernel, series Series, options Options) *Result {
	t.Helper()
	return fitPlan(t, kernel, series, options, Plan{})
}

// directLikelihood follows the model's definition, with gaps replaced by their means.
func directLikelihood(kernel *epidemic.Kernel, series Series, theta float64) float64 {
	counts, sum := slices.Clone(series.Cases), 0.0
	for n := range counts {
		mean := 0.0
		for lag := 1; lag <= min(n, kernel.Lags()); lag++ {
			mean += (kernel.A[lag-1]*theta + kernel.B[lag-1]) * counts[n-lag]
		}
		if math.IsNaN(counts[n]) {
			counts[n] = mean
		} else if n >= series.History && mean > 0 {
			sum += distuv.Poisson{Lambda: mean}.LogProb(counts[n])
		}
		if series.Imported != nil {
			counts[n] += series.Imported[n]
		}
	}
	return sum
}

func TestMaximumLikelihoodAgainstTheDirectLikelihood(t *testing.T) {
	for seed := range 60 {
		kernel := []*epidemic.Kernel{paperKernel, serialKernel, epidemic.NewKernel([]float64{0, 0.6}, []float64{0.3, 0})}[seed%3]
		series := Series{Cases: simulate(t, kernel, steady(kernel.Theta(1.1), 15, epidemic.Survival, 6, 9), seed), History: 2}
		if seed%2 == 0 {
			series.Imported = make([]float64, 17)
			series.Imported[5], series.Imported[11] = 3, 1
		}
		result := fitWhole(t, kernel, series, optionsFor(MLE))
		fit, at := result.Last, func(theta float64) float64 { return directLikelihood(kernel, series, theta) }
		top, h := at(fit.Value), fit.StdError/100
		checkClose(t, "the log-likelihood", result.Goodness.LogLikelihood, top, 1e-12)
		checkClose(t, "the fall to the lower end", top-at(fit.Lower), prob.ProfileDrop(0.95), 1e-7)
		checkClose(t, "the fall to the upper end", top-at(fit.Upper), prob.ProfileDrop(0.95), 1e-7)
		checkClose(t, "the information", (2*top-at(fit.Value-h)-at(fit.Value+h))/(h*h), 1/(fit.StdError*fit.StdError), 1e-4)
	}
}

func TestPoissonRatioSolvesItsEquation(t *testing.T) {
	for drop := 1e-12; drop < 600; drop *= 1.7 {
		for _, side := range []float64{-1, 1} {
			ratio := poissonRatio(drop, side)
			checkClose(t, "the drop", prob.Deviance(1, ratio), drop, 1e-9)
			if (ratio-1)*side <= 0 {
				t.Errorf("drop %v on side %v: %v", drop, side, ratio)
			}
		}
	}
}

func TestConditionedMinimisesThePapersSum(t *testing.T) {
	for seed := range 60 {
		counts := simulate(t, paperKernel, steady(float64(1+seed%9), 30, epidemic.EachStep, 2, 1), seed)
		counts[20] += float64(seed % 4 * 10) // an outlier makes the sum non-convex
		squares := func(theta float64) (sum float64) {
			for n := 2; n < len(counts); n++ {
				a := 0.01*counts[n-1] + 0.08*counts[n-2]
				mean := theta*a + 0.05*(counts[n-1]+counts[n-2])
				if counts[n-1] == 0 {
					mean /= 1 - math.Exp(-mean)
				}
				sum += (counts[n] - mean) * (counts[n] - mean) / a
			}
			return sum
		}
		fit := fitWhole(t, paperKernel, Series{Cases: counts, History: 2}, optionsFor(ConditionedCLSE)).Last
		for theta := 0.0; theta < 30; theta += 0.02 {
			if squares(theta) < squares(fit.Value)-1e-9 {
				t.Fatalf("seed %d: %v beats the estimate %v", seed, theta, fit.Value)
			}
		}
	}
}

func TestPerronDividesTheSizesOfStates(t *testing.T) {
	counts := simulate(t, serialKernel, steady(1.4, 20, epidemic.Survival, 5), 1)
	for _, history := range []int{1, 3, 10, 20} {
		var before, after float64
		for n := history; n < len(counts); n++ {
			before, after = before+floats.Sum(counts[max(0, n-3):n]), after+floats.Sum(counts[max(0, n-2):n+1])
		}
		fit := fitWhole(t, serialKernel, Series{Cases: counts, History: history}, optionsFor(Perron)).Last
		rate, _ := serialKernel.GrowthRate(fit.Value)
		checkClose(t, "the growth factor", math.Exp(rate), after/before, 1e-12)
	}
}

func TestAnEstimateOfZeroHasAnUpperBound(t *testing.T) {
	for _, method := range methods[:4] {
		kernel := epidemic.NewKernel([]float64{1}, nil)
		fit := fitWhole(t, kernel, Series{Cases: []float64{8, 0, 0}, History: 1}, optionsFor(method)).Last
		if fit.Value != 0 || fit.Lower != 0 {
			t.Errorf("%s: %+v", method, fit)
		}
		checkClose(t, string(method), fit.Upper, prob.ProfileDrop(0.95)/8, 1e-12)
	}
	// b alone would give more cases than these.
	for _, method := range []Method{MLE, CLSE} {
		fit := fitWhole(t, paperKernel, Series{Cases: []float64{100, 100, 3, 1, 0}, History: 2}, optionsFor(method)).Last
		if fit.Value != 0 || !(fit.Upper > 0 && fit.Upper < 1) {
			t.Errorf("%s: %+v", method, fit)
		}
	}
}

func TestDispersionIsQuasiPoisson(t *testing.T) {
	counts, kernel := []float64{20, 41, 15, 52, 33, 18, 60}, epidemic.NewKernel([]float64{1}, nil)
	theta, chiSquare := 219.0/179, 0.0
	for n := 1; n < len(counts); n++ {
		mean := theta * counts[n-1]
		chiSquare += (counts[n] - mean) * (counts[n] - mean) / mean
	}
	options := optionsFor(CLSE)
	options.Dispersed = true
	fit := fitWhole(t, kernel, Series{Cases: counts, History: 1}, options).Last
	checkClose(t, "the standard error", fit.StdError, math.Sqrt(chiSquare/5*219)/179, 1e-12)
	checkClose(t, "Student's t", (fit.Upper-fit.Value)/fit.StdError, 2.570581835636, 1e-9)
	if fit := fitWhole(t, kernel, Series{Cases: counts[:2], History: 1}, options).Last; fit.Interval != inference.NoInterval {
		t.Errorf("one count gave a dispersion: %+v", fit)
	}
}

func TestIntervalsHoldTheirLevel(t *testing.T) {
	const replicates = 800
	weekends := func(counts []float64) {
		for n := 5; n < len(counts); n++ {
			if n%7 >= 5 {
				counts[n] = math.NaN()
			}
		}
	}
	spread := steady(1.1, 12, epidemic.Unconditioned, 200, 200, 200)
	spread.VarianceRatio = 5
	for name, c := range map[string]struct {
		kernel *epidemic.Kernel
		design epidemic.Design
		method Method
		hide   func([]float64)
	}{
		"conditioned":       {paperKernel, steady(7, 300, epidemic.EachStep, 5, 5), ConditionedCLSE, nil},
		"perron, unsettled": {paperKernel, steady(12, 10, epidemic.Unconditioned, 10, 200), Perron, nil},
		"overdispersed":     {serialKernel, spread, MLE, nil},
		"gaps":              {serialKernel, steady(1.2, 30, epidemic.Unconditioned, 30, 30, 30), MLE, weekends},
		"gaps, fast growth": {serialKernel, steady(4, 8, epidemic.Unconditioned, 30, 30, 30), Bayes, weekends},
	} {
		options, covered, theta := optionsFor(c.method), 0.0, c.design.Thetas[0]
		options.Dispersed, options.Resamples = c.design.VarianceRatio > 1, 200
		for seed := range replicates {
			counts := simulate(t, c.kernel, c.design, seed)
			if c.hide != nil {
				c.hide(counts)
			}
			options.Seed = int64(seed)
			fit := fitWhole(t, c.kernel, Series{Cases: counts, History: len(c.design.Initial)}, options).Last
			if fit.Lower <= theta && theta <= fit.Upper {
				covered++
			}
		}
		t.Logf("%s: %v", name, covered/replicates)
		checkClose(t, name, covered/replicates, 0.955, 0.033)
	}
}

func TestMoreDispersionNeverNarrowsACredibleInterval(t *testing.T) {
	e := newData(t.Context(), serialKernel, Series{}, Nowcast{}).estimator(optionsFor(Bayes))
	var previous Fit
	for scale := 1.0; scale < 1e12; scale *= 3 {
		fit := Fit{Totals: Totals{Cases: 19, A: 9.8}, Estimate: inference.Estimate{Value: 2}, widening: 1}
		if e.posterior(&fit, scale); scale > 1 && !(fit.Upper > previous.Upper && fit.Lower <= previous.Lower) {
			t.Fatalf("at dispersion %v: %+v after %+v", scale, fit, previous)
		}
		previous = fit
	}
}

func TestStudentWideningFarOut(t *testing.T) {
	for _, level := range []float64{0.01, 0.95, 1 - 1e-15} {
		e := newData(t.Context(), serialKernel, Series{}, Nowcast{}).estimator(Options{Level: level})
		checkClose(t, "Cauchy's quantile", e.z*math.Sqrt(e.studentWidening(1)), 1/math.Tan(math.Pi*(1-level)/2), 1e-8)
		checkClose(t, "nearly normal", e.studentWidening(2e6), 1, 1e-4)
	}
}
