// Package estimate runs an estimate request for any family, whole or by group.
package estimate

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/jobs/inspect"
	"progeny/internal/options"
	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// Source reads a request's table. It is nil when the request has none.
type Source func(context.Context, api.ReadOptions) (*table.Table, error)

// Job is a request that has been read and checked, and is ready to run.
type Job struct {
	name    string
	request family.Request
	data    *table.Frame
	// parts has one entry for each group, or else one for the whole table.
	parts []part
	cost  family.Cost
}

type part struct {
	table.Group
	prepared family.Prepared
	// refusal is why the group cannot be fitted.
	refusal error
}

// resultCells stands for the terms and warnings that every result holds.
const resultCells = 150

// Prepare checks the options, reads and checks the table, and estimates the cost.
// If it refuses a table that one of the alternatives would take, it says so.
func Prepare(ctx context.Context, model family.Family, body options.Value, source Source, alternatives ...family.Family) (*Job, error) {
	estimator, request, err := model.Estimator(body)
	if err != nil {
		return nil, err
	}
	job := &Job{name: model.Describe().Name, request: request}
	if source == nil {
		return job, job.prepareWithoutData(ctx, estimator)
	}
	rows, err := source(ctx, request.ReadOptions)
	if err != nil {
		return nil, err
	}
	rows.Select(request.Selection)
	if err := job.prepareTable(ctx, estimator, rows, family.LayoutsOf(model, estimator)); err != nil {
		return nil, inspect.Suggest(ctx, err, job.name, alternatives, rows, request.By)
	}
	return job, nil
}

func (j *Job) prepareWithoutData(ctx context.Context, estimator family.Estimator) error {
	for _, option := range []string{"by", "columns", "where", "ignore"} {
		if j.request.Given(option) {
			return problem.Option("/"+option, "This option names columns, and there are no data. Send data, or remove %s.", option)
		}
	}
	return j.prepare(ctx, estimator, []table.Group{{}})
}

func (j *Job) prepareTable(ctx context.Context, estimator family.Estimator, rows *table.Table, layouts []table.Layout) (err error) {
	j.data, err = rows.Match(layouts, j.request.Columns, j.request.By)
	if err != nil {
		return err
	}
	groups, err := j.data.Groups()
	if err != nil {
		return err
	}
	// Each group costs something however few its rows, so a small body with many can be long work.
	const groupSeconds = 1e-5
	if err := family.Admit(ctx, family.Cost{Seconds: groupSeconds * float64(len(groups))}); err != nil {
		return err
	}
	return j.prepare(ctx, estimator, groups)
}

func (j *Job) prepare(ctx context.Context, estimator family.Estimator, groups []table.Group) error {
	j.parts = make([]part, len(groups))
	err := pool.Each(ctx, len(groups), func(i int) error {
		prepared, err := estimator.Prepare(ctx, groups[i].Frame)
		j.parts[i] = part{groups[i], prepared, err}
		if j.Grouped() {
			return unlessRefusal(err)
		}
		return err
	})
	// What was read of a table when time ran out says nothing about the table.
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return family.ExplainOverflow(err)
	}
	for _, part := range j.parts {
		j.cost = j.cost.Plus(j.costOf(part))
	}
	return family.CheckCells(j.cost.Cells, "Name only the tables that you need in tables, leave out plots, or send fewer rows or groups.")
}

func (j *Job) costOf(p part) family.Cost {
	cost := family.Cost{Cells: resultCells}
	switch {
	case p.refusal != nil:
		return cost
	case j.request.Plots:
		cost = cost.Plus(family.FiguresCost)
	}
	return cost.Plus(p.prepared.Cost)
}

// problemOf returns err as a group's problem, or nil if it is no fault of the group.
func problemOf(err error) *api.Problem {
	if refusal, ok := errors.AsType[*problem.Error](family.ExplainOverflow(err)); ok {
		return refusal.Problem()
	}
	return nil
}

// unlessRefusal passes on what must stop every group, and not what stops only one.
func unlessRefusal(err error) error {
	if _, refused := errors.AsType[*problem.Error](family.ExplainOverflow(err)); refused {
		return nil
	}
	return err
}

// Cost returns the estimated cost of running the job.
func (j *Job) Cost() family.Cost { return j.cost }

// Grouped reports whether the request has by, and so needs RunGroups.
func (j *Job) Grouped() bool { return len(j.request.By) > 0 }

// Run fits the whole table.
func (j *Job) Run(ctx context.Context) (*api.Result, error) {
	result, err := j.fit(ctx, j.parts[0])
	if err == nil && j.data != nil {
		result.Meta.Input = j.data.Input()
		result.Meta.Input.Reading = cmp.Or(j.parts[0].prepared.Reading, result.Meta.Input.Reading)
	}
	return result, err
}

// RunGroups fits each group as a request of its own would, with the same seed.
// A group's problem lacks the fields that belong to HTTP.
func (j *Job) RunGroups(ctx context.Context) (*api.GroupedResult, error) {
	answer := &api.GroupedResult{Family: j.name, Groups: make([]api.Group, len(j.parts)), Meta: j.meta()}
	answer.Meta.Input = j.data.Input()
	stage, quiet := progress.Begin(ctx, "groups", len(j.parts)), progress.Mute(ctx)
	err := pool.Each(ctx, len(j.parts), func(i int) error {
		defer stage.Add(1)
		result, err := j.fit(quiet, j.parts[i])
		answer.Groups[i] = api.Group{Group: j.parts[i].Key, Result: result, Error: problemOf(err)}
		return unlessRefusal(err)
	})
	return answer, err
}

func (j *Job) fit(ctx context.Context, p part) (*api.Result, error) {
	if p.refusal != nil {
		return nil, p.refusal
	}
	report, err := p.prepared.Report(ctx, *j.request.Seed, j.data.Warnings())
	if err != nil {
		return nil, err
	}
	// A copy, so that the figures' data are not kept with it.
	result := report.Result
	result.Family, result.Meta = j.name, j.meta()
	result.Estimates = withSameKeys(result.Estimates)
	result.Plots, err = family.DrawFigures(ctx, report.Figures)
	return &result, err
}

func (j *Job) meta() api.Meta { return family.NewMeta(*j.request.Seed, j.request.Level) }

// withSameKeys gives every row the optional fields that any has, as a data frame needs.
func withSameKeys(estimates []api.Estimate) []api.Estimate {
	mc := slices.ContainsFunc(estimates, func(e api.Estimate) bool { return e.MCError != nil })
	robust := slices.ContainsFunc(estimates, func(e api.Estimate) bool { return e.RobustStdError != nil })
	even := make([]api.Estimate, len(estimates))
	for i, estimate := range estimates {
		if mc && estimate.MCError == nil {
			estimate.MCError = new(api.Undefined())
		}
		if robust && estimate.RobustStdError == nil {
			estimate.RobustStdError = new(api.Undefined())
		}
		even[i] = estimate
	}
	return even
}

// SplitData takes the data field out of a JSON request.
func SplitData(request options.Value) (options.Value, Source) {
	data, rest := request.Take("data")
	if data.Absent() {
		return rest, nil
	}
	return rest, func(ctx context.Context, reading api.ReadOptions) (*table.Table, error) {
		return table.ReadJSON(ctx, data.Bytes(), reading)
	}
}
