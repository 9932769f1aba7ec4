package epidemicfit

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"progeny/internal/models/epidemic"
)

func allWindows(t *testing.T, data *Data, options Options, width int) (fits []Fit) {
	t.Helper()
	if _, err := data.Windows(t.Context(), options, width, func(fit *Fit) { fits = append(fits, *fit) }); err != nil {
		t.Fatal(err)
	}
	return fits
}

func TestEachWindowIsAFitOfItsOwnSteps(t *testing.T) {
	counts := simulate(t, serialKernel, steady(0.9, 25, epidemic.Unconditioned, 9, 9), 3)
	for _, method := range methods {
		for _, width := range []int{1, 4, 25} {
			options := optionsFor(method)
			options.Dispersed = width == 4
			for _, fit := range allWindows(t, newData(t, serialKernel, Series{Cases: counts, History: 2}), options, width) {
				alone := fitWhole(t, serialKernel, Series{Cases: counts[:fit.To], History: fit.From}, options).Last
				checkClose(t, "θ", fit.Theta, alone.Theta, 1e-12)
				checkClose(t, "its upper bound", fit.Upper, alone.Upper, 1e-9)
			}
		}
	}
}

func TestHugeEarlyCountsCostLaterWindowsNothing(t *testing.T) {
	counts := []float64{9e15, 9e15 - 1, 9e15 - 3, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 1, 3}
	fits := allWindows(t, newData(t, serialKernel, Series{Cases: counts, History: 1}), optionsFor(MLE), 3)
	if quiet := fits[6]; quiet.Totals != (Totals{}) || !math.IsNaN(quiet.Theta) {
		t.Errorf("a window with no pressure: %+v", quiet)
	}
	checkClose(t, "the last window", fits[len(fits)-1].Theta, 6/(0.5+1.3+1.3), 1e-15)
}

func TestGapsAreFilledAtTheEstimate(t *testing.T) {
	for seed := range 20 {
		kernel := []*epidemic.Kernel{paperKernel, serialKernel}[seed%2]
		series := Series{Cases: simulate(t, kernel, steady(kernel.Theta(1.2), 20, epidemic.Unconditioned, 20, 20, 20), seed), History: 3}
		for _, step := range []int{1, 6, 7, 8, 9, 10, 15, 22} {
			series.Cases[step] = math.NaN()
		}
		result := fitWhole(t, kernel, series, optionsFor(MLE))
		top := directLikelihood(kernel, series, result.Last.Theta)
		checkClose(t, "the log-likelihood", result.Goodness.LogLikelihood, top, 1e-12)
		for _, factor := range []float64{0.5, 0.99999, 1.00001, 2} {
			if directLikelihood(kernel, series, factor*result.Last.Theta) > top {
				t.Errorf("seed %d: %v times the estimate is likelier", seed, factor)
			}
		}
		squares := fitWhole(t, kernel, series, optionsFor(CLSE)).Last
		checkClose(t, "the fixed point", squares.Totals.LeastSquares(), squares.Theta, 1e-12)
	}
}

func TestGapsInAnExactSeriesAreRecovered(t *testing.T) {
	// Doubling, and then halving: each phase or window must fill its own gap.
	kernel, nan := epidemic.NewKernel([]float64{1}, nil), math.NaN()
	counts := []float64{8, 16, nan, nan, 128, 256, 512, 256, 128, 64, nan, 16, 8}
	for _, method := range methods[:3] {
		data := newData(t, kernel, Series{Cases: counts, History: 1})
		var thetas []float64
		result, err := data.Phases(t.Context(), optionsFor(method), []int{7}, func(fit *Fit) { thetas = append(thetas, fit.Theta) })
		if err != nil {
			t.Fatal(err)
		}
		checkClose(t, "growth", thetas[0], 2, 1e-12)
		checkClose(t, "decay", thetas[1], 0.5, 1e-12)
		filled := slices.Clone(data.Infectious())
		if _, err := data.Alternative(t.Context(), optionsFor(Bayes), &result); err != nil || !slices.Equal(filled, data.Infectious()) {
			t.Errorf("%s: another method changed the gaps, or failed: %v", method, err)
		}
		fits := allWindows(t, data, optionsFor(method), 4)
		checkClose(t, "the second window", fits[1].Theta, 2, 1e-12)
		checkClose(t, "the last window", fits[len(fits)-1].Theta, 0.5, 1e-12)
	}
}

func TestALongGapNeitherOverflowsNorUnderflows(t *testing.T) {
	counts := append(append([]float64{5, 9, 20}, slices.Repeat([]float64{math.NaN()}, 5000)...), 30, 25, 28)
	for _, method := range []Method{MLE, CLSE, Bayes} {
		fit := fitWhole(t, serialKernel, Series{Cases: counts, History: 1}, optionsFor(method)).Last
		if !(math.Abs(fit.Theta-1) < 0.01 && fit.Lower < 0.995 && fit.Upper > 1.005) {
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
		data := newData(t, serialKernel, Series{Cases: seen, History: 3})
		result, _ := data.Phases(t.Context(), optionsFor(MLE), nil, nil)
		law, _ := result.Last.Law(0.8)
		predictions, err := data.Forecast(t.Context(), Future{
			Steps: 9, Draws: 400, Theta: result.Last.Theta, Law: &law, VarianceRatio: 1, Level: 0.8, Seed: int64(seed),
		})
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
	data := newData(t, serialKernel, Series{Cases: []float64{3, 4, math.NaN(), 5, 6}, History: 1})
	for _, method := range methods {
		_, inPhases := data.Phases(cancelled, optionsFor(method), nil, nil)
		_, inWindows := data.Windows(cancelled, optionsFor(method), 2, nil)
		if !errors.Is(inPhases, context.Canceled) || !errors.Is(inWindows, context.Canceled) {
			t.Errorf("%s: %v and %v", method, inPhases, inWindows)
		}
	}
}
