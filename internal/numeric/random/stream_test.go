package random

import (
	"math"
	"testing"
)

func TestResetRepeatsNewWithoutAllocating(t *testing.T) {
	used := New(9, 9)
	used.Poisson(1e6)
	used.Reset(3, 1, 4)
	fresh := New(3, 1, 4)
	for range 100 {
		if used.Gamma(2) != fresh.Gamma(2) || used.IntN(1000) != fresh.IntN(1000) {
			t.Fatal("the streams differ")
		}
	}
	if allocations := testing.AllocsPerRun(10, func() { used.Reset(3, 1, 4) }); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestEverySeedAndPathHasItsOwnStream(t *testing.T) {
	seen := map[uint64]bool{}
	add := func(seed int64, path ...int64) {
		first := New(seed, path...).Uint64()
		if seen[first] {
			t.Fatalf("seed %d with path %v repeats another stream", seed, path)
		}
		seen[first] = true
	}
	for seed := int64(-20); seed <= 20; seed++ {
		add(seed)
		for i := int64(-20); i <= 20; i++ {
			add(seed, i)
			for j := range int64(20) {
				add(seed, i, j)
			}
		}
	}
}

func TestNeighbouringStreamsAreIndependent(t *testing.T) {
	for name, pair := range map[string]func(i int64) (*Stream, *Stream){
		"seeds":        func(i int64) (*Stream, *Stream) { return New(2 * i), New(2*i + 1) },
		"replicates":   func(i int64) (*Stream, *Stream) { return New(1, 2*i), New(1, 2*i+1) },
		"parent":       func(i int64) (*Stream, *Stream) { return New(1, i), New(1, i, 0) },
		"seed for one": func(i int64) (*Stream, *Stream) { return New(i, -1), New(-1, i) },
	} {
		t.Run(name, func(t *testing.T) {
			// The first draws of the two pick a cell of an 8 by 8 grid.
			var edges []float64
			for cell := range 64 {
				edges = append(edges, float64(cell))
			}
			var i int64
			checkCells(t, edges, func(cell float64) float64 { return (cell + 1) / 64 }, func() float64 {
				i++
				one, other := pair(i)
				return 8*math.Floor(8*one.Open()) + math.Floor(8*other.Open())
			})
		})
	}
}

func TestOpenIsUniformAndSeedIsInRange(t *testing.T) {
	stream := New(5)
	checkCells(t, cuts, func(u float64) float64 { return u }, func() float64 {
		u, seed := stream.Open(), stream.Seed()
		if u <= 0 || u >= 1 || seed < 0 || seed >= MaxCount {
			t.Fatalf("drew %v and %v", u, seed)
		}
		return u
	})
}
