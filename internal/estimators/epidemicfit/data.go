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
	// Accumulated is nil, or marks the gaps whose cases are in the next count.
	Accumulated []bool
	// Share is nil, or the part of each step's cases that is reported so far. ShareLogError is nil, or the standard error of its logarithm.
	Share, ShareLogError []float64
	// Substeps is the number of the kernel's lags in one step, if above 1: 7 for weekly counts with a serial interval in days.
	Substeps int
	// Weekdays says that the steps are days, which may have day-of-week effects.
	Weekdays bool
}

func (s *Series) substeps() int { return max(1, s.Substeps) }

func (s *Series) share(step int) float64 {
	if s.Share == nil {
		return 1
	}
	return s.Share[step]
}

// Span is the steps from From up to but not including To.
type Span struct{ From, To int }

// Data is a series with the infection pressure on each step. Fitting fills its gaps.
type Data struct {
	Series
	Kernel *epidemic.Kernel
	// infectious holds local and imported cases together, with the gaps filled.
	infectious []float64
	// fine is nil, or holds the same by substep for a series that was reconstructed. Its gaps are then filled once and for all.
	fine []float64
	// a and b are the pressure on each step's count, as it was reported.
	a, b []float64
	// scored marks the steps that have a term: observed, and with some pressure.
	scored []bool
	gaps   []int
	// fillDerivatives is scratch space for the derivatives in θ of the filled gaps.
	fillDerivatives []float64
}

// checkEvery is the number of steps between looks at the context.
const checkEvery = 2048

func stopped(ctx context.Context, step int) bool {
	return step%checkEvery == checkEvery-1 && ctx.Err() != nil
}

// newData finds the pressure on each step of a series. If ctx ends it stops early.
func newData(ctx context.Context, kernel *epidemic.Kernel, series Series, nowcast Nowcast) *Data {
	n := len(series.Cases)
	d := &Data{Series: series, Kernel: kernel}
	d.infectious, d.a, d.b, d.scored = make([]float64, n), make([]float64, n), make([]float64, n), make([]bool, n)
	if series.Substeps > 1 || series.Accumulated != nil || series.Share != nil {
		d.reconstruct(ctx, nowcast)
		return d
	}
	for i := 0; i < n && !stopped(ctx, i); i++ {
		if cases := series.Cases[i]; math.IsNaN(cases) {
			d.gaps = append(d.gaps, i)
		} else {
			d.infectious[i] = cases + d.imported(i)
		}
	}
	d.refill(ctx, Span{0, n}, d.neutralTheta())
	d.rescore(Span{0, n})
	return d
}

// clone returns data that can be fitted again without changing d.
func (d *Data) clone() *Data {
	if len(d.gaps) == 0 {
		return d
	}
	c := *d
	c.infectious, c.a, c.b = slices.Clone(d.infectious), slices.Clone(d.a), slices.Clone(d.b)
	c.scored, c.fillDerivatives = slices.Clone(d.scored), nil
	return &c
}

// Len returns the number of steps.
func (d *Data) Len() int { return len(d.Cases) }

// Gaps returns the steps whose counts are unknown.
func (d *Data) Gaps() (steps []int) {
	for p := range d.periods {
		if math.IsNaN(p.count) {
			steps = append(steps, p.From)
		}
	}
	return steps
}

// before returns the infectious cases before a step, at the kernel's lags.
func (d *Data) before(step int) []float64 {
	if d.fine == nil {
		return d.infectious[:step]
	}
	return d.fine[:step*d.substeps()]
}

// Generation returns the kernel's mean lag, in steps.
func (d *Data) Generation() float64 { return d.Kernel.MeanLag() / float64(d.substeps()) }

// StepsOf returns the steps that so many lags reach into.
func (s *Series) StepsOf(lags int) int { return (lags + s.substeps() - 1) / s.substeps() }

// mean returns the mean of a step at θ.
func (d *Data) mean(step int, theta float64) float64 {
	return epidemic.Mean(theta, d.a[step], d.b[step])
}

func (s *Series) imported(step int) float64 {
	if s.Imported == nil {
		return 0
	}
	return s.Imported[step]
}

// unexplained returns the step's cases if they have no term, and so count as imported.
func (d *Data) unexplained(step int) float64 {
	if d.scored[step] || math.IsNaN(d.Cases[step]) {
		return 0
	}
	return d.Cases[step]
}

// neutralTheta is a θ above 0 at which the outbreak is steady, or nearly so.
func (d *Data) neutralTheta() float64 {
	return max(d.Kernel.Theta(1), 0.01/d.Kernel.SumA())
}

// refill finds the pressure on each step of the span, and fills its gaps at θ.
// If ctx ends it stops early.
func (d *Data) refill(ctx context.Context, span Span, theta float64) {
	for step := span.From; step < span.To && !stopped(ctx, step); step++ {
		d.a[step], d.b[step] = d.Kernel.Pressure(d.infectious[:step])
		if math.IsNaN(d.Cases[step]) {
			d.infectious[step] = min(d.mean(step, theta), largestFill) + d.imported(step)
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
	i, _ := slices.BinarySearch(d.gaps, d.owned(span).From-d.Kernel.Reach())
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
