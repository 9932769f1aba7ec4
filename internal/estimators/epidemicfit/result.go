package epidemicfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/epidemicfit/smooth"
	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
)

// Plan says which spans to fit, and what to keep besides the last. Keeping more changes no estimate.
type Plan struct {
	// PhaseStarts holds the first step of each phase but the first. They rise, and lie after the history.
	PhaseStarts []int
	// Window is the width of the sliding windows, or 0. At least one must fit after the history.
	Window int
	// EachWindow, if not nil, is shown the fit of every window in turn, which is then forgotten.
	EachWindow               func(*Result, *Fit)
	KeepPhases, KeepExpected bool
}

// Result is a series with its θ, fitted or given. Its gaps are filled at that θ.
type Result struct {
	*Data
	Options
	Given bool
	// Last is the fit of the last window, or without windows of the last phase.
	Last Fit
	// Goodness covers all the phases, or the last window. Pooled differs only in
	// having the χ² of all the windows that do not overlap.
	Goodness, Pooled Goodness
	// Phases and Expected are nil unless the plan keeps them. Expected holds each
	// step's mean under its phase or the window that ends there, and NaN in the history.
	Phases   []Fit
	Expected []float64
	// Trend is the fit by the method Smooth. It is nil for the others, and if the counts say nothing.
	Trend   *smooth.Fit
	Nowcast Nowcast
	plan    Plan
	// nodes are the fits to what is uncertain beside the counts, and the doubts are their spread in each span.
	nodes                   []node
	phaseDoubt, windowDoubt doubt
}

// Estimate fits θ to a series that is longer than its history.
func Estimate(ctx context.Context, kernel *epidemic.Kernel, series Series, options Options, plan Plan) (*Result, error) {
	if options.Method == Smooth {
		return estimateTrend(ctx, kernel, series, options)
	}
	r, err := newResult(ctx, kernel, series, options, plan)
	if err != nil {
		return nil, err
	}
	r.weighDoubts(ctx)
	if plan.KeepPhases || plan.Window == 0 {
		if err := r.fitPhases(ctx); err != nil || plan.Window == 0 {
			return r, err
		}
	}
	return r, r.fitWindows(ctx)
}

func newResult(ctx context.Context, kernel *epidemic.Kernel, series Series, options Options, plan Plan) (*Result, error) {
	series.Imported = series.completeImports()
	nowcast, err := nowcastTail(ctx, kernel, series, options)
	if err != nil {
		return nil, err
	}
	r := &Result{Data: newData(ctx, kernel, series, nowcast), Options: options, Nowcast: nowcast, plan: plan}
	if plan.KeepExpected {
		r.Expected = slices.Repeat([]float64{math.NaN()}, r.Len())
	}
	return r, ctx.Err()
}

// Evaluate applies a known θ to a whole series, which may be empty.
func Evaluate(ctx context.Context, kernel *epidemic.Kernel, series Series, options Options, theta float64) (*Result, error) {
	options.Method, options.Kernels = "", nil
	r, err := newResult(ctx, kernel, series, options, Plan{KeepExpected: true})
	if err != nil {
		return nil, err
	}
	if len(r.gaps) > 0 {
		r.refill(ctx, Span{0, r.Len()}, theta)
	}
	span := Span{min(r.History, r.Len()), r.Len()}
	r.Given, r.Last = true, Fit{Span: span, Estimate: inference.Point(theta), Totals: r.totals(span)}
	r.expect(span, theta)
	r.Goodness = r.estimator(options).pearson(&r.Last)
	r.Goodness.Free, r.Goodness.LogLikelihood = 0, r.logLikelihood(ctx, span, theta)
	r.Pooled = r.Goodness
	return r, ctx.Err()
}

// expect records the means of a span, if they are kept.
func (r *Result) expect(span Span, theta float64) {
	for step := span.From; r.Expected != nil && step < span.To; step++ {
		if !r.accumulated(step) {
			r.Expected[step] = r.mean(step, theta)
		}
	}
}

// Alternative fits the last span by another method, without a bootstrap.
func (r *Result) Alternative(ctx context.Context, method Method) (Fit, error) {
	if method == r.Method || ctx.Err() != nil {
		return r.Last, ctx.Err()
	}
	e := r.clone().estimator(r.Options)
	e.Method, e.Resamples = method, 0
	fit := e.point(ctx, r.Last.Span, r.Last.Totals)
	err := e.complete(ctx, &fit, r.Goodness)
	e.widen(&fit, r.lastDoubt())
	return fit, err
}
