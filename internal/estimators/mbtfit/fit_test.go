package mbtfit

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/models/mbt"
	"progeny/internal/numeric/random"
)

var (
	example1 = mbt.ChainOf([]float64{0.25, 0.25, 0.2, 0.4, 0.9, 6, 3, 2})
	songbird = mbt.ChainOf([]float64{1.3, 1.3, 0.25, 0.75, 0.25, 0.12, 0.45, 0, 0, 0.95, 0.55})
	twoPhase = mbt.ChainOf([]float64{1, 0.8, 0.3, 0, 0.9})
)

func simulatedLives(chain mbt.Chain, individuals, classes int, seed int64) []mbt.Life {
	sampler, stream := chain.Tree().Sampler(), random.New(seed)
	lives, counts := make([]mbt.Life, individuals), make([]float64, classes)
	for i := range lives {
		lived, died, _ := sampler.Life(context.Background(), stream, 1, counts)
		for _, count := range counts[:lived] {
			lives[i].Counts = append(lives[i].Counts, int16(count))
		}
		if died {
			lives[i].Fate = mbt.Died
		}
	}
	return lives
}

func fromLives(lives []mbt.Life) *Data { return FromLives(newSample(lives), 1) }

func upTo(most int) (phases []int) {
	for n := range most {
		phases = append(phases, n+1)
	}
	return phases
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", name, got, want)
	}
}

func TestOnePhaseHasAClosedForm(t *testing.T) {
	// With no count known in a class of death, deaths are binomial and counts Poisson.
	lives := simulatedLives(twoPhase, 300, 6, 1)
	for _, life := range lives {
		if life.Fate == mbt.Died {
			life.Counts[len(life.Counts)-1] = mbt.Unknown
		}
	}
	data := fromLives(lives)
	total := Total(data.Tallies)
	dying, birth := total.Deaths/total.Followed, total.Offspring/total.Counted
	death := -math.Log1p(-dying)
	deathError, birthError := math.Sqrt(dying/(1-dying)/total.Followed), math.Sqrt(birth/total.Counted)

	values := must(must(Fit(t.Context(), data, Options{Phases: []int{1}, Starts: 3})).Delta(t.Context(), []Span{{Age: 2, Width: 1}}, 0.95))
	near(t, "life expectancy", values[LifeExpectancy].Value, 1/death, 1e-7)
	near(t, "its error", values[LifeExpectancy].StdError, deathError/death/death, 1e-5)
	near(t, "growth", values[GrowthRate].Value, birth-death, 1e-6)
	near(t, "its error", values[GrowthRate].StdError, math.Hypot(birthError, deathError), 1e-5)
	near(t, "error of mortality", values.At(0)[Mortality].StdError, math.Sqrt(dying*(1-dying)/total.Followed), 1e-5)
}

func TestTheLikelihoodNeverFallsAsPhasesAreAdded(t *testing.T) {
	for seed := range int64(4) {
		data := fromLives(simulatedLives(songbird, 80, 8, seed))
		previous := math.Inf(-1)
		for _, candidate := range must(Fit(t.Context(), data, Options{Phases: []int{1, 2, 3, 4, 6, 9}, Starts: 1, Seed: seed})).Candidates {
			// Taken afresh from the chain, so that the search's own record proves nothing.
			got := must(candidate.Chain.Tree().LogLikelihood(t.Context(), data.Sample, 1))
			near(t, "log-likelihood", candidate.LogLikelihood, got, 1e-10)
			if got < previous-1e-8 {
				t.Errorf("seed %d: %g with %d phases, after %g", seed, got, candidate.Chain.Phases(), previous)
			}
			previous = got
		}
	}
}

func TestEachCriterionFindsTwoClearPhases(t *testing.T) {
	data := fromLives(simulatedLives(twoPhase, 1000, 10, 2))
	for _, options := range []Options{{}, {Criterion: CrossValidation}, {Criterion: MSIL, Partition: Partition{3, 1}}, {Method: Regression}} {
		options.Phases, options.Folds, options.Starts = upTo(2), 5, 5
		if best := must(Fit(t.Context(), data, options)).Best; best.Chain.Phases() != 2 || !best.Converged {
			t.Errorf("%+v chose %+v", options, best)
		}
	}
}

func TestTheUnitOfTimeDoesNotMatter(t *testing.T) {
	sample := newSample(simulatedLives(twoPhase, 200, 10, 3))
	for _, method := range []Method{Likelihood, Regression} {
		fit := func(length float64) Values {
			fitted := must(Fit(t.Context(), FromLives(sample, length), Options{Method: method, Phases: []int{2}, Starts: 5}))
			return must(fitted.Delta(t.Context(), nil, 0.95))
		}
		years, days := fit(1), fit(365)
		near(t, "life expectancy", days[LifeExpectancy].Upper, 365*years[LifeExpectancy].Upper, 1e-5)
		near(t, "extinction", days[Extinction].Lower, years[Extinction].Lower, 1e-5)
	}
}

func TestRegressionRecoversExactRates(t *testing.T) {
	var classes []mbt.Class
	ages := []float64{0, 0.5, 1, 2, 3, 5, 7, 10, 15}
	for i, age := range ages[:len(ages)-1] {
		at := example1.Tree().Ageing().At(age, ages[i+1]-age)
		classes = append(classes, mbt.Class{Age: age, Width: ages[i+1] - age, Mortality: at.Mortality, Fertility: at.Fertility, Weight: 1})
	}
	best := must(Fit(t.Context(), &Data{Classes: classes}, Options{Method: Regression, Phases: []int{3}, Starts: 25})).Best
	near(t, "net reproduction", best.Chain.Tree().NetReproduction(), example1.Tree().NetReproduction(), 1e-3)
	if best.Squares > 1e-7 {
		t.Errorf("squares = %g", best.Squares)
	}
}

func TestDeltaAndBootstrapAgree(t *testing.T) {
	data, spans := fromLives(simulatedLives(twoPhase, 800, 12, 4)), []Span{{Age: 1, Width: 1}}
	for _, method := range []Method{Likelihood, Regression} {
		fitted := must(Fit(t.Context(), data, Options{Method: method, Phases: []int{2}, Starts: 5}))
		delta := must(fitted.Delta(t.Context(), spans, 0.95))
		resampled, failed, err := fitted.Bootstrap(t.Context(), spans, 0.95, 200)
		if err != nil || failed > 0 {
			t.Fatal(failed, err)
		}
		for _, i := range []int{LifeExpectancy, NetReproduction, GrowthRate, termCount + Mortality, termCount + Fertility} {
			near(t, "standard error", delta[i].StdError, resampled[i].StdError, 0.2)
		}
	}
}

func TestOneOldSurvivorDoesNotMakeLifeEndless(t *testing.T) {
	lives := append(simulatedLives(mbt.ChainOf([]float64{1, 0.5}), 300, 30, 5), mbt.Life{Counts: make([]int16, 30)})
	fitted := must(Fit(t.Context(), fromLives(lives), Options{Phases: []int{2}, Starts: 25}))
	life := must(fitted.Delta(t.Context(), nil, 0.95))[LifeExpectancy]
	if !fitted.TailClosed || life.Value > 2 || life.Lower > 1 || !math.IsInf(life.Upper, 1) {
		t.Errorf("closed %v: %+v", fitted.TailClosed, life)
	}
	near(t, "log-likelihood", fitted.Best.LogLikelihood, must(fitted.Best.Chain.Tree().LogLikelihood(t.Context(), fitted.data.Sample, 1)), 1e-10)
	if fall := fitted.Candidates[0].LogLikelihood - fitted.Best.LogLikelihood; fall < 0 || fall > 0.6 {
		t.Errorf("closing the tail cost %g", fall)
	}
}

func TestGapsDoNotBiasMSIL(t *testing.T) {
	// At the true model MSIL* is −Σf², whatever share of the counts is lost.
	partition, tree, stream := Partition{4, 1}, songbird.Tree(), random.New(6)
	want := -must(must(tree.Coarse(t.Context(), 1, 4, 1)).SumOfSquares(t.Context()))
	var losses []float64
	for seed := range int64(20) {
		lives := simulatedLives(songbird, 2000, 6, seed)
		for _, life := range lives {
			for class := range life.Counts {
				if stream.Float64() < 0.3 {
					life.Counts[class] = mbt.Unknown
				}
			}
		}
		sample := newSample(lives)
		losses = append(losses, must(newRecordChances(sample, 4).loss(t.Context(), tree, sample, 1, partition)))
	}
	near(t, "MSIL*", stat.Mean(losses, nil), want, 0.05)
}

func TestTheDefaultPartitionIsThatOfFigure12(t *testing.T) {
	data := fromLives(simulatedLives(example1, 20_000, 15, 7))
	if got := data.DefaultPartition(0); got != (Partition{4, 5}) {
		t.Errorf("got %+v", got)
	}
	// Survival falls below 0.2 between ages 5 and 6.
	if got := data.DefaultPartition(0.8); got.Classes != 7 {
		t.Errorf("got %+v", got)
	}
}

func TestYearlyRatesBecomeThoseOfClasses(t *testing.T) {
	schedule := lifetable.Schedule{
		Ages: []float64{0, 1, 3, 5}, Widths: []float64{1, 2, 2, 2}, Fertility: []float64{1, 2, 2, math.NaN()}, Per: lifetable.PerYearBegun,
		Sources: []lifetable.Source{{Kind: lifetable.Yearly, Values: []float64{0, 0.5, math.NaN(), 0.1}}},
	}
	classes := FromTable(schedule.Tabulate().Given, nil).Classes
	got := []float64{classes[0].Fertility, classes[1].Mortality, classes[1].Fertility, classes[2].Fertility, classes[3].Width, classes[3].Weight}
	for i, want := range []float64{1, 0.75, 3, 3.4, 2, 0.25} {
		near(t, "value", got[i], want, 1e-14)
	}
	if observations := (&Data{Classes: classes}).Observations(); observations != 6 {
		t.Errorf("%d observations", observations)
	}
}

func TestFitStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	data := fromLives(slices.Repeat(simulatedLives(twoPhase, 10, 5, 8), 2))
	if _, err := Fit(ctx, data, Options{Phases: upTo(40), Starts: 500}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func newSample(lives []mbt.Life) mbt.Sample { return must(mbt.NewSample(context.Background(), lives)) }
