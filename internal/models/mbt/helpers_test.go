package mbt

import (
	"context"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"progeny/internal/numeric/random"
)

var (
	example3 = Chain{[]float64{0.3, 0.3, 0.3}, []float64{0.6, 0.1, 0.2, 0.5}, []float64{0.2, 3, 2, 0.1}}
	stiff    = Chain{[]float64{400, 0.05}, []float64{30, 0.01, 0.3}, []float64{0, 40, 2}}
	// cyclic has cycles, and changes of phase at a birth.
	cyclic = NewTree([]float64{0.7, 0.3, 0},
		[][]float64{{0, 0.4, 0.1}, {0.2, 0, 0.3}, {0.05, 0, 0}},
		[][]float64{{0.3, 0.5, 0}, {0, 1.1, 0.2}, {0.1, 0, 0.05}}, []float64{0.3, 0, 0.8})
)

func linear(birth, death float64) *Tree {
	return Chain{Death: []float64{death}, Birth: []float64{birth}}.Tree()
}

// randomChain has rates over three orders of magnitude.
func randomChain(stream *random.Stream, phases int) Chain {
	rates := make([]float64, RateCount(phases))
	for i := range rates {
		rates[i] = 0.02 * math.Pow(1000, stream.Float64()*stream.Float64())
	}
	return ChainOf(rates)
}

// randomSample has every kind of gap, entry and ending.
func randomSample(stream *random.Stream, individuals int) Sample {
	lives := make([]Life, individuals)
	for i := range lives {
		life := Life{Counts: make([]int16, 1+stream.IntN(6)), Fate: Fate(stream.IntN(3))}
		if stream.IntN(4) == 0 {
			life.Entry = stream.IntN(len(life.Counts))
		}
		for class := range life.Counts {
			life.Counts[class] = int16(stream.IntN(4))
			if class < life.Entry || stream.IntN(6) == 0 {
				life.Counts[class] = Unknown
			}
		}
		lives[i] = life
	}
	return newSample(lives)
}

// matrices returns D₀ and D₁.
func matrices(tree *Tree) (d0, d1 *mat.Dense) {
	n := tree.Phases()
	d0, d1 = mat.NewDense(n, n, nil), mat.NewDense(n, n, nil)
	for i, rate := range tree.eventRates() {
		d0.Set(i, i, -rate)
	}
	for _, move := range tree.Moves {
		[]*mat.Dense{d0, d1}[births(move)].Set(move.From, move.To, move.Rate)
	}
	return d0, d1
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance*math.Abs(want) && !math.IsInf(want, 0)) {
		t.Errorf("%s = %.15g, want %.15g", name, got, want)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newSample(lives []Life) Sample { return must(NewSample(context.Background(), lives)) }
