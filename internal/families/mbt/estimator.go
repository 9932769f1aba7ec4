package mbt

import (
	"cmp"
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// estimator holds one request's checked options.
type estimator struct {
	options     *options
	request     family.Request
	classLength float64
	// given is the tree of the request's parameters, or nil.
	given *model.Tree
}

func newEstimator(o *options, request family.Request) (_ family.Estimator, err error) {
	e := &estimator{options: o, request: request, classLength: valueOr(o.ClassLength, 1)}
	o.Phases, o.Ages, o.Times = distinct(o.Phases), distinct(o.Ages), distinct(o.Times)
	if o.Parameters != nil {
		e.given, err = readTree(o.Parameters)
	}
	if err == nil && o.MSIL != nil && o.MSIL.Coverage != nil && (o.MSIL.Classes != nil || o.MSIL.Offspring != nil) {
		err = problem.Option("/msil", "Give either coverage, or classes and offspring, but not both.")
	}
	return e, err
}

// input is what the reader of any layout returns: checked data, or none.
type input struct {
	size     mbtfit.Size
	warnings []api.Warning
	// build lays the data out, which takes buildSeconds. It waits for Run, since one row can stand for thousands of classes.
	build        func(context.Context) (*mbtfit.Data, error)
	buildSeconds float64
}

// ready returns the input of data that are no larger than the request.
func ready(data *mbtfit.Data) input {
	in := input{build: func(context.Context) (*mbtfit.Data, error) { return data, nil }}
	if data != nil {
		in.size = data.Size()
	}
	return in
}

func (e *estimator) read(ctx context.Context, frame *table.Frame) (input, error) {
	switch vectors := e.options.LifeVectors; {
	case frame != nil && len(vectors) > 0:
		return input{}, problem.Option("/life_vectors", "The lives are given both here and as data. Give them once.")
	case len(vectors) > 0:
		return readVectors(ctx, vectors, e.classLength)
	case frame == nil && e.given == nil:
		return input{}, problem.Option("/data",
			"There are no data to fit. Send life histories or a table of rates as data, or send life_vectors or parameters.")
	case frame == nil:
		return ready(nil), nil
	case frame.Layout() == ratesLayout:
		return e.readRates(frame)
	default:
		return e.readHistories(ctx, frame)
	}
}

// job is an input with what is to be done with it.
type job struct {
	*estimator
	input
	// search says what to fit. With parameters only its Method counts.
	search   mbtfit.Options
	interval inference.Interval
}

// Prepare implements family.Estimator.
func (e *estimator) Prepare(ctx context.Context, frame *table.Frame) (family.Prepared, error) {
	in, err := e.read(ctx, frame)
	if err != nil {
		return family.Prepared{}, err
	}
	j := e.plan(in)
	if err := j.checkSize(); err != nil {
		return family.Prepared{}, err
	}
	return family.Prepared{Cost: j.cost(), Run: func(ctx context.Context, seed int64) (*family.Report, error) {
		result, err := j.fit(ctx, seed)
		if err != nil {
			return nil, err
		}
		return result.report(ctx)
	}}, ctx.Err()
}

// plan settles the options whose defaults depend on the data.
func (e *estimator) plan(in input) *job {
	o, lives := e.options, in.size.Individuals > 0
	j := &job{estimator: e, input: in, interval: inference.NoInterval}
	j.search = mbtfit.Options{Phases: o.Phases, Folds: o.Folds, Starts: o.Starts}
	switch {
	case o.Method == "rates" || !lives:
		j.search.Method = mbtfit.Regression
	case o.Criterion == "cv":
		j.search.Criterion = mbtfit.CrossValidation
	case o.Criterion == "msil":
		j.search.Criterion = mbtfit.MSIL
	}
	if len(o.Phases) == 0 && lives {
		j.search.Phases = []int{1, 2, 3, 4, 5, 6, 7, 8}
	} else if len(o.Phases) == 0 {
		j.search.Phases = []int{max(1, min(in.size.Classes, maxPhases))}
	}
	if lives && e.given == nil {
		j.interval = cmp.Or(inference.Interval(o.Interval), inference.Delta)
	}
	return j
}

func valueOr[T any](option *T, otherwise T) T {
	if option == nil {
		return otherwise
	}
	return *option
}

func distinct[T int | float64](values []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// highest returns the last of some rising values, or 0.
func highest(rising []float64) float64 {
	if len(rising) == 0 {
		return 0
	}
	return rising[len(rising)-1]
}
