// Package family is the contract between a model family and the service.
// Handlers, studies, the dashboard and the clients know a family only by it.
package family

import (
	"context"

	"progeny/api"
	"progeny/internal/numeric/random"
	"progeny/internal/options"
	"progeny/internal/table"
)

// Family is one model family. A Definition implements it.
type Family interface {
	Describe() *Description
	// Estimator checks the options of an estimate request, less its data.
	Estimator(request options.Value) (Estimator, *api.EstimateRequest, error)
	// Simulator checks a model and a design.
	Simulator(parameters, design options.Value) (Simulator, error)
	// Study checks a model, a design and the options of each refit.
	Study(parameters, design, estimate options.Value, level float64) (*Study, error)
}

// Estimator fits any number of tables with one request's options. It is safe
// for concurrent use. data is nil when the request has none.
type Estimator interface {
	// Cost estimates the work for a table of so many rows, before any is done.
	Cost(rows int) Cost
	// Estimate fits the data, or evaluates the request's parameters. All its
	// draws come from seed, which in a study differs from the request's.
	Estimate(ctx context.Context, data *table.Frame, seed int64) (*Report, error)
}

// Simulator draws replicates of one model and design. It is safe for
// concurrent use, and a replicate depends only on its stream.
type Simulator interface {
	// Cost estimates the work and the cells of one replicate.
	Cost() Cost
	// Columns names the columns of Draw's rows.
	Columns() []string
	// Draw appends one replicate's rows, as the estimate route reads them.
	Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error
	// Grid gives the times and the series of Path. The last series is the one that
	// the sentence and the main figure describe, such as a total.
	Grid() (times []float64, series []string)
	// Path writes one replicate's counts, by time and within it by series. It
	// draws the same replicate as Draw does from the same stream.
	Path(ctx context.Context, stream *random.Stream, counts []float64) error
}

// Cost is a rough forecast of a job. It picks the job's lane and refuses what
// cannot fit, so it should be right to within a factor of about three.
type Cost struct {
	// Seconds is the computing time on one core.
	Seconds float64
	// Cells counts the values in the output's tables.
	Cells float64
}

// Times returns the cost of n such jobs.
func (c Cost) Times(n float64) Cost { return Cost{c.Seconds * n, c.Cells * n} }

// Plus returns the cost of both jobs.
func (c Cost) Plus(other Cost) Cost { return Cost{c.Seconds + other.Seconds, c.Cells + other.Cells} }

// MaxCells is the most cells in the tables of one answer.
const MaxCells = 10_000_000
