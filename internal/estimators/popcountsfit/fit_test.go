package popcountsfit

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"

	"progeny/internal/models/popcounts"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

var (
	walk     = popcounts.LogLinear{Location: -0.03, ProcessVariance: 0.02, ObservationVariance: 0.03}
	gompertz = popcounts.LogLinear{Location: 4.5, ReturnRate: 0.4, ProcessVariance: 0.05, ObservationVariance: 0.03}
)

// simulate draws n counts, with every third gap longer.
func simulate(model popcounts.Model, n int, seed int64) Series {
	stream, size, time := random.New(seed), 100.0, 0.0
	var s Series
	for i := range n {
		s.Times, s.Counts = append(s.Times, time), append(s.Counts, model.Observe(stream, size))
		gap := []float64{1, 1, 2.5}[i%3]
		size, time = model.Advance(stream, size, gap), time+gap
	}
	return s
}

func mustFit(t *testing.T, method Method, s Series) *Fit {
	t.Helper()
	fit, err := Estimate(t.Context(), method, s, 0.95)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

// dense returns the log counts' means and covariances, and those of the true sizes. A flat start is a very wide one.
func dense(m popcounts.LogLinear, s Series) (means []float64, counted, states *mat.SymDense) {
	const wide = 1e6
	counted, states = mat.NewSymDense(s.Len(), nil), mat.NewSymDense(s.Len(), nil)
	for i, a := range s.Times {
		means = append(means, m.Location)
		if !m.Regulated() {
			means[i] = math.Log(s.Counts[0]) + m.Location*a
		}
		for j, b := range s.Times {
			states.SetSym(i, j, wide+m.ProcessVariance*min(a, b))
			if m.Regulated() {
				states.SetSym(i, j, m.ProcessVariance/(1-math.Exp(-2*m.ReturnRate))*math.Exp(-m.ReturnRate*math.Abs(a-b)))
			}
		}
	}
	counted.CopySym(states)
	for i := range s.Times {
		counted.SetSym(i, i, states.At(i, i)+m.ObservationVariance)
	}
	return means, counted, states
}

func TestFilterAndSmootherMatchTheJointNormal(t *testing.T) {
	for _, m := range []popcounts.LogLinear{walk, gompertz} {
		s := simulate(m, 12, 1)
		means, counted, states := dense(m, s)
		logs, departures := make([]float64, s.Len()), mat.NewVecDense(s.Len(), nil)
		for i, count := range s.Counts {
			logs[i] = math.Log(count)
			departures.SetVec(i, logs[i]-means[i])
		}
		joint, _ := distmv.NewNormal(means, counted, nil)
		want, fit := joint.LogProb(logs), Given(t.Context(), m, s, 0)
		if !m.Regulated() {
			want += math.Log(2*math.Pi*counted.At(0, 0)) / 2
		}
		near(t, "the log-likelihood", fit.LogLikelihood, want, 1e-5)
		var gains mat.Dense
		if err := gains.Solve(counted, states); err != nil {
			t.Fatal(err)
		}
		for i, size := range fit.Sizes(t.Context(), 0.95) {
			near(t, "a true size", math.Log(size.Value), means[i]+mat.Dot(gains.ColView(i), departures), 1e-6)
			near(t, "its variance", math.Pow(math.Log(size.Upper/size.Value)/prob.Z(0.95), 2), m.ObservationVariance*gains.At(i, i), 1e-6)
		}
	}
}

func TestNoParametersBeatTheGompertzEstimates(t *testing.T) {
	stream := random.New(1)
	for seed := range int64(10) {
		s := simulate(gompertz, 25, seed)
		fit := mustFit(t, Gompertz, s)
		best, _ := fit.Model.(popcounts.LogLinear)
		for i := range 2000 {
			other, spread := best, []float64{0.02, 1.5}[i%2]
			jitter := func(x float64) float64 { return (x + 1e-3*spread) * math.Exp(spread*stream.NormFloat64()) }
			other.ReturnRate, other.ProcessVariance = jitter(best.ReturnRate), jitter(best.ProcessVariance)
			other.ObservationVariance, other.Location = jitter(best.ObservationVariance), best.Location+spread*stream.NormFloat64()/20
			if got := Given(t.Context(), other, s, 0).LogLikelihood; got > fit.LogLikelihood+2e-3 {
				t.Fatalf("%+v has %g, above the %g of %+v", other, got, fit.LogLikelihood, best)
			}
		}
	}
}

// The evidence is the mean likelihood over the prior, here by plain Monte Carlo with exact Cauchy and uniform draws.
func TestEvidenceMatchesMonteCarlo(t *testing.T) {
	const draws = 60_000
	s, stream := simulate(walk, 10, 2), random.New(1)
	means := make([]float64, len(averaged))
	for range draws {
		// The noise and the level are flat, over ranges that hold all the likelihood.
		const levels = 6
		noise, share := math.Exp(-6*stream.Float64()), stream.Float64()
		drift, level := driftScale*math.Tan(math.Pi*(stream.Float64()-0.5)), math.Log(s.Counts[0])+levels*(stream.Float64()-0.5)
		add := func(i int, m popcounts.LogLinear, location, weight float64) {
			m.Location, m.ProcessVariance, m.ObservationVariance = location, noise*m.ProcessVariance, noise*m.ObservationVariance
			means[i] += weight * math.Exp(Given(t.Context(), m, s, 0).LogLikelihood-leastNoise*leastNoise/noise/2)
		}
		add(0, unitModel(1, 0, 0), drift, 1)
		add(1, unitModel(1, 0, share), drift, 1)
		regulated := unitModel(1, -math.Log(stream.Open()), share)
		add(2, regulated, level, (1-displacedShare)*levels)
		regulated.Displaced = true
		add(2, regulated, math.Log(s.Counts[0])+displacement*stream.NormFloat64(), displacedShare)
	}
	evidence := mustFit(t, Average, s).Evidence
	for i := 1; i < len(evidence); i++ {
		near(t, "a log Bayes factor", evidence[i].LogMarginal-evidence[0].LogMarginal, math.Log(means[i]/means[0]), 0.12)
	}
}

func TestStandardDistributionsAndMixtureQuantiles(t *testing.T) {
	for _, degrees := range []float64{1, 2, 3, 14, 39, 501} {
		student, exact := newStudent(degrees), distuv.StudentsT{Sigma: 1, Nu: degrees}
		for _, z := range []float64{-30, -2, 0, 0.3, 5} {
			cdf, density := student(z)
			near(t, "t's distribution function", cdf, exact.CDF(z), 1e-12)
			near(t, "t's density", density, exact.Prob(z), 1e-12)
		}
		for _, standard := range []standard{student, newLogInverseChiSquare(degrees)} {
			m := mixture{standard: standard}
			m.add(0.7, -3, 0.01)
			m.add(0.3, 40, 5)
			for _, probability := range []float64{1e-4, 0.025, 0.5, 0.71, 0.999} {
				cdf, _ := m.at(m.quantile(probability, math.NaN()))
				near(t, "the probability at a quantile", cdf, probability, 1e-6)
			}
		}
	}
}

func TestTheDiffusionForecastsByTheRegressionsPredictionInterval(t *testing.T) {
	s := simulate(walk, 9, 3)
	fit := mustFit(t, Diffusion, s)
	got, _ := fit.Project(t.Context(), Question{Threshold: 1, Steps: 10, Horizon: 10, Probabilities: []float64{0.9}, Draws: 1})
	sd := math.Sqrt(fit.ProcessVariance.Value * (10 + 100/s.Span()))
	near(t, "the log quantile", math.Log(got.Quantiles[9][0]/s.Last()), 10*fit.Growth.Value+sd*distuv.StudentsT{Sigma: 1, Nu: 7}.Quantile(0.9), 1e-6)
}

func risk(t *testing.T, fit *Fit, threshold float64, steps int) float64 {
	t.Helper()
	const draws = 40_000
	got, err := fit.Project(t.Context(), Question{Threshold: threshold, Steps: steps, Draws: draws})
	if err != nil {
		t.Fatal(err)
	}
	total := 0
	for _, lost := range got.Lost {
		total += lost
	}
	return float64(total) / draws
}

func TestRisksMatchClosedForms(t *testing.T) {
	// Watching at whole steps moves the barrier by 0.5826 standard deviations (Siegmund 1979).
	want := walk.FirstPassage(math.Log(4)+0.5826*math.Sqrt(walk.ProcessVariance), 40)
	near(t, "a walk's risk", risk(t, Given(t.Context(), walk, Series{}, 100), 25, 40), want, 0.01)
	process := popcounts.BirthDeath{Birth: 0.3, Death: 0.35}
	near(t, "the chance of dying out", risk(t, Given(t.Context(), process, Series{}, 6), 0, 15), math.Pow(process.Over(15).Lost, 6), 0.01)
	// Within one step, the risk is the forecast's distribution function, with the rates' uncertainty.
	fit := mustFit(t, Diffusion, simulate(walk, 6, 4))
	forecast, _ := fit.Project(t.Context(), Question{Threshold: 1, Steps: 1, Horizon: 1, Probabilities: []float64{0.05}, Draws: 1})
	near(t, "the risk in one step", risk(t, fit, forecast.Quantiles[0][0], 1), 0.05, 0.004)
}

func TestBirthDeathHasKeidingsGrowthRateAndProfileIntervals(t *testing.T) {
	s := Series{Times: []float64{0, 2, 4, 6, 8, 10, 12, 14}, Counts: []float64{20, 31, 24, 40, 38, 61, 50, 77}}
	fit := mustFit(t, BirthDeath, s)
	near(t, "the growth rate", fit.Growth.Value, math.Log(321.0/264)/2, 1e-6)
	for _, birth := range []float64{fit.Birth.Lower, fit.Birth.Upper} {
		var heights []float64
		for death := 0.0; death < 10; death += 0.002 {
			heights = append(heights, birthDeathLogLikelihood(t.Context(), popcounts.BirthDeath{Birth: birth, Death: death}, s))
		}
		near(t, "the fall at an end", fit.LogLikelihood-slices.Max(heights), prob.ProfileDrop(0.95), 1e-3)
	}
}

func TestTheGridClosesInOnASmoothApproach(t *testing.T) {
	smooth := popcounts.LogLinear{Location: 7, ReturnRate: 0.2, ProcessVariance: 1e-5, ObservationVariance: 1e-5}
	fit := mustFit(t, Gompertz, simulate(smooth, 15, 1))
	if rate := fit.ReturnRate; !(rate.Lower > 0.19 && rate.Lower < 0.2 && rate.Upper > 0.2 && rate.Upper < 0.21) {
		t.Errorf("a return rate of 0.2 is fitted as %+v", rate)
	}
}
