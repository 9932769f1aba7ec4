package bounded

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func rosenbrock(x, gradient []float64) (value float64) {
	clear(gradient)
	for i := range len(x) - 1 {
		valley, miss := x[i+1]-x[i]*x[i], 1-x[i]
		value += 100*valley*valley + miss*miss
		gradient[i] += -400*valley*x[i] - 2*miss
		gradient[i+1] += 200 * valley
	}
	return value
}

func box(n int, low, high float64) (lower, upper []float64) {
	return slices.Repeat([]float64{low}, n), slices.Repeat([]float64{high}, n)
}

func minimise(t *testing.T, objective Objective, lower, upper, start []float64) *Search {
	t.Helper()
	search := NewSearch(start)
	if err := New(objective, lower, upper).Advance(t.Context(), search, 5000, 1e-15); err != nil {
		t.Fatal(err)
	}
	return search
}

func TestFindsTheEndOfACurvedValley(t *testing.T) {
	lower, upper := box(20, math.Inf(-1), math.Inf(1))
	search := minimise(t, rosenbrock, lower, upper, make([]float64, 20))
	if search.Status != Converged || !floats.EqualApprox(search.X, slices.Repeat([]float64{1}, 20), 1e-6) {
		t.Errorf("status %d at %v", search.Status, search.X)
	}
}

func TestStopsExactlyOnABound(t *testing.T) {
	lower, upper := box(2, -2, 0.5)
	search := minimise(t, rosenbrock, lower, upper, []float64{-9, 1})
	if search.X[0] != 0.5 || math.Abs(search.X[1]-0.25) > 1e-8 {
		t.Errorf("got %v, want [0.5 0.25]", search.X)
	}
}

func TestMeetsTheConditionsOfKarushKuhnAndTucker(t *testing.T) {
	draws := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		n := 1 + draws.IntN(25)
		// Sometimes there are fewer rows than variables, so that the minimum is a ridge.
		rows := make([][]float64, 1+draws.IntN(2*n))
		for i := range rows {
			for range n + 1 {
				rows[i] = append(rows[i], draws.NormFloat64())
			}
		}
		squares := func(x, gradient []float64) (value float64) {
			if slices.Min(x) < 0 || slices.Max(x) > 0.5 {
				t.Fatalf("left the box: %v", x)
			}
			clear(gradient)
			for _, row := range rows {
				miss := floats.Dot(row[:n], x) - row[n]
				value += miss * miss
				floats.AddScaled(gradient, 2*miss, row[:n])
			}
			return value
		}
		lower, upper := box(n, 0, 0.5)
		search, gradient := minimise(t, squares, lower, upper, lower), make([]float64, n)
		squares(search.X, gradient)
		for i, x := range search.X {
			if (x > 0 && gradient[i] > 1e-5) || (x < 0.5 && gradient[i] < -1e-5) {
				t.Fatalf("variable %d of %d is %g with slope %g", i, n, x, gradient[i])
			}
		}
	}
}

func TestKeepsAwayFromUndefinedPoints(t *testing.T) {
	barrier := func(x, gradient []float64) float64 {
		gradient[0] = 100 - 1/x[0]
		return 100*x[0] - math.Log(x[0])
	}
	lower, upper := box(1, -5, 5)
	if search := minimise(t, barrier, lower, upper, []float64{3}); math.Abs(search.X[0]-0.01) > 1e-8 {
		t.Errorf("got %v, want 0.01", search.X)
	}
	if search := minimise(t, barrier, lower, upper, []float64{-1}); search.Status != Undefined {
		t.Errorf("an undefined start has status %d", search.Status)
	}
}

func TestResumesWithoutAllocatingOrRising(t *testing.T) {
	lower, upper := box(10, -2, 2)
	minimiser, search := New(rosenbrock, lower, upper), NewSearch(make([]float64, 10))
	allocations := testing.AllocsPerRun(10, func() {
		before := search.Value
		if err := minimiser.Advance(t.Context(), search, 2, 0); err != nil || search.Value >= before || search.Status != Unfinished {
			t.Errorf("from %g to %g, status %d, error %v", before, search.Value, search.Status, err)
		}
	})
	if allocations > 0 {
		t.Errorf("%g allocations", allocations)
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	lower, upper := box(4, -2, 2)
	search := NewSearch(lower)
	if err := New(rosenbrock, lower, upper).Advance(ctx, search, 100, 0); !errors.Is(err, context.Canceled) || search.Evaluations > 1 {
		t.Errorf("error %v after %d evaluations", err, search.Evaluations)
	}
}
