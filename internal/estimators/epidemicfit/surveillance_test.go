package epidemicfit

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/random"
)

// exponential returns counts that grow at a rate, and the R that the Euler–Lotka relation gives for it.
func exponential(kernel *epidemic.Kernel, rate float64, steps int) (counts []float64, reproduction float64) {
	for step := range steps {
		counts = append(counts, 1e6*math.Exp(rate*float64(step)))
	}
	sum := 0.0
	for i, weight := range kernel.A {
		sum += weight * math.Exp(-rate*float64(i+1))
	}
	return counts, 1 / sum
}

func sums(counts []float64, width int) (summed []float64) {
	for chunk := range slices.Chunk(counts, width) {
		summed = append(summed, floats.Sum(chunk))
	}
	return summed
}

func TestSumsOfSteadyGrowthGiveTheEulerLotkaR(t *testing.T) {
	for _, rate := range []float64{-0.05, 0, 0.1} {
		daily, want := exponential(serialKernel, rate, 70)
		weekly := Series{Cases: sums(daily, 7), History: 1, Substeps: 7}
		holed := weekly
		holed.Cases = slices.Clone(weekly.Cases)
		holed.Cases[4] = math.NaN()
		batched := Series{Cases: slices.Clone(daily), History: 3}
		for day := 7; day < len(daily); day += 7 {
			batched.Cases[day-2], batched.Cases[day-1], batched.Cases[day] = math.NaN(), math.NaN(), floats.Sum(daily[day-2:day+1])
		}
		batched.Accumulate()
		for name, series := range map[string]Series{"weekly": weekly, "with a gap": holed, "batched": batched} {
			for _, method := range methods {
				result := fitWhole(t, serialKernel, series, optionsFor(method))
				checkClose(t, name+" by "+string(method), result.Last.Value, want, 1e-3)
				checkClose(t, name+" growth", 1+result.Terms().GrowthRate.Value, 1+rate*float64(series.substeps()), 2e-3)
			}
		}
	}
}

func TestADailyDelayCorrectsWeeklySums(t *testing.T) {
	daily, want := exponential(serialKernel, 0.08, 70)
	complete, delay := sums(daily, 7), KnownDelay([]float64{0.1, 0.1, 0.2, 0.2, 0.1, 0.1, 0.1, 0.05, 0.05})
	for age, share := range delay.Reported {
		daily[len(daily)-1-age] *= share
	}
	series := Series{Cases: sums(daily, 7), History: 1, Substeps: 7}
	delay.Apply(&series, Ages{Step: 7, Grain: 1})
	checkClose(t, "share", series.Share[9], series.Cases[9]/complete[9], 1e-3)
	result := fitPlan(t, serialKernel, series, optionsFor(MLE), Plan{Window: 1})
	checkClose(t, "R", result.Last.Value, want, 5e-3)
	checkClose(t, "nowcast", result.Nowcast.Steps[len(result.Nowcast.Steps)-1].Value, complete[9], 0.01)
}

func TestADelayCorrectsAccumulatedCounts(t *testing.T) {
	daily, want := exponential(serialKernel, 0.05, 40)
	complete, delay := floats.Sum(daily[36:39]), KnownDelay([]float64{0.2, 0.2, 0.2, 0.2, 0.2})
	for age, share := range delay.Reported {
		daily[len(daily)-1-age] *= share
	}
	daily[36], daily[37], daily[38] = math.NaN(), math.NaN(), floats.Sum(daily[36:39])
	series := Series{Cases: daily, History: 3}
	series.Accumulate()
	delay.Apply(&series, Ages{Step: 1, Grain: 1})
	result := fitPlan(t, serialKernel, series, optionsFor(MLE), Plan{Window: 4})
	checkClose(t, "R", result.Last.Value, want, 0.01)
	checkClose(t, "nowcast", result.Nowcast.Steps[38-result.Nowcast.From].Value, complete, 0.01)
}

func TestLearntDelayAllowsForTruncation(t *testing.T) {
	const days, replicates = 20, 300
	pmf := []float64{0.1, 0.2, 0.3, 0.2, 0.1, 0.1}
	stream, byDelay := random.New(1), make([]float64, len(pmf))
	var sum, squares float64
	for range replicates {
		var reports Reports
		for age := range days {
			// In growth this fast, the delays that are seen are far shorter than the true ones.
			stream.Multinomial(stream.Poisson(300*math.Exp(-0.25*float64(age))), pmf, byDelay)
			for delay, cases := range byDelay[:min(age+1, len(pmf))] {
				reports.Add(delay, age, cases)
			}
		}
		delay, _ := reports.Learn(100)
		z := math.Log(delay.Reported[1]/0.3) / delay.LogError[1]
		sum, squares = sum+z, squares+z*z
	}
	if mean, spread := sum/replicates, math.Sqrt(squares/replicates); math.Abs(mean) > 0.2 || math.Abs(spread-1) > 0.12 {
		t.Errorf("the standardised errors have mean %.2f and spread %.2f", mean, spread)
	}
}

func TestOneSlowReportAmongTheFirstCasesScalesNothing(t *testing.T) {
	var reports Reports
	reports.Add(90, 100, 1)
	reports.Add(0, 95, 1)
	reports.Add(0, 20, 500)
	reports.Add(1, 20, 500)
	if delay, beyond := reports.Learn(1000); len(delay.Reported) != 1 || math.Abs(delay.Reported[0]-0.5) > 0.01 || beyond == 0 {
		t.Errorf("got %v, with %v beyond", delay.Reported, beyond)
	}
}

func TestCorrectionsKeepTheTotal(t *testing.T) {
	counts := []float64{10, 30, -20, 20, -10, 5}
	SpreadCorrections(counts)
	// The first halves what came before it, and the second takes a quarter.
	if want := []float64{4, 11, 0, 15, 0, 5}; !slices.Equal(counts, want) {
		t.Errorf("got %v, want %v", counts, want)
	}
	stream := random.New(2)
	for range 200 {
		counts, total := make([]float64, 30), 0.0
		for i := range counts {
			counts[i] = max(-total, stream.Poisson(6)-4)
			total += counts[i]
		}
		SpreadCorrections(counts)
		if floats.Sum(counts) != total || !(slices.Min(counts) >= 0) {
			t.Fatalf("%v do not add up to %v", counts, total)
		}
	}
}

func TestOnlyGapsBeforeACountAccumulate(t *testing.T) {
	nan := math.NaN()
	series := Series{Cases: []float64{nan, nan, 1, nan, 2, nan}, Imported: []float64{0, 0, 0, nan, 4, 0}}
	series.Accumulate()
	if !slices.Equal(series.Accumulated, []bool{false, false, false, true, false, false}) || !slices.Equal(series.Imported, []float64{0, 0, 0, 2, 2, 0}) {
		t.Errorf("got %+v", series)
	}
}

func TestAnUncertainSerialIntervalWidensRAndNotGrowth(t *testing.T) {
	const mean, sd, stdError, rate = 5, 2, 0.4, 0.1
	kernelAt := func(z float64) *epidemic.Kernel {
		return epidemic.NewKernel(epidemic.GammaSerialInterval(mean+z*stdError, sd, 1000), nil)
	}
	counts, _ := exponential(kernelAt(0), rate, 60)
	_, lower := exponential(kernelAt(-1.959964), rate, 0)
	_, upper := exponential(kernelAt(1.959964), rate, 0)
	for _, method := range []Method{MLE, CLSE, Bayes, Smooth} {
		options := optionsFor(method)
		options.Kernels = []*epidemic.Kernel{kernelAt(-NodeDistance), kernelAt(NodeDistance)}
		result := fitWhole(t, kernelAt(0), Series{Cases: counts, History: 40}, options)
		terms := result.Terms()
		checkClose(t, string(method)+" lower", terms.Reproduction.Lower, lower, 0.01)
		checkClose(t, string(method)+" upper", terms.Reproduction.Upper, upper, 0.01)
		checkClose(t, string(method)+" growth", terms.GrowthRate.Upper, rate, 0.05)
		if method != Smooth {
			ahead, err := result.Forecast(t.Context(), Horizon{Steps: 5, Draws: 200})
			if err != nil {
				t.Fatal(err)
			}
			checkClose(t, string(method)+" forecast", ahead[4].Upper, counts[59]*math.Exp(5*rate), 0.002)
		}
	}
}

func TestCleanCountsRaiseFewAlarms(t *testing.T) {
	const replicates = 150
	for _, design := range []epidemic.Design{
		steady(1, 40, epidemic.Unconditioned, 30, 30, 30), steady(0.8, 30, epidemic.Unconditioned, 10, 10, 10),
		steady(1.2, 40, epidemic.Unconditioned, 5000, 5500, 6000),
	} {
		for _, design.VarianceRatio = range []float64{1, 8} {
			alarms := 0
			for seed := range replicates {
				result := fitWhole(t, serialKernel, Series{Cases: simulate(t, serialKernel, design, seed), History: 3}, optionsFor(MLE))
				if _, turned := result.Recent(t.Context()); turned || result.Stray() != nil ||
					result.LooksCumulative() || result.Batches() != nil || result.Shortfall(1.0/3) != nil {
					alarms++
				}
			}
			if alarms > replicates/50 {
				t.Errorf("θ = %v with variance ratio %v: %d alarms", design.Thetas[0], design.VarianceRatio, alarms)
			}
		}
	}
}
