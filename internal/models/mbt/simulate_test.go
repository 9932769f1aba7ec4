package mbt

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"progeny/internal/numeric/random"
)

// agrees checks a mean to within 4.5 standard errors.
func agrees(t *testing.T, name string, draws []float64, want float64) {
	t.Helper()
	mean, sd := stat.MeanStdDev(draws, nil)
	if !(math.Abs(mean-want) <= 4.5*sd/math.Sqrt(float64(len(draws)))) {
		t.Errorf("%s: simulated %g (sd %g), want %g", name, mean, sd, want)
	}
}

func mapped(draws []float64, function func(float64) float64) []float64 {
	values := make([]float64, len(draws))
	for i, draw := range draws {
		values[i] = function(draw)
	}
	return values
}

func isZero(count float64) float64 { return 1 - min(count, 1) }

func TestLivesFollowTheCurves(t *testing.T) {
	const span = 0.7
	for _, tree := range []*Tree{example3.Tree(), cyclic, stiff.Tree()} {
		sampler, stream, counts := tree.Sampler(), random.New(6), make([]float64, 3)
		var offspring, deaths []float64
		for range 40_000 {
			classes, died, err := sampler.Life(t.Context(), stream, span, counts)
			if err != nil {
				t.Fatal(err)
			}
			if classes == 3 {
				offspring, deaths = append(offspring, counts[2]), append(deaths, map[bool]float64{true: 1}[died])
			}
		}
		at := tree.Ageing().At(2*span, span)
		means, variances, _ := tree.OffspringMoments(t.Context(), span, 3)
		near(t, "mean", means[2], at.Fertility, 1e-10)
		agrees(t, "mortality", deaths, at.Mortality)
		agrees(t, "fertility", offspring, at.Fertility)
		agrees(t, "variance", mapped(offspring, func(k float64) float64 { return (k - means[2]) * (k - means[2]) }), variances[2])
	}
}

func TestFamiliesFollowTheMeanAndTheExtinctionCurve(t *testing.T) {
	const time = 2.5
	for _, tree := range []*Tree{example3.Tree(), cyclic} {
		sampler, stream := tree.Sampler(), random.New(7)
		byEvents, byLeaps := make([]float64, 20_000), make([]float64, 20_000)
		large := &leaper{Sampler: sampler, stream: stream}
		for i := range byEvents {
			err := sampler.Family(t.Context(), stream, 1, []float64{time}, byEvents[i:])
			// Leaps are exact at any size and span, so a small family is their sharpest test.
			alive := make([]float64, tree.Phases())
			stream.Multinomial(1, tree.Initial, alive)
			for range 5 {
				err = errors.Join(err, large.leap(t.Context(), alive, time/5))
			}
			byLeaps[i] = floats.Sum(alive)
			if err != nil {
				t.Fatal(err)
			}
		}
		for name, sizes := range map[string][]float64{"events": byEvents, "leaps": byLeaps} {
			agrees(t, name+": size", sizes, meanSize(t, tree, time))
			agrees(t, name+": extinct", mapped(sizes, isZero), must(tree.ExtinctBy(t.Context(), []float64{time}))[0])
		}
	}
}

func TestUltimateExtinctionMatchesSimulation(t *testing.T) {
	sampler, stream, sizes := cyclic.Sampler(), random.New(8), make([]float64, 3000)
	for i := range sizes {
		if err := sampler.Family(t.Context(), stream, 1, []float64{10}, sizes[i:]); err != nil {
			t.Fatal(err)
		}
	}
	want, _ := cyclic.Extinction()
	agrees(t, "extinct", mapped(sizes, isZero), want)
}

func TestHugeFamiliesHaveTheExactVariance(t *testing.T) {
	const founders, birth, death = 1e12, 1.5, 1.0
	sampler, stream, sizes := linear(birth, death).Sampler(), random.New(9), make([]float64, 1500)
	for i := range sizes {
		if err := sampler.Family(t.Context(), stream, founders, []float64{1}, sizes[i:]); err != nil {
			t.Fatal(err)
		}
	}
	grown := math.Exp(birth - death)
	agrees(t, "size", sizes, founders*grown)
	agrees(t, "variance", mapped(sizes, func(size float64) float64 { return (size - founders*grown) * (size - founders*grown) }),
		founders*(birth+death)/(birth-death)*grown*(grown-1))
}

func TestAFamilyPastTheLargestCountIsAnError(t *testing.T) {
	times := []float64{100}
	if err := linear(2, 0).Sampler().Family(t.Context(), random.New(1), 1, times, slices.Clone(times)); !errors.Is(err, random.ErrOverflow) {
		t.Errorf("got %v", err)
	}
}
