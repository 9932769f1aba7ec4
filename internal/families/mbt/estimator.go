package mbt

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// estimator holds one request's checked options.
type estimator struct {
	options        *options
	request        family.Request
	classLength    float64
	fertilityScale float64
	// given is the tree of the request's parameters, or nil.
	given *model.Tree
}

func newEstimator(o *options, request family.Request) (_ family.Estimator, err error) {
	e := &estimator{options: o, request: request, classLength: valueOr(o.ClassLength, 1), fertilityScale: valueOr(o.FertilityScale, 1)}
	o.Phases, o.Ages, o.Times = distinct(o.Phases), distinct(o.Ages), distinct(o.Times)
	switch {
	case o.Births == pulseBirths && o.Method != "" && o.Method != lifeTableMethod:
		return nil, problem.Option("/births", "Phases give birth at any age, so they cannot follow a pulse. Use the method life-table, or remove births.")
	case o.Parameters != nil && (o.Method == lifeTableMethod || o.Births == pulseBirths):
		return nil, problem.Option("/parameters", "A life table, which births in a pulse also imply, has no parameters. Remove one or the other.")
	case o.Parameters != nil:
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
	// buildLives stands in for build when there is a row for each life. dated says that the rows have dates.
	buildLives func(context.Context) (*lifetable.Lives, error)
	dated      bool
	// tabulated is nil unless the data are a life table.
	tabulated                    *lifetable.Tabulated
	hasFertility, tableByDefault bool
	// reading, if not empty, is a clause on how the columns were read.
	reading string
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
			"There are no data to fit. Send life histories, a life table or a row for each life as data, or send life_vectors or parameters.")
	case frame == nil:
		return ready(nil), nil
	case frame.Layout() == ratesLayout:
		return e.readRates(frame)
	case frame.Layout() == historiesLayout:
		return e.readHistories(ctx, frame)
	default:
		return e.readLives(ctx, frame)
	}
}

// job is an input with what is to be done with it.
type job struct {
	*estimator
	input
	// search says what to fit. With parameters only its Method counts.
	search   mbtfit.Options
	interval inference.Interval
	// byTable says that the method is life-table.
	byTable bool
}

// Prepare implements family.Estimator.
func (e *estimator) Prepare(ctx context.Context, frame *table.Frame) (family.Prepared, error) {
	in, err := e.read(ctx, frame)
	if err != nil {
		return family.Prepared{}, err
	}
	j := e.plan(in)
	j.request, err = j.request.With(family.Facts{needsPhases: !j.byTable})
	if err := cmp.Or(err, j.checkMethod(), j.checkSize()); err != nil {
		return family.Prepared{}, err
	}
	prepared := family.Prepared{Cost: j.cost(), Run: j.answerByPhases}
	if j.byTable {
		prepared.Run = j.answerByTable
	}
	if in.reading != "" {
		prepared.Reading = strings.TrimSuffix(frame.Reading(), ".") + "; " + in.reading + "."
	}
	return prepared, ctx.Err()
}

// usesTable reports whether the method is life-table, for data whose default it may be. Asking for phases asks for a fit.
func (e *estimator) usesTable(byDefault bool) bool {
	o := e.options
	return o.Method == lifeTableMethod || o.Births == pulseBirths || (byDefault && o.Method == "" && len(o.Phases) == 0 && e.given == nil)
}

// plan settles the options whose defaults depend on the data.
func (e *estimator) plan(in input) *job {
	o, lives := e.options, in.size.Individuals > 0
	own := *e // each group settles which tables it can make
	j := &job{estimator: &own, input: in, interval: inference.NoInterval}
	j.byTable = in.buildLives != nil || e.usesTable(in.tableByDefault) || (!in.hasFertility && o.Method == "" && e.given == nil)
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
	if len(o.Phases) == 0 && j.search.Method == mbtfit.Likelihood {
		j.search.MostPhases = min(maxPhases, int(math.Sqrt(maxBroodSize/float64(max(1, in.size.MostOffspring)))))
	} else if len(o.Phases) == 0 {
		j.search.MostPhases = maxPhases
	}
	if lives && j.byTable {
		j.interval = cmp.Or(inference.Interval(o.Interval), inference.Bootstrap)
	} else if lives && e.given == nil {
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
