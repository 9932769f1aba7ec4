package mbt

import (
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// The defaults that the tags of the request give.
const (
	defaultFolds     = 5
	defaultStarts    = 25
	defaultResamples = 200
)

// estimator holds one request's checked options.
type estimator struct {
	request     *request
	classLength float64
	// given is the tree of the request's parameters, and vectors its life vectors. Either may be nil.
	given   *model.Tree
	vectors *mbtfit.Data
}

func newEstimator(r *request) (family.LegacyEstimator, error) {
	e := &estimator{request: r, classLength: classLengthOr1(r.ClassLength)}
	r.Phases, r.Ages, r.Times = distinct(r.Phases), distinct(r.Ages), distinct(r.Times)
	if r.Parameters != nil {
		var err error
		if e.given, err = readTree(r.Parameters); err != nil {
			return nil, err
		}
	}
	if r.MSIL != nil && r.MSIL.Coverage != nil && (r.MSIL.Classes != nil || r.MSIL.Offspring != nil) {
		return nil, problem.Option("/msil", "Give either coverage, or classes and offspring, but not both.")
	}
	if len(r.LifeVectors) > 0 {
		sample, err := readVectors(r.LifeVectors)
		if err != nil {
			return nil, err
		}
		e.vectors = mbtfit.FromLives(sample, e.classLength)
	}
	return e, family.CheckTables(&r.EstimateRequest, e.lacks)
}

// lacks returns what a table needs and the request does not have, or nothing.
func (e *estimator) lacks(name string) string {
	if name == selectionTable.Name && e.given != nil {
		return family.LegacyNeedsFit
	}
	return ""
}

func classLengthOr1(length *float64) float64 {
	if length == nil {
		return 1
	}
	return *length
}

func distinct[T int | float64](values []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// options returns what to fit to lives, or else to a table of so many classes.
func (e *estimator) options(lives bool, classes int) mbtfit.Options {
	r := e.request
	options := mbtfit.Options{Phases: r.Phases, Folds: r.Folds, Starts: r.Starts}
	switch {
	case r.Method == "rates" || !lives:
		options.Method = mbtfit.Regression
	case r.Criterion == "cv":
		options.Criterion = mbtfit.CrossValidation
	case r.Criterion == "msil":
		options.Criterion = mbtfit.MSIL
	}
	if len(r.Phases) == 0 && lives {
		options.Phases = []int{1, 2, 3, 4, 5, 6, 7, 8}
	} else if len(r.Phases) == 0 {
		options.Phases = []int{max(1, min(classes, maxPhases))}
	}
	return options
}

// interval returns the kind of interval that a fit to lives, or to rates alone, will have.
func (e *estimator) interval(lives bool) api.Interval {
	switch {
	case e.given != nil || !lives:
		return api.IntervalNone
	case e.request.Interval == "":
		return api.IntervalDelta
	default:
		return api.Interval(e.request.Interval)
	}
}

func (e *estimator) wants(described family.Table) bool {
	return family.Wants(&e.request.EstimateRequest, described)
}

// Estimate implements family.LegacyEstimator.
func (e *estimator) Estimate(ctx context.Context, frame *table.Frame, seed int64) (*family.Report, error) {
	a := &analysis{estimator: e, report: family.NewReport(&e.request.EstimateRequest, api.MethodGiven)}
	if err := a.run(ctx, frame, seed); err != nil {
		return nil, err
	}
	return a.report, ctx.Err()
}
