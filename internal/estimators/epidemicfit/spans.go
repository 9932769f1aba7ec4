package epidemicfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/work/progress"
)

// phaseBounds returns the first step of each phase, and the end of the last.
func (r *Result) phaseBounds() []int {
	return slices.Concat([]int{r.History}, r.plan.PhaseStarts, []int{r.Len()})
}

// fitPhases fits θ in each phase. The phases share one dispersion.
func (r *Result) fitPhases(ctx context.Context) error {
	e, bounds := r.estimator(r.Options), r.phaseBounds()
	fits := make([]Fit, len(bounds)-1)
	for i := 0; i < len(fits) && ctx.Err() == nil; i++ {
		span := Span{bounds[i], bounds[i+1]}
		fits[i] = e.point(ctx, span, r.totals(span))
		r.expect(span, fits[i].Value)
		r.Goodness.LogLikelihood += r.logLikelihood(ctx, span, fits[i].Value)
		r.Goodness = r.Goodness.plus(e.pearson(&fits[i]))
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if r.plan.KeepPhases {
		r.Phases = fits
	} else {
		fits = fits[len(fits)-1:]
	}
	stage := progress.Begin(ctx, "fitting phases", len(fits))
	for i := range fits {
		if err := e.complete(ctx, &fits[i], r.Goodness); err != nil {
			return err
		}
		e.widen(&fits[i], r.phaseDoubt.at(len(bounds)-1-len(fits)+i))
		stage.Add(1)
	}
	r.Last, r.Pooled = fits[len(fits)-1], r.Goodness
	return nil
}

// fitWindows fits θ in each sliding window. Each has its own dispersion.
func (r *Result) fitWindows(ctx context.Context) error {
	e, fit, width := r.estimator(r.Options), &r.Last, r.plan.Window
	sums, count := newSlidingSums(r.Data, width), r.Len()-r.History-width+1
	// A gap is filled by the windows that hold it, so then none can be skipped.
	every := r.plan.EachWindow != nil || r.plan.KeepExpected || len(r.gaps) > 0
	stage := progress.Begin(ctx, "fitting windows", count)
	r.Pooled = Goodness{}
	first := r.FirstKnown()
	for i := 0; i < count && ctx.Err() == nil; i++ {
		stage.Add(1)
		span := Span{r.History + i, r.History + i + width}
		totals, disjoint := sums.next(span), (r.Len()-span.To)%width == 0
		if !every && !disjoint {
			continue
		}
		*fit = e.point(ctx, span, totals)
		if i == 0 {
			r.expect(span, fit.Value)
		}
		r.expect(Span{span.To - 1, span.To}, fit.Value)
		if disjoint || r.Dispersed {
			r.Goodness = e.pearson(fit)
		}
		if disjoint && !math.IsNaN(r.Goodness.ChiSquare) && (span.To == r.Len() || !r.feelsUnseen(fit, first)) {
			r.Pooled = r.Pooled.plus(r.Goodness)
		}
		if r.plan.EachWindow != nil || span.To == r.Len() {
			if err := e.complete(ctx, fit, r.Goodness); err != nil {
				return err
			}
			e.widen(fit, r.windowDoubt.at(i))
		}
		if r.plan.EachWindow != nil {
			r.plan.EachWindow(r, fit)
		}
	}
	r.Goodness.LogLikelihood = r.logLikelihood(ctx, fit.Span, fit.Value)
	return ctx.Err()
}

// feelsUnseen reports that cases before the first step, if as many as in it, would move the start of a window by over half a
// Poisson standard deviation, and by over one case. Its misfit then says nothing about the dispersion.
func (r *Result) feelsUnseen(fit *Fit, first int) bool {
	if first >= fit.To {
		return false
	}
	tail := 0.0
	for lag := max(0, fit.From-first) * r.substeps(); lag < r.Kernel.Reach(); lag++ {
		tail += r.Kernel.A[lag]
	}
	return r.infectious[first]*tail/r.Kernel.SumA() > max(1, math.Sqrt(fit.Totals.Cases/float64(fit.To-fit.From))/2)
}

// slidingSums gives each window's totals in constant time without subtracting,
// so that huge early counts cost later windows no digits. A window is the end of
// one block of its own width and the start of the next.
type slidingSums struct {
	data *Data
	// ends[i] sums the block from its step i on; start sums what follows the block.
	ends   []Totals
	start  Totals
	offset int
}

func newSlidingSums(data *Data, width int) *slidingSums {
	return &slidingSums{data: data, ends: make([]Totals, width), offset: width - 1}
}

// next returns the totals of the window one step after the last.
func (s *slidingSums) next(span Span) Totals {
	s.offset++
	if s.offset < len(s.ends) {
		s.start = s.start.plus(s.data.term(span.To - 1))
		return s.ends[s.offset].plus(s.start)
	}
	s.offset, s.start = 0, Totals{}
	var sum Totals
	for i := len(s.ends) - 1; i >= 0; i-- {
		sum = sum.plus(s.data.term(span.From + i))
		s.ends[i] = sum
	}
	return sum
}
