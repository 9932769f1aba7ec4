package epidemicfit

import (
	"context"
	"math"

	"progeny/internal/work/progress"
)

// Result describes the last of a series' phases or windows.
type Result struct {
	Last Fit
	// Goodness covers all the phases, or the last window.
	Goodness Goodness
	// Pooled has the χ² of all the phases, or of windows that do not overlap.
	Pooled Goodness
}

// Phases fits θ in each phase. The first follows the history, and each of starts,
// which rise and lie after that, begins another. visit, if not nil, sees each fit.
// The phases share one dispersion.
func (d *Data) Phases(ctx context.Context, options Options, starts []int, visit func(*Fit)) (Result, error) {
	e := d.estimator(options)
	fits := make([]Fit, len(starts)+1)
	var all Goodness
	for i := range fits {
		span := Span{d.History, d.Len()}
		if i > 0 {
			span.From = starts[i-1]
		}
		if i < len(starts) {
			span.To = starts[i]
		}
		fits[i] = e.point(ctx, span, d.totals(span))
		all = all.plus(e.pearson(&fits[i]))
		all.LogLikelihood += d.logLikelihood(ctx, span, fits[i].Theta)
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
	}
	stage := progress.Begin(ctx, "fitting phases", len(fits))
	for i := range fits {
		if visit != nil || i == len(starts) {
			if err := e.complete(ctx, &fits[i], all); err != nil {
				return Result{}, err
			}
		}
		if visit != nil {
			visit(&fits[i])
		}
		stage.Add(1)
	}
	return Result{Last: fits[len(starts)], Goodness: all, Pooled: all}, nil
}

// Windows fits θ in each window of so many steps, of which at least one must fit
// after the history. Each has its own dispersion. visit, if not nil, sees each
// fit in order, and must not keep it.
func (d *Data) Windows(ctx context.Context, options Options, width int, visit func(*Fit)) (Result, error) {
	e, sums := d.estimator(options), newSlidingSums(d, width)
	stage := progress.Begin(ctx, "fitting windows", d.Len()-d.History-width+1)
	var result Result
	fit := &result.Last
	for span := (Span{d.History, d.History + width}); span.To <= d.Len(); span.From, span.To = span.From+1, span.To+1 {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		stage.Add(1)
		totals, apart := sums.next(span), (d.Len()-span.To)%width == 0
		// A gap is filled by the windows that hold it, so then none can be skipped.
		if visit == nil && !apart && len(d.gaps) == 0 {
			continue
		}
		*fit = e.point(ctx, span, totals)
		if apart || options.Dispersed {
			result.Goodness = e.pearson(fit)
		}
		if apart && !math.IsNaN(result.Goodness.ChiSquare) {
			result.Pooled = result.Pooled.plus(result.Goodness)
		}
		if visit != nil || span.To == d.Len() {
			if err := e.complete(ctx, fit, result.Goodness); err != nil {
				return Result{}, err
			}
		}
		if visit != nil {
			visit(fit)
		}
	}
	result.Goodness.LogLikelihood = d.logLikelihood(ctx, fit.Span, fit.Theta)
	return result, ctx.Err()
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
	if s.offset++; s.offset < len(s.ends) {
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

// Alternative fits the last span of a result with other options, and leaves the
// gaps filled as they were.
func (d *Data) Alternative(ctx context.Context, options Options, result *Result) (Fit, error) {
	if err := ctx.Err(); err != nil {
		return Fit{}, err
	}
	e, last := d.estimator(options), &result.Last
	fit := e.point(ctx, last.Span, last.Totals)
	err := e.complete(ctx, &fit, result.Goodness)
	if d.touchesGap(last.Span) {
		d.refill(ctx, d.owned(last.Span), last.fill)
	}
	return fit, err
}
