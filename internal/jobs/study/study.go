// Package study simulates and refits a design many times, for any family, to
// measure the bias, spread and coverage of its estimates.
package study

import (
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
	keep       bool
	each, cost family.Cost
}

// outcome is what one replicate came to.
type outcome struct {
	number   int64
	readings []family.Reading
	warnings []string
	// failure says why there was no fit.
	failure string
}

// Prepare checks a request and estimates its cost.
func Prepare(families []family.Family, body options.Value) (*Job, error) {
	var request api.StudyRequest
	if err := body.Decode("", &request); err != nil {
		return nil, err
	}
	replicates, err := family.NewReplicates(families, request.Simulation, MaxReplicates)
	if err != nil {
		return nil, err
	}
	study, err := replicates.Model.Study(
		family.Undecoded(request.Parameters), family.Undecoded(request.Design), family.Undecoded(request.Estimate), request.Level)
	if err != nil {
		return nil, family.ExplainOverflow(err)
	}
	replicates.Level = study.Level
	job := &Job{replicates: replicates, study: study, layouts: replicates.Model.Describe().Layouts, keep: request.KeepReplicates}
	return job, job.estimateCost()
}

func (j *Job) estimateCost() error {
	drawing := j.study.Simulator.Cost()
	rows := drawing.Cells / float64(len(j.study.Simulator.Columns()))
	if !(rows <= table.MaxRows) {
		return problem.TooMuchWork("/design", "One replicate would have about %s rows, and a fit takes at most %d. Use a smaller design.",
			family.Round(rows), table.MaxRows)
	}
	j.each = drawing.Plus(j.study.Estimator.Cost(int(rows))).Plus(family.Cost{Seconds: rows * j.study.ExtraRowSeconds})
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
				if outcomes[i], err = j.replicate(ctx, first+int64(i)); err != nil {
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

// replicate draws the data that /v1/simulate gives for this number, and fits them.
func (j *Job) replicate(ctx context.Context, number int64) (outcome, error) {
	if err := ctx.Err(); err != nil {
		return outcome{}, err
	}
	stream, rows := new(random.Stream), api.NewTable(j.study.Simulator.Columns()...)
	j.replicates.Start(stream, number)
	if err := j.study.Simulator.Draw(ctx, stream, rows); err != nil {
		return outcome{}, err
	}
	one := outcome{number: number, readings: j.blankReadings()}
	err := j.refit(ctx, stream, rows, &one)
	if refusal, ok := errors.AsType[*problem.Error](family.ExplainOverflow(err)); ok {
		return outcome{number: number, readings: j.blankReadings(), failure: refusal.Detail}, nil
	}
	return one, err
}

func (j *Job) refit(ctx context.Context, stream *random.Stream, rows *api.Table, one *outcome) error {
	data, err := table.FromResult(rows).Match(j.layouts, nil, nil)
	if err != nil {
		return err
	}
	// The refit's draws have a stream of their own, below the replicate's.
	fit, err := j.study.Estimator.Estimate(ctx, data, random.New(*j.replicates.Seed, one.number, 1).Seed())
	if err != nil {
		return err
	}
	for _, warning := range fit.Warnings {
		one.warnings = append(one.warnings, warning.Code)
	}
	for i, target := range j.study.Targets {
		if term, ok := fit.Term(target.Name); ok && target.Kind == family.Term {
			one.readings[i] = family.Reading{
				True: target.True, Estimate: float64(term.Estimate), StdError: float64(term.StdError),
				Lower: float64(term.Lower), Upper: float64(term.Upper),
			}
		}
	}
	if j.study.Read == nil {
		return nil
	}
	return j.study.Read(ctx, stream, fit, one.readings)
}

func (j *Job) blankReadings() []family.Reading {
	unknown := math.NaN()
	readings := make([]family.Reading, len(j.study.Targets))
	for i, target := range j.study.Targets {
		readings[i] = family.Reading{True: target.True, Estimate: unknown, StdError: unknown, Lower: unknown, Upper: unknown}
	}
	return readings
}
