package solve

import (
	"math"
	"testing"
)

func TestRootFindsKnownZerosInFewSteps(t *testing.T) {
	for name, c := range map[string]struct {
		f          func(float64) float64
		a, b, want float64
		most       int
	}{
		"smooth":          {func(x float64) float64 { return math.Cos(x) - x }, 0, 1, 0.7390851332151607, 10},
		"reversed ends":   {func(x float64) float64 { return x*x - 2 }, 2, 0, math.Sqrt2, 12},
		"an infinite end": {func(x float64) float64 { return 1/x - 3 }, 0, 1, 1.0 / 3, 15},
		"zero at a":       {func(x float64) float64 { return x - 1 }, 1, 2, 1, 0},
		"zero at b":       {func(x float64) float64 { return x - 2 }, 1, 2, 2, 0},
		"a jump":          {func(x float64) float64 { return math.Copysign(1, x-0.3) }, 0, 1, 0.3, 60},
		"flat":            {func(x float64) float64 { return math.Pow(x-1, 9) }, 0, 3, 1, 200},
		"tiny":            {func(x float64) float64 { return x*1e300 - 1 }, 0, 1e-290, 1e-300, 10},
		"huge values":     {func(x float64) float64 { return math.Exp(x) - 1e300 }, 0, 709, 300 * math.Ln10, 30},
	} {
		calls := 0
		got := Root(func(x float64) float64 { calls++; return c.f(x) }, c.a, c.b, c.f(c.a), c.f(c.b), 0)
		if !(math.Abs(got-c.want) <= 2e-15*c.want) || calls > c.most {
			t.Errorf("%s: got %v in %d calls, want %v", name, got, calls, c.want)
		}
	}
}

func TestRootIsNaNWithoutABracket(t *testing.T) {
	nan := func(float64) float64 { return math.NaN() }
	for name, got := range map[string]float64{
		"one sign":   Root(math.Exp, 0, 1, 1, math.E, 0),
		"NaN at end": Root(math.Sin, -1, 1, math.NaN(), 1, 0),
		"NaN inside": Root(nan, -1, 2, -1, 1, 0),
	} {
		if !math.IsNaN(got) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestMinimumFindsKnownMinimaWithoutTouchingTheEnds(t *testing.T) {
	for name, c := range map[string]struct {
		f               func(float64) float64
		low, high, want float64
		most            int
	}{
		"a parabola":    {func(x float64) float64 { return (x - 2) * (x - 2) }, -10, 10, 2, 8},
		"a likelihood":  {func(x float64) float64 { return x - 3*math.Log(x) }, 0, 100, 3, 40},
		"a corner":      {func(x float64) float64 { return math.Abs(x - 0.3) }, 0, 1, 0.3, 50},
		"at the low":    {math.Exp, 1, 2, 1, 50},
		"at the high":   {math.Cos, 1, 2, 2, 50},
		"partly walled": {func(x float64) float64 { return x - math.Log(max(0, 1-(x-4)*(x-4))) }, 0, 10, 5 - math.Sqrt2, 50},
	} {
		calls := 0
		x, fx := Minimum(func(x float64) float64 {
			calls++
			if x <= c.low || x >= c.high {
				t.Errorf("%s: evaluated %v", name, x)
			}
			return c.f(x)
		}, c.low, c.high, 1e-8)
		if !(math.Abs(x-c.want) < 2e-7) || fx != c.f(x) || calls > c.most {
			t.Errorf("%s: got %v in %d calls, want %v", name, x, calls, c.want)
		}
	}
}

func TestProfileBoundDoesNotDependOnTheGuess(t *testing.T) {
	// One Poisson event: the bounds solve r − 1 − log r = drop.
	fall := func(r float64) float64 { return r - 1 - math.Log(r) }
	for _, guess := range []float64{math.NaN(), -1, 0, 1e-300, 1e-9, 0.5, 2, 1e9, 1e30, 1e300, math.Inf(1)} {
		for _, limit := range []float64{0, math.Inf(1)} {
			bound := ProfileBound(fall, 1, limit, guess, 1.92)
			if !(math.Abs(fall(bound)-1.92) < 1e-7) || (bound < 1) != (limit == 0) {
				t.Errorf("guess %g towards %g: got %v, where the fall is %v", guess, limit, bound, fall(bound))
			}
		}
	}
}

func TestProfileBoundAtItsLimits(t *testing.T) {
	levelling := func(x float64) float64 { return 1 - 1/(1+x*x) }
	for _, limit := range []float64{math.Inf(-1), -3, 0, 5, math.Inf(1)} {
		if got := ProfileBound(levelling, 0, limit, 1, 1.92); got != limit {
			t.Errorf("towards %v: got %v", limit, got)
		}
	}
	if got := ProfileBound(func(float64) float64 { return math.NaN() }, 0, 1, 0.1, 1.92); !math.IsNaN(got) {
		t.Errorf("a NaN fall gave %v", got)
	}
}

func TestProfileBoundEndsWhenTheFallJumpsAtTheEstimate(t *testing.T) {
	for _, estimate := range []float64{0, 1, -1e9} {
		wall := func(float64) float64 { return 9 }
		if got := ProfileBound(wall, estimate, math.Inf(1), 1, 1.92); !(math.Abs(got-estimate) < 1e-6) {
			t.Errorf("from %v: got %v", estimate, got)
		}
	}
}
