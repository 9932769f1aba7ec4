package immdeathfit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
	"progeny/internal/numeric/solve"
)

var usual = Options{Level: 0.95}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.IsNaN(got) && math.IsNaN(want)) && !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g within %g", what, got, want, tolerance)
	}
}

func series(counts ...float64) *Data {
	data := &Data{}
	for i := 1; i < len(counts); i++ {
		data.Transitions = append(data.Transitions, Transition{Gap: 1, From: counts[i-1], To: counts[i]})
	}
	return data
}

func simulated(stream *random.Stream, process immdeath.Process, from float64, n int, gap func() float64) *Data {
	data := &Data{}
	for range n {
		t := Transition{Gap: gap(), From: from}
		step := process.Over(t.Gap)
		survivors, newcomers, _ := step.Draw(stream, from)
		t.Survivors, t.To, from = survivors, survivors+newcomers, survivors+newcomers
		data.Transitions = append(data.Transitions, t)
	}
	return data
}

func unitGap() float64 { return 1 }

func tallied(t testing.TB, data *Data) *Tallies {
	t.Helper()
	tallies, err := data.Tally(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return tallies
}

func likelihoodOf(t *testing.T, data *Data) *likelihood {
	t.Helper()
	return &likelihood{Tallies: tallied(t, data), ctx: t.Context()}
}

func mustFit(t testing.TB, data *Data, options Options) *Result {
	t.Helper()
	result, err := Fit(t.Context(), tallied(t, data), options)
	if err != nil || !result.Converged {
		t.Fatalf("the fit of %v failed: %v", data, err)
	}
	return result
}

// shortSeries draws the kind of data on which edges and double maxima are common.
func shortSeries(stream *random.Stream) *Data {
	size, death := math.Exp(4*stream.Float64()-0.5), math.Exp(5*stream.Float64()-4)
	gap := unitGap
	if stream.IntN(2) == 0 {
		gap = func() float64 { return math.Exp(1.5 * stream.NormFloat64()) }
	}
	data := simulated(stream, immdeath.New(size*death, death), stream.Poisson(size*2*stream.Float64()), 1+stream.IntN(8), gap)
	switch stream.IntN(6) {
	case 0:
		data.Tracked = true
	case 1:
		data.Transitions = append(data.Transitions, Transition{Gap: math.Inf(1), To: data.Transitions[0].From})
	case 2:
		for i := range data.Transitions {
			data.Transitions[i].From, data.Transitions[i].To = math.Round(size)+float64(i%2), math.Round(size)+float64(stream.IntN(3))
		}
	}
	return data
}

// No point of a grid may beat the maximum, and none that comes within the drop may lie outside an interval.
func TestFitAgainstAGrid(t *testing.T) {
	kinds := map[string]int{}
	for i := range gridSeries {
		data := shortSeries(random.New(5, int64(i)))
		fit, s := mustFit(t, data, usual), likelihoodOf(t, data)
		kinds[fmt.Sprint(fit.Independent, fit.Death.Value == 0, fit.Arrival.Value == 0)]++
		near(t, "the likelihood at the fit", s.at(fit.Process).logLikelihood, fit.LogLikelihood, 1e-7)
		for death := 1e-5; death < 1e3; death *= 1.25 {
			for arrival := 1e-4; arrival < 1e3*(1+death); arrival *= 1.25 {
				fall := fit.LogLikelihood - s.at(immdeath.New(arrival, death)).logLikelihood
				within := func(term inference.Estimate, value float64) bool { return term.Lower <= value && value <= term.Upper }
				if fall < -1e-8 || fall < prob.ProfileDrop(0.95)-1e-4 &&
					!(within(fit.Arrival, arrival) && within(fit.Death, death) && within(fit.Equilibrium, arrival/death)) {
					t.Fatalf("series %d %v: (%g, %g) falls by only %g from %+v", i, data, arrival, death, fall, fit)
				}
			}
		}
	}
	if len(kinds) < 4 {
		t.Errorf("the series reached too few edges: %v", kinds)
	}
}

const gridSeries = 250

// bestAlong maximises along a curve by a fine scan and Brent's method.
func bestAlong(f func(x float64) float64) float64 {
	best, where := math.Inf(-1), 0.0
	for x := -25.0; x < 25; x += 0.1 {
		if value := f(math.Exp(x)); value > best {
			best, where = value, x
		}
	}
	_, least := solve.Minimum(func(x float64) float64 { return -f(math.Exp(x)) }, where-0.1, where+0.1, 1e-10)
	return max(best, -least)
}

func TestEveryBoundIsWhereTheProfileHasDropped(t *testing.T) {
	for i := range gridSeries {
		stream := random.New(6, int64(i))
		data := shortSeries(stream)
		if i%10 == 0 {
			data = simulated(stream, immdeath.New(200, 0.1), 2000, 30, unitGap)
		}
		fit, s := mustFit(t, data, usual), likelihoodOf(t, data)
		for name, c := range map[string]struct {
			term  inference.Estimate
			rates func(bound, other float64) immdeath.Process
		}{
			"arrival":     {fit.Arrival, immdeath.New},
			"death":       {fit.Death, func(bound, other float64) immdeath.Process { return immdeath.New(other, bound) }},
			"equilibrium": {fit.Equilibrium, func(bound, other float64) immdeath.Process { return immdeath.New(bound*other, other) }},
		} {
			for _, bound := range []float64{c.term.Lower, c.term.Upper} {
				if bound != 0 && !math.IsInf(bound, 1) {
					profile := bestAlong(func(other float64) float64 { return s.at(c.rates(bound, other)).logLikelihood })
					near(t, fmt.Sprintf("series %d: the fall at %s %g", i, name, bound), fit.LogLikelihood-profile, prob.ProfileDrop(0.95), 2e-5)
				}
			}
		}
	}
}

func TestEdges(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	steady := series(6, 6, 6)
	steady.Transitions = append(steady.Transitions, Transition{Gap: inf, To: 6})
	for name, c := range map[string]struct {
		data                        *Data
		arrival, death, equilibrium float64
	}{
		"no deaths":          {series(0, 2, 3, 6, 8), 2, 0, inf},
		"no arrivals":        {series(16, 8, 4, 2), 0, math.Ln2, 0},
		"no change":          {series(6, 6, 6), 0, 0, nan},
		"steady, stationary": {steady, 0, 0, 6},
		"independent":        {series(1, 9, 1, 9, 1), nan, nan, 5},
		"all died":           {series(5, 0, 0), nan, nan, 0},
		"nobody":             {series(0, 0, 0), 0, nan, 0},
		"one census":         {series(0, 7), nan, nan, nan},
	} {
		fit := mustFit(t, c.data, usual)
		near(t, name+": arrival", fit.Arrival.Value, c.arrival, 1e-9)
		near(t, name+": death", fit.Death.Value, c.death, 1e-9)
		near(t, name+": equilibrium", fit.Equilibrium.Value, c.equilibrium, 1e-9)
	}
}

func TestTrackedFitHasAClosedFormAtEqualGaps(t *testing.T) {
	data := &Data{Tracked: true, Transitions: []Transition{{2, 100, 110, 80}, {2, 110, 105, 88}}}
	fit := mustFit(t, data, usual)
	death := -math.Log(0.8) / 2
	near(t, "death", fit.Death.Value, death, 1e-11)
	near(t, "its error", fit.Death.StdError, math.Sqrt(0.2/(0.8*210))/2, 1e-10)
	near(t, "equilibrium", fit.Equilibrium.Value, 23.5/0.2, 1e-8)
}

func TestAKnownRate(t *testing.T) {
	for i := range 60 {
		data := shortSeries(random.New(7, int64(i)))
		s, rate := likelihoodOf(t, data), 0.7
		fit := mustFit(t, data, Options{Level: 0.9, KnownDeath: &rate})
		near(t, "known death", fit.LogLikelihood, bestAlong(func(a float64) float64 { return s.point(a, rate).logLikelihood }), 1e-7)
		near(t, "its bound", fit.LogLikelihood-s.point(fit.Arrival.Upper, rate).logLikelihood, prob.ProfileDrop(0.9), 1e-7)

		fit = mustFit(t, data, Options{Level: 0.9, KnownArrival: &rate})
		near(t, "known arrival", fit.LogLikelihood, bestAlong(func(m float64) float64 { return s.point(rate, m).logLikelihood }), 1e-6)
		if fit.Death.Lower > 0 {
			near(t, "its bound", fit.LogLikelihood-s.point(rate, fit.Death.Lower).logLikelihood, prob.ProfileDrop(0.9), 1e-7)
		}
	}
	if _, err := Fit(t.Context(), tallied(t, series(3, 2)), Options{Level: 0.9, KnownDeath: new(0.0)}); !errors.Is(err, ErrImpossible) {
		t.Errorf("a fall without deaths gave %v", err)
	}
}

// Up to the limit on counts, the errors must agree with the curvature of the likelihood's own values.
func TestLargeCountsKeepTheirDigits(t *testing.T) {
	for _, size := range []float64{40, 2e6, 1e9, 0.99 * MaxCount} {
		for _, death := range []float64{0.01, 0.5} {
			data := simulated(random.New(8), immdeath.New(size*death, death), math.Round(size), 40, unitGap)
			fit := mustFit(t, data, usual)
			profile := func(shift float64) float64 {
				return mustFit(t, data, Options{Level: 0.95, KnownDeath: new(fit.Death.Value + shift*fit.Death.StdError)}).LogLikelihood
			}
			const h = 0.02
			near(t, "slope", (profile(h)-profile(-h))/(2*h), 0, 2e-3)
			near(t, "curvature", (2*fit.LogLikelihood-profile(h)-profile(-h))/(h*h), 1, 5e-3)
		}
	}
}

// Short series of large counts have narrow peaks, which a scan must not step over.
func TestFitOfLargeCountsAgainstAFineProfile(t *testing.T) {
	for i := range largeSeries {
		stream := random.New(11, int64(i))
		size, death := math.Pow(10, 2+9*stream.Float64()), math.Exp(8*stream.Float64()-6)
		start := math.Round(max(0, size+math.Pow(size, 0.4+0.6*stream.Float64())*stream.NormFloat64()))
		data := simulated(stream, immdeath.New(size*death, death), start, 2+stream.IntN(4), func() float64 { return math.Exp(float64(i%3) * stream.NormFloat64()) })
		if i%4 == 0 {
			data.Transitions[1].To = math.Round(data.Transitions[1].To * (1 + stream.Float64()))
		}
		fit := mustFit(t, data, usual)
		r := &profiler{likelihood: likelihoodOf(t, data)}
		for death := 1e-8; death < 1e3; death *= 1.07 {
			p := r.at(death)
			fall, slack := fit.LogLikelihood-p.logLikelihood, 10*r.noise(fit.LogLikelihood)
			within := func(term inference.Estimate, value float64) bool {
				return term.Lower <= value*(1+1e-9) && value*(1-1e-9) <= term.Upper
			}
			if fall < -slack || fall < prob.ProfileDrop(0.95)-slack-1e-4 &&
				!(within(fit.Death, death) && within(fit.Arrival, p.arrival) && within(fit.Equilibrium, p.arrival/death)) {
				t.Fatalf("series %d %v: (%g, %g) falls by only %g from %+v", i, data, p.arrival, death, fall, fit)
			}
		}
	}
}

const largeSeries = 60

func TestMeanErrorIsThatOfTheEquilibriumInTheLongRun(t *testing.T) {
	fit := mustFit(t, simulated(random.New(12), immdeath.New(2, 0.1), 5, 50, unitGap), usual)
	near(t, "far ahead", fit.Forecast(Origin{Count: 30}, 1e4).MeanError, fit.Equilibrium.StdError, 1e-9)
	near(t, "just after empty", fit.Forecast(Origin{}, 1e-7).MeanError/1e-7, fit.Arrival.StdError, 1e-6)
}

func TestTheUnitOfTimeDoesNotMatter(t *testing.T) {
	base := mustFit(t, series(7, 8, 7, 8, 8, 7, 8, 7, 7, 8, 7, 8, 9, 8, 7, 8), usual)
	for _, unit := range []float64{MinGap, MaxGap} {
		data := series(7, 8, 7, 8, 8, 7, 8, 7, 7, 8, 7, 8, 9, 8, 7, 8)
		for i := range data.Transitions {
			data.Transitions[i].Gap = unit
		}
		fit := mustFit(t, data, usual)
		near(t, "death", fit.Death.Value*unit, base.Death.Value, 1e-9)
		near(t, "arrival bound", fit.Arrival.Upper*unit, base.Arrival.Upper, 1e-6)
	}
}

func TestRobustErrorsAgreeUnderTheModel(t *testing.T) {
	fit := mustFit(t, simulated(random.New(9), immdeath.New(2, 0.2), 10, 100000, unitGap), usual)
	limit := immdeath.New(2, 0.2).AsymptoticCovariance(1)
	for i, term := range []inference.Estimate{fit.Arrival, fit.Death} {
		near(t, "robust error", term.RobustStdError, term.StdError, 0.02*term.StdError)
		near(t, "error", term.StdError, math.Sqrt(limit[i][i]/100000), 0.03*term.StdError)
	}
}

func TestProfilePassesThroughTheMaximum(t *testing.T) {
	for i := range 100 {
		fit := mustFit(t, shortSeries(random.New(10, int64(i))), Options{Level: 0.95, Profile: true})
		if len(fit.Profile) < ProfilePoints {
			t.Fatal(fit.Profile)
		}
		top := math.Inf(-1)
		for _, p := range fit.Profile {
			top = max(top, p.LogLikelihood)
		}
		if fit.Independent {
			near(t, "the plateau", top, fit.LogLikelihood, 0.05)
		} else {
			near(t, "the top", top, fit.LogLikelihood, 1e-7)
		}
	}
}

func TestAPerfectFitHasNoAutocorrelation(t *testing.T) {
	data := series(slices.Repeat([]float64{100}, 41)...)
	summary, err := checkResiduals(t.Context(), data, immdeath.New(100*(1+1e-15), 1))
	if err != nil || !math.IsNaN(summary.Autocorrelation) {
		t.Errorf("got %+v, %v", summary, err)
	}
}

func TestCancelledFitStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Fit(ctx, tallied(t, series(1, 2, 3)), usual); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkFit(b *testing.B) {
	for _, size := range []float64{40, 2000, 2e6} {
		for _, death := range []float64{0.05, 0.7} {
			for _, n := range []int{150, 1500, 15000} {
				b.Run(fmt.Sprintf("near=%.0f/death=%g/transitions=%d", size, death, n), func(b *testing.B) {
					data := simulated(random.New(1), immdeath.New(size*death, death), size, n, unitGap)
					for b.Loop() {
						mustFit(b, data, usual)
					}
				})
			}
		}
	}
}
