// Package simulate draws replicates of any family, as rows or as a summary.
package simulate

import (
	"context"
	"fmt"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/numeric/random"
	"progeny/internal/options"
)

// MaxReplicates is the most replicates in one request.
const MaxReplicates = 10_000_000

const fewerRows = `Ask for fewer replicates or a smaller design, split the job with first_replicate, or use output "summary".`

// Job is a request that has been checked, and is ready to run.
type Job struct {
	replicates family.Replicates
	simulator  family.Simulator
	summarise  bool
	cost       family.Cost
}

// Prepare checks a request and estimates its cost.
func Prepare(ctx context.Context, families []family.Family, body options.Value) (*Job, error) {
	var request api.SimulateRequest
	if err := body.Decode("", &request); err != nil {
		return nil, err
	}
	replicates, err := family.NewReplicates(families, request.Simulation, MaxReplicates)
	if err != nil {
		return nil, err
	}
	simulator, err := replicates.Model.Simulator(ctx, family.Undecoded(request.Parameters), family.Undecoded(request.Design))
	if err != nil {
		return nil, family.ExplainOverflow(err)
	}
	job := &Job{replicates: replicates, simulator: simulator, summarise: request.Output == "summary"}
	if job.summarise {
		job.cost, err = job.summaryCost()
	} else {
		job.cost = job.rowsCost().Times(float64(request.Replicates))
		err = family.CheckCells(job.cost.Cells, fewerRows)
	}
	if request.Plots {
		job.cost = job.cost.Plus(family.FiguresCost)
	}
	return job, err
}

// Family returns the name of the family to be simulated.
func (j *Job) Family() string { return j.replicates.Family }

// Cost returns the estimated cost of running the job.
func (j *Job) Cost() family.Cost { return j.cost }

// Run draws the replicates.
func (j *Job) Run(ctx context.Context) (*api.SimulateResult, error) {
	result := &api.SimulateResult{
		Family: j.Family(), Tables: map[string]*api.Table{}, Warnings: []api.Warning{}, Meta: j.replicates.Meta(),
	}
	var err error
	if j.summarise {
		err = j.runSummary(ctx, result)
	} else {
		err = j.runRows(ctx, result)
	}
	if err == nil && j.replicates.Plots {
		err = j.draw(ctx, result)
	}
	return result, err
}

// rowsCost is one replicate's cost with its replicate column.
func (j *Job) rowsCost() family.Cost {
	const secondsPerCell = 2e-8
	cost, columns := j.simulator.Cost(), float64(len(j.simulator.Columns()))
	cost.Cells *= (columns + 1) / columns
	cost.Seconds += cost.Cells * secondsPerCell
	return cost
}

func (j *Job) runRows(ctx context.Context, result *api.SimulateResult) error {
	columns := j.simulator.Columns()
	numbered := append([]string{"replicate"}, columns...)
	result.Data = api.NewTable(numbered...).Grow(int(j.cost.Cells) / len(numbered))
	err := family.InBatches(ctx, j.replicates, j.rowsCost(),
		func(ctx context.Context, first int64, count int) (*api.Table, error) {
			batch, stream := api.NewTable(numbered...), new(random.Stream)
			for number := first; number < first+int64(count); number++ {
				j.replicates.Start(stream, number)
				rows := api.NewTable(columns...)
				if err := j.simulator.Draw(ctx, stream, rows); err != nil {
					return nil, err
				}
				batch.AppendRows(rows, number)
			}
			return batch, nil
		},
		func(batch *api.Table) error {
			// Some families draw a random number of rows, so the estimate can be passed.
			if err := family.CheckCells(float64((result.Data.Len()+batch.Len())*len(numbered)), fewerRows); err != nil {
				return err
			}
			result.Data.AppendRows(batch)
			return nil
		})
	result.Summary = fmt.Sprintf("Drew %s, with %s in all.",
		family.Count(int(j.replicates.Replicates), "replicate", "replicates"), family.Count(result.Data.Len(), "row", "rows"))
	return err
}
