package mbt

import (
	"context"
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"progeny/internal/numeric/random"
)

func TestOnePhaseIsTheLinearBirthAndDeathProcess(t *testing.T) {
	for _, rates := range [][2]float64{{2, 0.5}, {0.3, 0.9}, {1 + 1e-9, 1}, {1e6, 1e-6}, {3e-200, 1e-200}} {
		birth, death := rates[0], rates[1]
		tree, time := linear(birth, death), 3/birth
		growth, _ := tree.GrowthRate()
		extinction, _ := tree.Extinction()
		near(t, "life expectancy", tree.LifeExpectancy(), 1/death, 1e-14)
		near(t, "net reproduction", tree.NetReproduction(), birth/death, 1e-14)
		near(t, "growth", growth, birth-death, 1e-14)
		near(t, "extinction", extinction, min(1, death/birth), 1e-14)
		near(t, "mean size", meanSize(t, tree, time), math.Exp((birth-death)*time), 1e-13)
		grown := math.Expm1((birth - death) * time)
		near(t, "extinct by then", must(tree.ExtinctBy(t.Context(), []float64{time}))[0], death/(birth+(birth-death)/grown), 1e-7)
		at := tree.Ageing().At(time, time)
		near(t, "survival", at.Survival, math.Exp(-death*time), 1e-13)
		near(t, "mortality", at.Mortality, -math.Expm1(-death*time), 1e-13)
		near(t, "fertility", at.Fertility, -math.Expm1(-death*time)*(birth/death), 1e-13)
	}
}

func TestACriticalFamilyDiesOutSlowly(t *testing.T) {
	times := []float64{0, 0.001, 1, 1000, 1e8}
	for i, chance := range must(linear(1, 1).ExtinctBy(t.Context(), times)) {
		near(t, "extinct by then", chance, times[i]/(1+times[i]), 1e-8)
	}
}

func TestRatesAreKnownAtAgesThatNobodyReaches(t *testing.T) {
	at := example3.Tree().Ageing().At(1e6, 1)
	near(t, "survival", at.Survival, 0, 0)
	near(t, "fertility", linear(2, 50).Ageing().At(300, 1).Fertility, 0.04, 1e-12)
	near(t, "mortality", at.Mortality, -math.Expm1(-0.4), 1e-9) // the slowest phase decays at 0.4
}

func TestGrowthIsTheLeadingEigenvalue(t *testing.T) {
	stream := random.New(5)
	pastBreeding := Chain{[]float64{1}, []float64{1, 0.01}, []float64{0.5, 0}}.Tree()
	trees := []*Tree{cyclic, stiff.Tree(), pastBreeding}
	for i := range 200 {
		trees = append(trees, randomChain(stream, 1+i%8).Tree())
	}
	for _, tree := range trees {
		omega, d1 := matrices(tree)
		n := tree.Phases()
		omega.Add(omega, d1)
		omega.RankOne(omega, 1, mat.NewVecDense(n, tree.birthRates()), mat.NewVecDense(n, tree.Initial))
		var eigen mat.Eigen
		eigen.Factorize(omega, mat.EigenNone)
		want := math.Inf(-1)
		for _, value := range eigen.Values(nil) {
			want = max(want, real(value))
		}
		growth, byBirths := tree.GrowthRate()
		near(t, "growth", growth, want, 1e-9)
		if byBirths == (tree == pastBreeding) {
			t.Errorf("byBirths is %v for %v", byBirths, tree)
		}
	}
}

func TestExtinctionIsTheLimitOfExtinctionByTime(t *testing.T) {
	for _, tree := range []*Tree{cyclic, stiff.Tree(), example3.Tree()} {
		newborn, byPhase := tree.Extinction()
		solver, derivatives := newExtinctionSolver(tree), make([]float64, tree.Phases())
		solver.differentiate(byPhase, derivatives)
		for _, derivative := range derivatives {
			near(t, "derivative + 1", derivative+1, 1, 1e-12)
		}
		near(t, "in the end", must(tree.ExtinctBy(t.Context(), []float64{1e5}))[0], newborn, 1e-8)
	}
}

func TestPhasesThatAreNeverLeftOrNeverReached(t *testing.T) {
	inf := math.Inf(1)
	for name, c := range map[string]struct {
		chain                               Chain
		life, offspring, growth, extinction float64
	}{
		"barren for ever":  {Chain{[]float64{1}, []float64{1, 0}, []float64{1, 0}}, inf, 0.5, 0, (3 - math.Sqrt(5)) / 2},
		"fertile for ever": {Chain{[]float64{1}, []float64{1, 0}, []float64{0, 3}}, inf, inf, 1, 0.5},
		"never reached":    {Chain{[]float64{0}, []float64{2, 0}, []float64{1, 9}}, 0.5, 0.5, -1, 1},
		"nothing happens":  {Chain{nil, []float64{0}, []float64{0}}, inf, 0, 0, 0},
	} {
		tree := c.chain.Tree()
		growth, _ := tree.GrowthRate()
		extinction, _ := tree.Extinction()
		near(t, name+": life expectancy", tree.LifeExpectancy(), c.life, 1e-14)
		near(t, name+": net reproduction", tree.NetReproduction(), c.offspring, 1e-14)
		near(t, name+": growth", growth, c.growth, 1e-14)
		near(t, name+": extinction", extinction, c.extinction, 1e-14)
	}
}

func meanSize(t *testing.T, tree *Tree, time float64) float64 {
	t.Helper()
	sizes, err := tree.MeanSizes(t.Context(), []float64{time})
	if err != nil {
		t.Fatal(err)
	}
	return sizes[0]
}

func TestMeanSizesStopWithTheirContext(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	tree := Chain{Death: []float64{1}, Birth: []float64{2}}.Tree()
	if _, err := tree.MeanSizes(cancelled, []float64{1}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
