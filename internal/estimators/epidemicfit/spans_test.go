package epidemicfit

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"progeny/internal/models/epidemic"
)

func allWindows(t *testing.T, kernel *epidemic.Kernel, series Series, options Options, width int) []Fit {
	t.Helper()
	var fits []Fit
	fitPlan(t, kernel, series, options, Plan{Window: width, EachWindow: func(_ *Result, fit *Fit) { fits = append(fits, *fit) }})
	return fits
}

func TestEachWindowIsAFitOfItsOwnSteps(t *testing.T) {
	counts := simulate(t, serialKernel, steady(0.9, 25, epidemic.Unconditioned, 9, 9), 3)
	for _, method := range methods {
		for _, width := range []int{1, 4, 25} {
			options := optionsFor(method)
			options.Dispersed = width == 4
			for _, fit := range allWindows(t, serialKernel, Series{Cases: counts, History: 2}, options, width) {
				alone := fitWhole(t, serialKernel, Series{Cases: counts[:fit.To], History: fit.From}, options).Last
				checkClose(t, "θ", fit.Value, alone.Value, 1e-12)
				checkClose(t, "its upper bound", fit.Upper, alone.Upper, 1e-9)
			}
		}
	}
}

func TestHugeEarlyCountsCostLaterWindowsNothing(t *testing.T) {
	counts := []float64{9e15, 9e15 - 1, 9e15 - 3, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 1, 3}
	fits := allWindows(t, serialKernel, Series{Cases: counts, History: 1}, optionsFor(MLE), 3)
	if quiet := fits[6]; quiet.Totals != (Totals{}) || !math.IsNaN(quiet.Value) {
		t.Errorf("a window with no pressure: %+v", quiet)
	}
	checkClose(t, "the last window", fits[len(fits)-1].Value, 6/(0.5+1.3+1.3), 1e-15)
}

func TestGapsAreFilledAtTheEstimate(t *testing.T) {
	for seed := range 20 {
		kernel := []*epidemic.Kernel{paperKernel, serialKernel}[seed%2]
		series := Series{Cases: simulate(t, kernel, steady(kernel.Theta(1.2), 20, epidemic.Unconditioned, 20, 20, 20), seed), History: 3}
		for _, step := range []int{1, 6, 7, 8, 9, 10, 15, 22} {
			series.Cases[step] = math.NaN()
		}
		result := fitWhole(t, kernel, series, optionsFor(MLE))
		top := directLikelihood(kernel, series, result.Last.Value)
		checkClose(t, "the log-likelihood", result.Goodness.LogLikelihood, top, 1e-12)
		for _, factor := range []float64{0.5, 0.99999, 1.00001, 2} {
			if directLikelihood(kernel, series, factor*result.Last.Value) > top {
				t.Errorf("seed %d: %v times the estimate is likelier", seed, factor)
			}
		}
		squares := fitWhole(t, kernel, series, optionsFor(CLSE)).Last
		checkClose(t, "the fixed point", squares.Totals.LeastSquares(), squares.Value, 1e-12)
	}
}

func TestGapsInAnExactSeriesAreRecovered(t *testing.T) {
	// Doubling, and then halving: each phase or window must fill its own gap.
	kernel, nan := epidemic.NewKernel([]float64{1}, nil), math.NaN()
	counts := []float64{8, 16, nan, nan, 128, 256, 512, 256, 128, 64, nan, 16, 8}
	for _, method := range methods[:3] {
		series := Series{Cases: counts, History: 1}
		result := fitPlan(t, kernel, series, optionsFor(method), Plan{PhaseStarts: []int{7}, KeepPhases: true})
		checkClose(t, "growth", result.Phases[0].Value, 2, 1e-12)
		checkClose(t, "decay", result.Phases[1].Value, 0.5, 1e-12)
		filled := slices.Clone(result.infectious)
		if _, err := result.Alternative(t.Context(), Bayes); err != nil || !slices.Equal(filled, result.infectious) {
			t.Errorf("%s: another method changed the gaps, or failed: %v", method, err)
		}
		fits := allWindows(t, kernel, series, optionsFor(method), 4)
		checkClose(t, "the second window", fits[1].Value, 2, 1e-12)
		checkClose(t, "the last window", fits[len(fits)-1].Value, 0.5, 1e-12)
	}
}

func TestALongGapNeitherOverflowsNorUnderflows(t *testing.T) {
	counts := append(append([]float64{5, 9, 20}, slices.Repeat([]float64{math.NaN()}, 5000)...), 30, 25, 28)
	for _, method := range []Method{MLE, CLSE, Bayes} {
		fit := fitWhole(t, serialKernel, Series{Cases: counts, History: 1}, optionsFor(method)).Last
		if !(math.Abs(fit.Value-1) < 0.01 && fit.Lower < 0.995 && fit.Upper > 1.005) {
			t.Errorf("%s: %+v", method, fit)
		}
	}
}

func TestForecastIntervalsHoldTheirLevel(t *testing.T) {
	const replicates = 400
	covered := 0.0
	for seed := range replicates {
		counts := simulate(t, serialKernel, steady(1.1, 14, epidemic.Unconditioned, 300, 300, 300), seed)
		seen := slices.Clone(counts[:8])
		seen[7] = math.NaN()
		options := Options{Method: MLE, Level: 0.8, Seed: int64(seed)}
		predictions, err := fitWhole(t, serialKernel, Series{Cases: seen, History: 3}, options).Forecast(t.Context(), Horizon{Steps: 9, Draws: 400})
		if err != nil {
			t.Fatal(err)
		}
		if last := predictions[8]; last.Lower <= counts[16] && counts[16] <= last.Upper {
			covered++
		}
	}
	checkClose(t, "coverage", covered/replicates, 0.8, 0.075)
}

func TestFitsStopOnCancellation(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	series := Series{Cases: []float64{3, 4, math.NaN(), 5, 6}, History: 1}
	for _, method := range methods {
		_, inPhases := Estimate(cancelled, serialKernel, series, optionsFor(method), Plan{})
		_, inWindows := Estimate(cancelled, serialKernel, series, optionsFor(method), Plan{Window: 2})
		if !errors.Is(inPhases, context.Canceled) || !errors.Is(inWindows, context.Canceled) {
			t.Errorf("%s: %v and %v", method, inPhases, inWindows)
		}
	}
}
