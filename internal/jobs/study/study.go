// Package study simulates and refits a design many times, for any family, to
// measure the bias, spread and coverage of its estimates.
package study

import (
	"cmp"
	"context"
	"errors"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/numeric/random"
	"progeny/internal/options"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// MaxReplicates is the most replicates in one request.
const MaxReplicates = 100_000

// Job is a request that has been checked, and is ready to run.
type Job struct {
	replicates family.Replicates
	study      *family.Study
	layouts    []table.Layout
	blank      func() family.Readings
	keep       bool
	each, cost family.Cost
}

// outcome is what one replicate came to.
type outcome struct {
	number   int64
	findings []family.Finding
	warnings []api.Warning
	// failure says why there was no fit.
	failure string
}

// Prepare checks a request and estimates its cost.
func Prepare(ctx context.Context, families []family.Family, body options.Value) (*Job, error) {
	var request api.StudyRequest
	if err := body.Decode("", &request); err != nil {
		return nil, err
	}
	replicates, err := family.NewReplicates(families, request.Simulation, MaxReplicates)
	if err != nil {
		return nil, err
	}
	study, err := replicates.Model.Study(ctx,
		family.Undecoded(request.Parameters), family.Undecoded(request.Design), family.Undecoded(request.Estimate), request.Level)
	if err != nil {
		return nil, family.ExplainOverflow(err)
	}
	replicates.Level = study.Level
	job := &Job{
		replicates: replicates, study: study, layouts: family.LayoutsOf(replicates.Model, study.Estimator),
		blank: family.NewReadings(study.Targets), keep: request.KeepReplicates,
	}
	job.each, err = job.pilot(ctx)
	if err != nil {
		return nil, family.ExplainOverflow(err)
	}
	return job, job.estimateCost()
}

// pilot finds what one replicate costs, by drawing and preparing the first few.
func (j *Job) pilot(ctx context.Context) (family.Cost, error) {
	const (
		mostPilots = 4
		rowSeconds = 3e-7
		// unseenSeconds stands for a refit when no pilot can be fitted, since a later replicate may be.
		unseenSeconds = 1e-3
	)
	drawing := j.study.Simulator.Cost()
	rows := drawing.Cells / float64(len(j.study.Simulator.Columns()))
	if !(rows <= table.MaxRows) {
		return family.Cost{}, problem.TooMuchWork("/design", "One replicate would have about %s rows, and a fit takes at most %d. Use a smaller design.",
			family.Round(rows), table.MaxRows)
	}
	drawing.Seconds += rows * rowSeconds
	// Drawing alone may already be more than the server takes.
	if err := family.Admit(ctx, family.Cost{Seconds: drawing.Seconds * float64(j.replicates.Replicates),
		Cells: drawing.Cells}); err != nil {
		return family.Cost{}, err
	}
	refit, fitted := family.Cost{}, 0.0
	for i := range min(j.replicates.Replicates, mostPilots) {
		_, rows, err := j.draw(ctx, j.replicates.FirstReplicate+i)
		if err != nil {
			return family.Cost{}, err
		}
		prepared, err := j.prepare(ctx, rows)
		switch {
		case err == nil:
			refit, fitted = refit.Plus(prepared.Cost), fitted+1
		case failureOf(err) == "":
			return family.Cost{}, err
		}
	}
	if fitted == 0 {
		refit, fitted = family.Cost{Seconds: unseenSeconds}, 1
	}
	return drawing.Plus(refit.Times(1 / fitted)), ctx.Err()
}

func (j *Job) estimateCost() error {
	n, targets := float64(j.replicates.Replicates), float64(len(j.study.Targets))
	cells := targets * float64(len(Summary.Columns))
	if j.keep {
		cells += n * targets * float64(len(Replicates.Columns))
	}
	// A few replicates' rows are in memory at once.
	j.cost = family.Cost{Seconds: j.each.Seconds * n, Cells: cells + 2*j.each.Cells}
	if j.replicates.Plots {
		j.cost = j.cost.Plus(family.FiguresCost)
	}
	return family.CheckCells(cells, "Leave out keep_replicates, or split the study with first_replicate.")
}

// Family returns the name of the family to be studied.
func (j *Job) Family() string { return j.replicates.Family }

// Cost returns the estimated cost of running the job.
func (j *Job) Cost() family.Cost { return j.cost }

// Run simulates, refits and summarises.
func (j *Job) Run(ctx context.Context) (*api.StudyResult, error) {
	findings := newFindings(j.study.Targets, j.keep, j.replicates.Plots)
	err := family.InBatches(ctx, j.replicates, j.each,
		func(ctx context.Context, first int64, count int) ([]outcome, error) {
			outcomes := make([]outcome, count)
			for i := range outcomes {
				var err error
				outcomes[i], err = j.replicate(ctx, first+int64(i))
				if err != nil {
					return nil, err
				}
			}
			return outcomes, nil
		},
		func(outcomes []outcome) error {
			for _, one := range outcomes {
				findings.add(one)
			}
			return nil
		})
	if err != nil {
		return nil, err
	}
	level := j.replicates.Level
	result := &api.StudyResult{
		Family: j.Family(), Summary: findings.sentence(level), Tables: findings.tables(),
		Warnings: findings.warnings(level), Meta: j.replicates.Meta(),
	}
	if j.replicates.Plots {
		result.Plots, err = family.DrawFigures(ctx, findings.figures(level))
	}
	return result, err
}

// draw returns the rows that /v1/simulate gives for this number, and the stream that drew them.
func (j *Job) draw(ctx context.Context, number int64) (*random.Stream, *api.Table, error) {
	stream, rows := new(random.Stream), api.NewTable(j.study.Simulator.Columns()...)
	j.replicates.Start(stream, number)
	err := j.study.Simulator.Draw(ctx, stream, rows)
	return stream, rows, cmp.Or(ctx.Err(), err)
}

func (j *Job) prepare(ctx context.Context, rows *api.Table) (family.Prepared, error) {
	data, err := table.FromResult(ctx, rows).Match(j.layouts, nil, nil)
	if err != nil {
		return family.Prepared{}, err
	}
	return j.study.Estimator.Prepare(ctx, data)
}

func (j *Job) replicate(ctx context.Context, number int64) (outcome, error) {
	stream, rows, err := j.draw(ctx, number)
	if err != nil {
		return outcome{}, err
	}
	one, err := j.refit(ctx, number, stream, rows)
	if failure := failureOf(err); failure != "" {
		return outcome{number: number, findings: j.blank().Findings, failure: failure}, nil
	}
	return one, err
}

// failureOf returns why a replicate cannot be fitted, or nothing if err is no fault of the replicate.
func failureOf(err error) string {
	if refusal, ok := errors.AsType[*problem.Error](family.ExplainOverflow(err)); ok {
		return refusal.Detail
	}
	return ""
}

func (j *Job) refit(ctx context.Context, number int64, stream *random.Stream, rows *api.Table) (outcome, error) {
	prepared, err := j.prepare(ctx, rows)
	if err != nil {
		return outcome{}, err
	}
	// The refit's draws have a stream of their own, below the replicate's.
	fit, err := prepared.Report(ctx, random.New(*j.replicates.Seed, number, 1).Seed(), nil)
	if err != nil {
		return outcome{}, err
	}
	readings := j.blank()
	readings.Rows = rows
	one := outcome{number: number, findings: readings.Findings, warnings: fit.Warnings}
	for _, target := range j.study.Targets {
		switch target.Kind {
		case family.Term:
			readings.Term(target.Name).Estimate = fit.Estimate(target.Name)
		case family.Choice:
			readings.Term(target.Name).Value = chosen(fit, target.Name)
		}
	}
	if j.study.Read == nil {
		return one, nil
	}
	return one, j.study.Read(ctx, stream, fit, readings)
}

// chosen returns a field of fit that is a number, or else NaN.
func chosen(fit *family.Report, name string) float64 {
	switch value, _ := fit.Fit.Extra.Lookup(name); value := value.(type) {
	case int:
		return float64(value)
	case float64:
		return value
	}
	return math.NaN()
}
