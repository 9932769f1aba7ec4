// Package estimate runs an estimate request for any family, whole or by group.
package estimate

import (
	"context"
	"errors"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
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
	name      string
	estimator family.Estimator
	request   *api.EstimateRequest
	data      *table.Frame
	groups    []table.Group
	cost      family.Cost
}

// resultCells stands for the terms and warnings that every result holds.
const resultCells = 150

// Prepare checks the options, reads the table and estimates the cost.
func Prepare(ctx context.Context, model family.Family, request options.Value, source Source) (*Job, error) {
	description := model.Describe()
	estimator, common, err := model.Estimator(request)
	if err != nil {
		return nil, err
	}
	job := &Job{name: description.Name, estimator: estimator, request: common}
	if err := job.read(ctx, description.Layouts, source); err != nil {
		return nil, err
	}
	if !job.Grouped() {
		job.cost = job.costOf(job.data)
	}
	for _, group := range job.groups {
		job.cost = job.cost.Plus(job.costOf(group.Frame))
	}
	return job, family.CheckCells(job.cost.Cells, "Name only the tables that you need in tables, leave out plots, or send fewer rows or groups.")
}

func (j *Job) read(ctx context.Context, layouts []table.Layout, source Source) error {
	if source == nil {
		switch {
		case j.Grouped():
			return problem.Option("/by", "There are no data to split into groups. Send data, or remove by.")
		case len(j.request.Columns) > 0:
			return problem.Option("/columns", "There are no data with columns to name. Send data, or remove columns.")
		}
		return nil
	}
	rows, err := source(ctx, j.request.ReadOptions)
	if err != nil {
		return err
	}
	if j.data, err = rows.Match(layouts, j.request.Columns, j.request.By); err != nil {
		return err
	}
	if j.Grouped() {
		j.groups, err = j.data.Groups()
	}
	return err
}

func (j *Job) costOf(data *table.Frame) family.Cost {
	cost := family.CostOf(j.estimator, data).Plus(family.Cost{Cells: resultCells})
	if j.request.Plots {
		cost = cost.Plus(family.FiguresCost)
	}
	return cost
}

// Cost returns the estimated cost of running the job.
func (j *Job) Cost() family.Cost { return j.cost }

// Grouped reports whether the request has by, and so needs RunGroups.
func (j *Job) Grouped() bool { return len(j.request.By) > 0 }

// Run fits the whole table.
func (j *Job) Run(ctx context.Context) (*api.Result, error) {
	result, err := j.fit(ctx, j.data)
	if err == nil && j.data != nil {
		result.Meta.Input = j.data.Input()
	}
	return result, err
}

// RunGroups fits each group as a request of its own would, with the same seed.
// A group's problem lacks the fields that belong to HTTP.
func (j *Job) RunGroups(ctx context.Context) (*api.GroupedResult, error) {
	answer := &api.GroupedResult{Family: j.name, Groups: make([]api.Group, len(j.groups)), Meta: j.meta()}
	answer.Meta.Input = j.data.Input()
	stage, quiet := progress.Begin(ctx, "groups", len(j.groups)), progress.Mute(ctx)
	err := pool.Each(ctx, len(j.groups), func(i int) error {
		defer stage.Add(1)
		result, err := j.fit(quiet, j.groups[i].Frame)
		answer.Groups[i] = api.Group{Group: j.groups[i].Key, Result: result}
		if refusal, ok := errors.AsType[*problem.Error](err); ok {
			answer.Groups[i].Error = &api.Problem{Code: refusal.Code, Detail: refusal.Detail, Errors: refusal.Faults}
			return nil
		}
		return err
	})
	return answer, err
}

func (j *Job) fit(ctx context.Context, data *table.Frame) (*api.Result, error) {
	report, err := j.estimator.Estimate(ctx, data, *j.request.Seed)
	if err != nil {
		return nil, family.ExplainOverflow(err)
	}
	// A copy, so that the figures' data are not kept with it.
	result := report.Result
	result.Family, result.Meta = j.name, j.meta()
	result.Warnings = []api.Warning{}
	if data != nil {
		result.Warnings = append(result.Warnings, j.data.Warnings()...)
	}
	result.Warnings = append(result.Warnings, report.Warnings...)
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
