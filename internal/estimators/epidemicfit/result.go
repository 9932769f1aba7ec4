package epidemicfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
)

// Plan says which spans to fit, and what to keep besides the last. Keeping more changes no estimate.
type Plan struct {
	// PhaseStarts holds the first step of each phase but the first. They rise, and lie after the history.
	PhaseStarts []int
	// Window is the width of the sliding windows, or 0. At least one must fit after the history.
	Window                                int
	KeepPhases, KeepWindows, KeepExpected bool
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
	// Phases, Windows and Expected are nil unless the plan keeps them. Expected holds each
	// step's mean under its phase or the window that ends there, and NaN in the history.
	Phases, Windows []Fit
	Expected        []float64
	plan            Plan
}

func newResult(ctx context.Context, kernel *epidemic.Kernel, series Series, options Options, plan Plan) *Result {
	r := &Result{Data: newData(ctx, kernel, series), Options: options, plan: plan}
	if plan.KeepExpected {
		r.Expected = slices.Repeat([]float64{math.NaN()}, r.Len())
	}
	return r
}

// Estimate fits θ to a series that is longer than its history.
func Estimate(ctx context.Context, kernel *epidemic.Kernel, series Series, options Options, plan Plan) (*Result, error) {
	r := newResult(ctx, kernel, series, options, plan)
	if plan.KeepPhases || plan.Window == 0 {
		if err := r.fitPhases(ctx); err != nil || plan.Window == 0 {
			return r, err
		}
	}
	return r, r.fitWindows(ctx)
}

// Evaluate applies a known θ to a whole series, which may be empty.
func Evaluate(ctx context.Context, kernel *epidemic.Kernel, series Series, options Options, theta float64) (*Result, error) {
	options.Method = ""
	r := newResult(ctx, kernel, series, options, Plan{KeepExpected: true})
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
		r.Expected[step] = r.mean(step, theta)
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
	return fit, err
}
