package epidemic

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"progeny/internal/numeric/random"
)

func constant(theta float64, steps int) []float64 { return slices.Repeat([]float64{theta}, steps) }

func indicator(event bool) float64 {
	if event {
		return 1
	}
	return 0
}

func eachPath(t *testing.T, process *Process, paths int, visit func(counts []float64)) {
	t.Helper()
	stream, counts := random.New(7, int64(process.Condition)), make([]float64, process.Len())
	for range paths {
		if err := process.Path(t.Context(), stream, counts); err != nil {
			t.Fatal(err)
		}
		visit(counts)
	}
}

// checkSameMean makes a two-sample z test.
func checkSameMean(t *testing.T, name string, one, other []float64) {
	t.Helper()
	mean, variance := stat.MeanVariance(one, nil)
	otherMean, otherVariance := stat.MeanVariance(other, nil)
	if math.Abs(mean-otherMean) > 4.2*math.Sqrt(variance/float64(len(one))+otherVariance/float64(len(other))) {
		t.Errorf("%s: %v against %v", name, mean, otherMean)
	}
}

func TestPathsHaveTheExactMeansAndTheVarianceRatio(t *testing.T) {
	kernel, initial := paperKernel(), []float64{30, 50}
	process := NewProcess(t.Context(), kernel, Design{Initial: initial, Thetas: []float64{12, 12, 12, 5, 5}, VarianceRatio: 3})
	var first, last []float64
	eachPath(t, process, 40_000, func(counts []float64) { first, last = append(first, counts[2]), append(last, counts[6]) })
	before := kernel.Means(12, initial, 3)
	checkClose(t, "the first variance", stat.Variance(first, nil), 3*before[0], 0.03)
	checkClose(t, "the mean after a change", stat.Mean(last, nil), kernel.Means(5, before, 2)[1], 0.01)
}

func TestSurvivalHasTheDistributionOfThePathsThatSurvive(t *testing.T) {
	const paths = 100_000
	kernel := NewKernel([]float64{0.4, 0, 0.3, 0}, []float64{0.1, 0, 0, 0})
	for _, ratio := range []float64{1, 2.5} {
		design := Design{Initial: []float64{1, 0, 1}, Thetas: append(constant(1.3, 4), constant(0.6, 6)...), VarianceRatio: ratio}
		plain := NewProcess(t.Context(), kernel, design)
		design.Condition = Survival
		conditioned := NewProcess(t.Context(), kernel, design)
		// Each step's count and whether it is 0, and then the squared total, which shows dependence.
		var features [2][21][]float64
		record := func(into *[21][]float64, counts []float64) {
			for i, count := range counts[3:] {
				into[i], into[10+i] = append(into[i], count), append(into[10+i], indicator(count == 0))
			}
			into[20] = append(into[20], floats.Sum(counts)*floats.Sum(counts))
		}
		eachPath(t, plain, paths, func(counts []float64) {
			if floats.Sum(counts[10:]) > 0 {
				record(&features[0], counts)
			}
		})
		eachPath(t, conditioned, paths/2, func(counts []float64) {
			if record(&features[1], counts); floats.Sum(counts[10:]) == 0 {
				t.Fatalf("%v died out", counts)
			}
		})
		checkClose(t, "the chance of survival", conditioned.SurvivalProbability(), float64(len(features[0][0]))/paths, 0.035)
		for i := range features[0] {
			checkSameMean(t, fmt.Sprintf("feature %d at ratio %v", i, ratio), features[0][i], features[1][i])
		}
	}
}

func TestEachStepTruncatesOnlyTheLastChance(t *testing.T) {
	for _, ratio := range []float64{1, 4} {
		for _, theta := range []float64{0.5, 40} {
			design := Design{Initial: []float64{1, 0}, Thetas: constant(theta, 2), VarianceRatio: ratio, Condition: EachStep}
			var first, ones, second []float64
			eachPath(t, NewProcess(t.Context(), paperKernel(), design), 60_000, func(counts []float64) {
				first, ones, second = append(first, counts[2]), append(ones, indicator(counts[2] == 1)), append(second, counts[3])
			})
			mean := paperKernel().Weight(2, theta)
			none := math.Exp(-mean)
			if ratio > 1 {
				none = math.Pow(ratio, -mean/(ratio-1))
			}
			checkClose(t, "the truncated mean", stat.Mean(first, nil), mean/(1-none), 0.02)
			checkClose(t, "the chance of 1", stat.Mean(ones, nil), mean*none/ratio/(1-none), 0.04)
			checkClose(t, "the next mean", stat.Mean(second, nil), paperKernel().Weight(1, theta)*mean/(1-none), 0.07)
		}
	}
}

func TestPathsStopAtOverflowAndOnCancellation(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, condition := range []Condition{Unconditioned, EachStep, Survival} {
		design := Design{Initial: []float64{1e6, 1e6}, Thetas: constant(50, 1000), VarianceRatio: 2, Condition: condition}
		counts := make([]float64, 1002)
		if err := NewProcess(t.Context(), paperKernel(), design).Path(t.Context(), random.New(1), counts); !errors.Is(err, random.ErrOverflow) {
			t.Errorf("condition %d: got %v", condition, err)
		}
		design.Thetas = constant(10, 1000)
		if err := NewProcess(t.Context(), paperKernel(), design).Path(cancelled, random.New(1), counts); !errors.Is(err, context.Canceled) {
			t.Errorf("condition %d: got %v", condition, err)
		}
	}
}
