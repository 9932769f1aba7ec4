// Package epidemicfit estimates the infection parameter θ of an epidemic from
// its counts: over the whole series, in phases, or in sliding windows.
package epidemicfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/models/epidemic"
)

// Series is the counts of an outbreak at equal steps.
type Series struct {
	// Cases holds the local cases. NaN marks a gap, which has no term of its own
	// and whose expected value infects others.
	Cases []float64
	// Imported is nil, or the cases that infect others but are not explained.
	Imported []float64
	// History is the number of leading steps that are only conditioned on.
	History int
}

// Span is the steps from From up to but not including To.
type Span struct{ From, To int }

// Data is a series with the infection pressure on each step. Fitting fills its
// gaps, so it serves one goroutine.
type Data struct {
	Series
	kernel *epidemic.Kernel
	// infectious holds local and imported cases together, with the gaps filled.
	infectious []float64
	a, b       []float64
	// scored marks the steps that have a term: observed, and with some pressure.
	scored []bool
	gaps   []int
	// fillSlopes is scratch space for the derivatives in θ of the filled gaps.
	fillSlopes []float64
}

// checkEvery is the number of steps between looks at the context.
const checkEvery = 2048

// NewData finds the pressure on each step of a series.
func NewData(ctx context.Context, kernel *epidemic.Kernel, series Series) (*Data, error) {
	n := len(series.Cases)
	columns := make([]float64, 3*n)
	d := &Data{
		Series: series, kernel: kernel, scored: make([]bool, n),
		infectious: columns[:n:n], a: columns[n : 2*n : 2*n], b: columns[2*n:],
	}
	for i, cases := range series.Cases {
		if math.IsNaN(cases) {
			d.gaps = append(d.gaps, i)
		} else {
			d.infectious[i] = cases + d.imported(i)
		}
	}
	d.refill(ctx, Span{0, n}, d.neutralTheta())
	d.rescore(Span{0, n})
	return d, ctx.Err()
}

// Len returns the number of steps.
func (d *Data) Len() int { return len(d.Cases) }

// Infectious returns local and imported cases together, with the gaps filled as
// the latest fit expects. The caller must not change it.
func (d *Data) Infectious() []float64 { return d.infectious }

// Expected returns the mean of a step at θ.
func (d *Data) Expected(step int, theta float64) float64 {
	return epidemic.Mean(theta, d.a[step], d.b[step])
}

// Unexplained returns the steps whose cases have no possible source, and so
// count as imported.
func (d *Data) Unexplained() []int {
	return d.stepsWithCases(func(step int) bool { return !d.scored[step] })
}

// Unlikely returns the steps whose cases have a source, but so faint a one that
// under a thousandth of a case would be expected at R = 1.
func (d *Data) Unlikely() []int {
	neutral := d.neutralTheta()
	return d.stepsWithCases(func(step int) bool { return d.scored[step] && d.Expected(step, neutral) < 1e-3 })
}

// Founders returns the number of lines of infection in a span: the infections
// that earlier cases would cause in it or after it at R = 1, and its imported cases.
func (d *Data) Founders(span Span) float64 {
	a, b := d.kernel.Pending(d.infectious[:span.From])
	founders := epidemic.Mean(d.neutralTheta(), a, b)
	for step := span.From; step < span.To; step++ {
		if founders += d.imported(step); !d.scored[step] && d.Cases[step] > 0 {
			founders += d.Cases[step]
		}
	}
	return founders
}

func (d *Data) stepsWithCases(chosen func(step int) bool) []int {
	var steps []int
	for step := d.History; step < d.Len(); step++ {
		if d.Cases[step] > 0 && chosen(step) {
			steps = append(steps, step)
		}
	}
	return steps
}

func (d *Data) imported(step int) float64 {
	if d.Imported == nil {
		return 0
	}
	return d.Imported[step]
}

// neutralTheta is a θ above 0 at which the outbreak is steady, or nearly so.
func (d *Data) neutralTheta() float64 {
	return max(d.kernel.Theta(1), 0.01/d.kernel.ReproductionSlope())
}

// refill finds the pressure on each step of the span, and fills its gaps at θ.
// If ctx ends it stops early.
func (d *Data) refill(ctx context.Context, span Span, theta float64) {
	for step := span.From; step < span.To; step++ {
		if step%checkEvery == checkEvery-1 && ctx.Err() != nil {
			return
		}
		d.a[step], d.b[step] = d.kernel.Pressure(d.infectious[:step])
		if math.IsNaN(d.Cases[step]) {
			d.infectious[step] = min(d.Expected(step, theta), largestFill) + d.imported(step)
		}
	}
}

// largestFill keeps sums finite when a search tries a θ that explodes in a long gap.
const largestFill = 1e100

func (d *Data) rescore(span Span) {
	for step := max(span.From, d.History); step < span.To; step++ {
		d.scored[step] = !math.IsNaN(d.Cases[step]) && d.a[step]+d.b[step] > 0
	}
}

// touchesGap reports whether a gap lies in the span or presses on it.
func (d *Data) touchesGap(span Span) bool {
	i, _ := slices.BinarySearch(d.gaps, d.owned(span).From-d.kernel.Reach())
	return i < len(d.gaps) && d.gaps[i] < span.To
}

// owned returns the steps whose gaps a span's θ fills: the first span takes in the history.
func (d *Data) owned(span Span) Span {
	if span.From <= d.History {
		span.From = 0
	}
	return span
}

// Totals holds the sums over the steps of a span that have a term.
type Totals struct {
	N           int
	Cases, A, B float64
}

func (t Totals) plus(other Totals) Totals {
	return Totals{t.N + other.N, t.Cases + other.Cases, t.A + other.A, t.B + other.B}
}

func (d *Data) term(step int) Totals {
	if !d.scored[step] {
		return Totals{}
	}
	return Totals{1, d.Cases[step], d.a[step], d.b[step]}
}

func (d *Data) totals(span Span) Totals {
	var sum Totals
	for step := span.From; step < span.To; step++ {
		sum = sum.plus(d.term(step))
	}
	return sum
}
