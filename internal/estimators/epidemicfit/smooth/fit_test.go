package smooth

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/random"
)

// eulerLotka returns the R at which cases grow at a rate.
func eulerLotka(a []float64, rate float64) float64 {
	sum := 0.0
	for lag, weight := range a {
		sum += weight * math.Exp(-rate*float64(lag+1))
	}
	return 1 / sum
}

func exponential(first, rate float64, steps int) []float64 {
	cases := make([]float64, steps)
	for step := range cases {
		cases[step] = math.Round(first * math.Exp(rate*float64(step)))
	}
	return cases
}

func TestSteadyGrowthGivesEulerLotka(t *testing.T) {
	for _, rate := range []float64{0.08, -0.05} {
		daily := exponential(20000, rate, 70)
		for _, series := range []Series{{Cases: daily, Weekdays: true}, {Cases: weeklySums(daily), Substeps: week}} {
			fit, length := mustFit(t, series, Weights{A: short}), float64(max(1, series.Substeps))
			near(t, "R", fit.last().Reproduction.Value, eulerLotka(short, rate), 0.01)
			near(t, "growth rate", fit.last().GrowthRate.Value/length, rate, 0.003)
			near(t, "expected/count", fit.last().Expected/series.Cases[len(series.Cases)-1], 1, 0.02)
			near(t, "P(R > 1)", fit.GrowingProbability, max(0, math.Copysign(1, rate)), 0.001)
		}
	}
}

func TestUncertainSerialIntervalWidensROnly(t *testing.T) {
	const rate, z = 0.08, 1.959964
	serial := func(z float64) []float64 { return epidemic.GammaSerialInterval(4.8+0.5*z, 2.3, 100) }
	model := Model{Weights: Weights{A: covid}, Level: 0.95, Quadrature: []Weights{
		{A: serial(-math.Sqrt(3)), Probability: 1.0 / 6}, {A: covid, Probability: 2.0 / 3}, {A: serial(math.Sqrt(3)), Probability: 1.0 / 6},
	}}
	fit, err := Estimate(t.Context(), Series{Cases: exponential(2000, rate, 60)}, model)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "lower", fit.last().Reproduction.Lower, eulerLotka(serial(-z), rate), 0.015)
	near(t, "upper", fit.last().Reproduction.Upper, eulerLotka(serial(z), rate), 0.015)
	near(t, "upper growth rate", fit.last().GrowthRate.Upper, rate, 0.005)
}

func TestWeekdayEffectsAreFoundAndForecast(t *testing.T) {
	for _, effects := range [][]float64{{1.3, 1.2, 1.1, 1.1, 1, 0.7, 0.6}, {2, 1.3, 1.3, 1.2, 1.2, 0, 0}, {1, 1, 1, 1, 1, 1, 1}} {
		stream, cases := random.New(6), make([]float64, 143)
		for day := range cases {
			cases[day] = stream.Poisson(400 * effects[day%week] * stream.Gamma(100) / 100)
		}
		fit := mustFit(t, Series{Cases: cases, Weekdays: true}, Weights{A: short})
		near(t, "R", fit.last().Reproduction.Value, 1, 0.04)
		near(t, "log k", math.Log(fit.Dispersion.Value), math.Log(100), 0.6)
		for ahead, count := range mustForecast(t, fit, Future{Steps: week}) {
			day := (len(cases) + ahead) % week
			near(t, "effect", fit.Weekdays[day].Value, effects[day], 0.1)
			near(t, "median", count.Quantile(0.5), 400*effects[day], 80*effects[day]+1)
		}
	}
}

func TestSuddenChangeAndStrayReportAreToldApart(t *testing.T) {
	o := outbreak{Weights: Weights{A: short}, first: 5000, size: 2000}
	o.theta = func(day int) float64 { return []float64{1.4, 0.6}[day/50] }
	cases := o.draw(random.New(7), 100)
	cases[25] = 0
	fit := mustFit(t, Series{Cases: cases}, o.Weights)
	for _, day := range []int{25, 27, 48, 51} {
		near(t, fmt.Sprint("R on day ", day), fit.Steps[day].Reproduction.Value, o.theta(day), 0.06)
	}
	if !slices.Equal(fit.Outliers, []int{25}) {
		t.Errorf("outliers %v, want day 25", fit.Outliers)
	}
	// On its first day the change could be either, and the interval must allow for both.
	first := mustFit(t, Series{Cases: cases[:51]}, o.Weights).last().Reproduction
	if first.Lower > 0.75 || first.Upper < 1.4 {
		t.Errorf("R on the day of the change is from %g to %g", first.Lower, first.Upper)
	}
}

func TestADozenCasesLeaveROpen(t *testing.T) {
	r := mustFit(t, Series{Cases: []float64{1, 0, 0, 1, 2, 0, 1, 3, 0, 2, 1, 0, 1, 0}}, Weights{A: short}).last().Reproduction
	if r.Lower > 0.8 || r.Upper < 1.2 || r.Upper > 10 {
		t.Errorf("R is from %g to %g", r.Lower, r.Upper)
	}
}

func TestOutbreakReturnsAfterZeros(t *testing.T) {
	wave := exponential(3, 0.1, 40)
	fit := mustFit(t, Series{Cases: slices.Concat(wave, make([]float64, 150), wave)}, Weights{A: short})
	near(t, "R", fit.last().Reproduction.Value, eulerLotka(short, 0.1), 0.15)
	if r := fit.Steps[130].Reproduction; r.Upper < 1 || r.Upper > 20 {
		t.Errorf("without cases R is from %g to %g", r.Lower, r.Upper)
	}
}

// awkward returns a series pieced together from runs of zeros, blanks and counts of any size.
func awkward(stream *random.Stream) Series {
	s := Series{Cases: []float64{1, 1}, Substeps: []int{1, 1, 7, 30}[stream.IntN(4)], Weekdays: stream.IntN(2) == 0}
	for range stream.IntN(6) {
		level := []float64{0, math.NaN(), 0.3, 20, 1e6, 1e12}[stream.IntN(6)]
		for range []int{1, 3, 60}[stream.IntN(3)] {
			s.Cases = append(s.Cases, math.Round(level*2*stream.Float64()))
		}
	}
	accumulate, late := stream.IntN(2) == 0, stream.IntN(2) == 0
	for step, count := range s.Cases {
		s.Accumulated, s.Share = append(s.Accumulated, accumulate && math.IsNaN(count)), append(s.Share, 1)
		if late && step > 1 {
			s.Share[step] = min(1, float64(len(s.Cases)-1-step)/4)
		}
	}
	return s
}

func TestAwkwardSeriesGiveOrderedFiniteAnswers(t *testing.T) {
	kernels := []Weights{{A: short}, {A: []float64{1}}, {A: []float64{0, 0, 0, 40}}, {A: []float64{1, 0}, B: []float64{0.5, 0.7}}}
	for seed := range 12 * *replicates {
		s := awkward(random.New(8, int64(seed)))
		fit := mustFit(t, s, kernels[seed%len(kernels)])
		chains := [][]float64{{0, fit.GrowingProbability, 1}, {fit.LogLikelihood, 1}, {0, fit.Dispersion.Lower, fit.Dispersion.Value}}
		for step, e := range fit.Steps {
			chains = append(chains, []float64{0, e.Reproduction.Lower, e.Reproduction.Value, e.Reproduction.Upper},
				[]float64{e.GrowthRate.Lower, e.GrowthRate.Upper}, []float64{0, e.Expected}, []float64{0, fit.Nowcast(step).Mean()})
		}
		for _, count := range mustForecast(t, fit, Future{Steps: 3, StepsPerYear: 12}) {
			chains = append(chains, []float64{0, min(count.Quantile(0.01), 1e16), min(count.Quantile(0.99), 1e16)}, []float64{0, count.Mean()})
		}
		for i, chain := range chains {
			if sum := floats.Sum(chain); math.IsNaN(sum) || math.IsInf(sum, 0) || !slices.IsSorted(chain) {
				t.Errorf("seed %d: chain %d of %d is %v", seed, i, len(chains), chain)
				break
			}
		}
	}
}

func TestFitIsRepeatableAndStops(t *testing.T) {
	series, model := Series{Cases: exponential(5, 0.05, 50), Weekdays: true}, Model{Weights: Weights{A: short}, Level: 0.95}
	fit := mustFit(t, series, model.Weights)
	if again := mustFit(t, series, model.Weights); fmt.Sprint(fit.Steps) != fmt.Sprint(again.Steps) {
		t.Error("two fits differ")
	}
	if !reflect.DeepEqual(mustForecast(t, fit, Future{Steps: 5}), mustForecast(t, fit, Future{Steps: 5})) {
		t.Error("two forecasts differ")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Estimate(ctx, series, model); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled fit gave %v", err)
	}
	if _, err := fit.Forecast(ctx, Future{Steps: 5}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled forecast gave %v", err)
	}
	for _, cases := range [][]float64{nil, {0, 0, 0}, {0, 4}, {4, math.NaN()}} {
		if _, err := Estimate(t.Context(), Series{Cases: cases}, model); !errors.Is(err, ErrNoInformation) {
			t.Errorf("%v gave %v", cases, err)
		}
	}
}

// waves returns daily counts with a wave each year.
func waves(stream *random.Stream, peak float64, days int) []float64 {
	cases := make([]float64, days)
	for day := range cases {
		cases[day] = stream.Poisson(peak * math.Exp(-2-2*math.Cos(2*math.Pi*float64(day)/365.25)) * stream.Gamma(20) / 20)
	}
	return cases
}

func BenchmarkDays(b *testing.B) {
	for _, days := range []int{300, 3000} {
		series := Series{Cases: waves(random.New(9), 2000, days), Weekdays: true}
		b.Run(fmt.Sprint(days), func(b *testing.B) {
			for b.Loop() {
				mustFit(b, series, Weights{A: covid})
			}
		})
	}
}

func BenchmarkWeeklyForecastsOf52Regions(b *testing.B) {
	var regions []Series
	for region := range 52 {
		regions = append(regions, Series{Cases: weeklySums(waves(random.New(10), float64(10+10*region), 104*week)), Substeps: week})
	}
	weights := Weights{A: epidemic.GammaSerialInterval(3.2, 2.1, 100)}
	for b.Loop() {
		for _, series := range regions {
			for _, count := range mustForecast(b, mustFit(b, series, weights), Future{Steps: 4, StepsPerYear: 365.25 / week}) {
				for i := range 23 {
					count.Quantile(float64(i+1) / 24)
				}
			}
		}
	}
}

func TestStartInMidOutbreakIsRecognised(t *testing.T) {
	cases := outbreak{Weights: Weights{A: short}, theta: constant(1.2), first: 500, size: poisson}.draw(random.New(11), 60)
	for start, probability := range map[int]float64{0: 0, 20: 1} {
		fit := mustFit(t, Series{Cases: cases[start:]}, Weights{A: short})
		near(t, "P(mid-outbreak)", fit.MidOutbreak, probability, 0.05)
		near(t, "the first R", fit.Steps[fit.First].Reproduction.Value, 1.2, 0.1)
	}
}
