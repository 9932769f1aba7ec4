package smooth

import (
	"math"
	"testing"

	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/random"
)

var (
	short = []float64{0.1, 0.25, 0.3, 0.2, 0.1, 0.05}
	covid = epidemic.GammaSerialInterval(4.8, 2.3, 100)
)

// outbreak is a renewal process with negative binomial counts, simulated apart from the code under test.
type outbreak struct {
	Weights
	theta       func(step int) float64
	first, size float64
	imported    []float64
}

func constant(value float64) func(int) float64 { return func(int) float64 { return value } }

// draw returns the local cases. Without a stream they are the means.
func (o outbreak) draw(stream *random.Stream, steps int) []float64 {
	cases := make([]float64, steps)
	cases[0] = o.first
	for step := 1; step < steps; step++ {
		for lag := range min(step, len(o.A)) {
			source := step - 1 - lag
			cases[step] += (o.theta(step)*o.A[lag] + valueAt(o.B, lag, 0)) * (cases[source] + valueAt(o.imported, source, 0))
		}
		if stream != nil {
			cases[step] = stream.Poisson(cases[step] * stream.Gamma(o.size) / o.size)
		}
	}
	return cases
}

func weeklySums(daily []float64) []float64 {
	sums := make([]float64, len(daily)/week)
	for day := range len(sums) * week {
		sums[day/week] += daily[day]
	}
	return sums
}

func mustFit(t testing.TB, series Series, weights Weights) *Fit {
	t.Helper()
	fit, err := Estimate(t.Context(), series, Model{Weights: weights, Level: 0.95})
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func mustForecast(t testing.TB, fit *Fit, future Future) []Count {
	t.Helper()
	counts, err := fit.Forecast(t.Context(), future)
	if err != nil {
		t.Fatal(err)
	}
	return counts
}

func (f *Fit) last() Step { return f.Steps[len(f.Steps)-1] }

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.6g, want %.6g ± %.2g", name, got, want, tolerance)
	}
}

// tally counts how often intervals hold the truth.
type tally struct{ held, all float64 }

func (c *tally) add(lower, truth, upper float64) {
	c.all++
	if lower <= truth && truth <= upper {
		c.held++
	}
}

func (c tally) check(t *testing.T, name string, least, most float64) {
	t.Helper()
	t.Logf("%s: coverage %.3f of %.0f", name, c.held/c.all, c.all)
	near(t, "coverage of "+name, c.held/c.all, (least+most)/2, (most-least)/2+1e-12)
}
