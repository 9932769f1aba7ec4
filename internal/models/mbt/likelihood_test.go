package mbt

import (
	"cmp"
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

// denseDistribution exponentiates the block matrix of Proposition 4.1, with death as a phase.
func denseDistribution(tree *Tree, span float64, most int) func(k, i, j int) float64 {
	n, order := tree.Phases(), tree.Phases()+1
	d0, d1 := matrices(tree)
	blocks := mat.NewDense((most+1)*order, (most+1)*order, nil)
	for k := 0; k <= most; k++ {
		for i := range n {
			blocks.Set(k*order+i, k*order+n, span*tree.Death[i])
			for j := range n {
				if blocks.Set(k*order+i, k*order+j, span*d0.At(i, j)); k < most {
					blocks.Set(k*order+i, (k+1)*order+j, span*d1.At(i, j))
				}
			}
		}
	}
	var distribution mat.Dense
	distribution.Exp(blocks)
	return func(k, i, j int) float64 { return distribution.At(i, k*order+j) }
}

func TestClassDistributionsMatchTheDenseExponential(t *testing.T) {
	const most, span = 6, 1.5
	stream, chains := random.New(1), []Chain{example3, stiff}
	for phases := 1; phases <= 8; phases++ {
		chains = append(chains, randomChain(stream, phases))
	}
	check := func(tree *Tree, distribution func(k, i, j int) float64, triangular bool) {
		want := denseDistribution(tree, span, most)
		for k := range most + 1 {
			for i := range tree.Phases() {
				for j := range tree.Phases() + 1 {
					if (j >= i || !triangular) && !(math.Abs(distribution(k, i, j)-want(k, i, j)) < 1e-11) {
						t.Fatalf("P(%d)[%d,%d] = %g, want %g", k, i, j, distribution(k, i, j), want(k, i, j))
					}
				}
			}
		}
	}
	trees := []*Tree{cyclic}
	for _, chain := range chains {
		fast := newKernel(chain.Phases(), most, false)
		if err := fast.forward(t.Context(), chain, span, 1); err != nil {
			t.Fatal(err)
		}
		check(chain.Tree(), func(k, i, j int) float64 { return fast.value[fast.at(i, j)+k] }, true)
		trees = append(trees, chain.Tree())
	}
	for _, tree := range trees {
		distribution := must(tree.exponential(t.Context(), span, most, 1, false))
		check(tree, func(k, i, j int) float64 { return distribution[k][i*(tree.Phases()+1)+j] }, false)
	}
}

func evaluate(ctx context.Context, sample Sample, chain Chain) float64 {
	return NewLikelihood(NewPaths(ctx, sample), chain.Phases()).Evaluate(ctx, chain, ChainOf(chain.Rates()))
}

func TestRareBroodsKeepTheirDigits(t *testing.T) {
	for _, birth := range []float64{0.01, 2, 300} {
		for _, count := range []int16{0, 40, 500} {
			// Phases that are alike are one phase: a Poisson count, if it survives.
			chain := Chain{[]float64{3}, []float64{0.2, 0.2}, []float64{birth, birth}}
			sample, want := newSample([]Life{{Counts: []int16{count}}}), prob.PoissonLog(float64(count), birth)-0.2
			near(t, "fast", evaluate(t.Context(), sample, chain), want, 1e-11)
			near(t, "general", must(chain.Tree().LogLikelihood(t.Context(), sample, 1)), want, 1e-11)
		}
	}
}

func TestLongLivesDoNotUnderflow(t *testing.T) {
	chain := Chain{[]float64{1}, []float64{0.5, 0.5}, []float64{2, 2}}
	sample := newSample([]Life{{Counts: slices.Repeat([]int16{1}, 3000)}})
	near(t, "log-likelihood", evaluate(t.Context(), sample, chain), 3000*(math.Ln2-2.5), 1e-11)
}

func TestSharedBeginningsGiveThePlainProduct(t *testing.T) {
	stream := random.New(2)
	for phases := 1; phases <= 9; phases++ {
		chain, sample := randomChain(stream, phases), randomSample(stream, 80)
		likelihood, logs := NewLikelihood(NewPaths(t.Context(), sample), phases), make([]float64, len(sample.Lives))
		got := likelihood.Evaluate(t.Context(), chain, ChainOf(chain.Rates()))
		near(t, "log-likelihood", got, must(chain.Tree().LogLikelihood(t.Context(), sample, 1)), 1e-11)
		likelihood.LifeLogs(logs)
		near(t, "sum over lives", floats.Dot(logs, sample.Weights), got, 1e-12)
	}
}

func TestGradientsMatchFiniteDifferences(t *testing.T) {
	stream := random.New(3)
	classes := []Class{{2, 1, 0.3, 0.1, 1, 0}, {3, 4, math.NaN(), 1.5, 0.7, 0.2}, {7, 5, 0.25, math.NaN(), 0.5, 0}, {12, 5, 0.9, 0.6, 0.1, 3}}
	chains := []Chain{stiff, {[]float64{0.5, 0}, []float64{0, 0.4, 1}, []float64{0, 0.001, 0}}}
	for phases := 1; phases <= 7; phases++ {
		chains = append(chains, randomChain(stream, phases))
	}
	for index, chain := range chains {
		losses := map[string]func(context.Context, Chain, Chain) float64{"squares": NewRegression(classes, chain.Phases()).Evaluate}
		if index != 1 {
			losses["likelihood"] = NewLikelihood(NewPaths(t.Context(), randomSample(stream, 40)), chain.Phases()).Evaluate
		}
		if index == 0 {
			broods := newSample([]Life{{Counts: []int16{38, 45, 2}, Fate: Died}, {Counts: []int16{150, Unknown}}})
			losses["large broods"] = NewLikelihood(NewPaths(t.Context(), broods), chain.Phases()).Evaluate
		}
		for name, loss := range losses {
			gradient, spare := chain.Rates(), chain.Rates()
			value := loss(t.Context(), chain, ChainOf(gradient))
			for i, rate := range chain.Rates() {
				// Differences on one side, of second order, work at a rate of 0 too.
				step := 1e-5 * (rate + 0.05)
				at := func(steps float64) float64 {
					moved := chain.Rates()
					moved[i] += steps * step
					return loss(t.Context(), ChainOf(moved), ChainOf(spare))
				}
				want := (4*at(1) - at(2) - 3*value) / (2 * step)
				if !(math.Abs(gradient[i]-want) <= 1e-5*math.Abs(want)+1e-11*math.Abs(value)/step) {
					t.Errorf("%s, chain %d, rate %d: %g, want %g", name, index, i, gradient[i], want)
				}
			}
		}
	}
}

func TestSquaresMatchTheCurves(t *testing.T) {
	classes, want := []Class{{1, 1, 0.3, 0.1, 1, 0}, {2, 4, 0.2, 1.5, 0.7, 0}, {6, 0.5, 0.25, 1, 0.5, 2}}, 0.0
	for _, class := range classes {
		at := example3.Tree().Ageing().At(class.Age, class.Width)
		want += class.Squares(at.Mortality, at.Fertility)
	}
	near(t, "squares", NewRegression(classes, 4).Evaluate(t.Context(), example3, ChainOf(example3.Rates())), want, 1e-11)
}

func TestEvaluatingAllocatesNothing(t *testing.T) {
	likelihood, gradient := NewLikelihood(NewPaths(t.Context(), randomSample(random.New(4), 50)), 3), ChainOf(stiff.Rates())
	if allocations := testing.AllocsPerRun(5, func() { likelihood.Evaluate(t.Context(), stiff, gradient) }); allocations > 0 {
		t.Errorf("%g allocations", allocations)
	}
}

func TestSumOfSquaresMatchesEnumeration(t *testing.T) {
	for _, tree := range []*Tree{example3.Tree(), cyclic} {
		for _, size := range [][2]int{{1, 0}, {3, 1}, {4, 2}} {
			classes, offspring := size[0], size[1]
			distribution := must(tree.Coarse(t.Context(), 1.5, classes, offspring))
			total, squares := 0.0, 0.0
			var extend func(counts []int16)
			extend = func(counts []int16) {
				if len(counts) > 0 {
					chance := distribution.Probability(Life{Counts: counts, Fate: Died})
					total, squares = total+chance, squares+chance*chance
				}
				for count := 0; count <= offspring+1 && len(counts) < classes; count++ {
					extend(append(slices.Clip(counts), int16(count)))
				}
			}
			extend(nil)
			near(t, "total chance", total, 1, 1e-12)
			near(t, "sum of squares", must(distribution.SumOfSquares(t.Context())), squares, 1e-12)
		}
	}
}

func TestALargeSampleStopsWithItsContext(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	values, comparisons := make([]float64, 100_000), 0
	for i := range values {
		values[i] = math.Sin(float64(i))
	}
	sortUntilDone(cancelled, values, func(a, b float64) int { comparisons++; return cmp.Compare(a, b) })
	sample := randomSample(random.New(5), 20_000)
	if laidOut := len(NewPaths(cancelled, sample).paths); comparisons > 5000 || laidOut > len(sample.Lives)/2 {
		t.Errorf("%d comparisons, and %d of %d lives laid out", comparisons, laidOut, len(sample.Lives))
	}
	if value := evaluate(cancelled, sample, example3); !math.IsNaN(value) {
		t.Errorf("part of the sample gave %g", value)
	}
}
