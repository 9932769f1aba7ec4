package missed

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/optimize"

	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

func mustFit(t *testing.T, data *Data, options Options) *Result {
	t.Helper()
	options.Level = 0.95
	r, err := Fit(t.Context(), data, options)
	if err != nil || !r.Converged {
		t.Fatalf("%+v, %v", r, err)
	}
	return r
}

// simplexProfile maximises by Nelder and Mead's method, with one term held: a coordinate, or else the equilibrium.
func simplexProfile(t *testing.T, data *Data, start vector, term int, value float64) float64 {
	t.Helper()
	l := newLikelihood(t.Context(), data)
	found, _ := optimize.Minimize(optimize.Problem{Func: func(free []float64) float64 {
		x := vector(free)
		if term == dimensions {
			x[arrival] = math.Log(value) + x[death]
		} else {
			x[term] = math.Log(value)
		}
		x[detection] = min(max(x[detection], math.Log(leastDetection)), -1e-9)
		return -l.at(modelAt(x), nil).logLikelihood
	}}, start[:], &optimize.Settings{FuncEvaluations: 400}, &optimize.NelderMead{SimplexSize: 0.2})
	return -found.F
}

func TestBoundsLieOnTheProfile(t *testing.T) {
	for _, level := range []float64{5, 300} {
		truth := Model{immdeath.New(0.4*level, 0.4), 0.5 * level, 0.6}
		data, _ := simulate(random.New(4), truth, 12, 4, 3, false)
		r := mustFit(t, data, Options{})
		start := logarithms(r.Arrival.Value, r.Death.Value, r.InitialMean.Value, r.Detection.Value)
		for term, e := range []inference.Estimate{r.Arrival, r.Death, r.InitialMean, r.Detection, r.Equilibrium} {
			for _, bound := range []float64{e.Lower, e.Upper} {
				near(t, "fall", r.LogLikelihood-simplexProfile(t, data, start, term, bound), prob.ProfileDrop(0.95), 2e-3)
			}
		}
	}
}

func TestEstimatesOnAnEdge(t *testing.T) {
	series := func(counts ...[]float64) *Data {
		data := &Data{FreeStart: true, Series: make([][]Census, 5)}
		for i := range data.Series {
			for _, own := range counts {
				data.Series[i] = append(data.Series[i], Census{1, own})
			}
		}
		return data
	}
	if r := mustFit(t, series([]float64{2, 2}, []float64{5, 5}, []float64{7, 7}), Options{}); r.Detection.Value != 1 || r.Death.Value != 0 ||
		!math.IsInf(r.Equilibrium.Value, 1) || !(r.Detection.Lower < 1) || math.Abs(r.Arrival.Value-2.5) > 1e-3 {
		t.Errorf("rising counts: %+v %+v", r.Result, r.Detection)
	}
	falling := series([]float64{9, 8}, []float64{4, 5}, []float64{2, 2}, []float64{0, 0})
	if r := mustFit(t, falling, Options{}); r.Arrival.Value != 0 || !(r.Arrival.Upper > 0) {
		t.Errorf("falling counts: %+v", r.Result)
	}
	alternating := series([]float64{9, 8}, []float64{1, 2}, []float64{9, 9}, []float64{2, 2})
	if r := mustFit(t, alternating, Options{}); !r.Independent || r.Death.Known() ||
		!(r.Equilibrium.StdError > 0) {
		t.Errorf("alternating counts: %+v", r.Result)
	}
}

// Two single counts have two means and a covariance, which cannot settle four parameters.
func TestTwoSingleCountsAreARidge(t *testing.T) {
	for seed := range int64(5) {
		data, _ := simulate(random.New(seed), Model{immdeath.New(3, 0.4), 10, 0.6}, 30, 2, 1, false)
		if r := mustFit(t, data, Options{}); !r.Unidentified || r.Death.Known() || r.Detection.Known() {
			t.Errorf("%+v %+v", r.Result, r.Detection)
		}
	}
}

func TestAKnownRateAtItsEstimateChangesNothing(t *testing.T) {
	data, _ := simulate(random.New(5), Model{immdeath.New(2, 0.4), 5, 0.6}, 15, 4, 2, true)
	for _, start := range []float64{0, 2, math.Inf(1)} {
		data.FreeStart = start == 0
		for _, series := range data.Series {
			series[0].Gap = start
		}
		free := mustFit(t, data, Options{})
		for _, known := range []Options{
			{Options: immdeathfit.Options{KnownArrival: &free.Arrival.Value}}, {Options: immdeathfit.Options{KnownDeath: &free.Death.Value}},
			{KnownDetection: &free.Detection.Value},
		} {
			r := mustFit(t, data, known)
			near(t, "log-likelihood", r.LogLikelihood, free.LogLikelihood, 1e-6)
			near(t, "equilibrium", r.Equilibrium.Value, free.Equilibrium.Value, 1e-4)
			if r.Free != free.Free-1 || r.Equilibrium.Upper > free.Equilibrium.Upper || !(r.Equilibrium.Upper > r.Equilibrium.Value) {
				t.Errorf("%+v, but with all free %+v", r.Equilibrium, free.Equilibrium)
			}
		}
	}
}

// At the true model, the posterior's errors and the filter's residuals have the variances that they claim.
func TestPosteriorAndResidualsAreCalibrated(t *testing.T) {
	m := Model{immdeath.New(90, 0.3), 200, 0.5}
	data, present := simulate(random.New(6), m, 600, 5, 2, true)
	r := mustFit(t, data, Options{immdeathfit.Options{KnownArrival: &m.Arrival, KnownDeath: &m.Death}, &m.Detection, &m.InitialMean})
	var squares, covered float64
	for i, a := range r.Abundance {
		z := (present[i] - a.Mean) / a.SD
		squares += z * z
		if a.Lower <= present[i] && present[i] <= a.Upper {
			covered++
		}
	}
	near(t, "squared error", squares/3000, 1, 0.08)
	near(t, "coverage", covered/3000, 0.955, 0.012)
	near(t, "dispersion", r.Residuals.Dispersion(), 1, 0.06)
	near(t, "autocorrelation", r.Residuals.Autocorrelation, 0, 0.06)
}
