// Package family is the contract between a model family and the service.
// Handlers, studies, the dashboard and the clients know a family only by it.
//
// A family checks a request's options once, into an Estimator. The Estimator
// reads and checks each table once, into a Prepared, which knows its cost.
// Running that fits the model, and makes a Report of the fit.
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
	Estimator(request options.Value) (Estimator, Request, error)
	// Simulator checks a model and a design.
	Simulator(ctx context.Context, parameters, design options.Value) (Simulator, error)
	// Study checks a model, a design and the options of each refit.
	Study(ctx context.Context, parameters, design, estimate options.Value, level float64) (*Study, error)
}

// Estimator prepares any number of tables with one request's options. It is safe for concurrent use.
type Estimator interface {
	// Prepare reads and checks the data, which are nil when the request has none.
	// It is called for every group before any is admitted, so its time and memory
	// must be bounded by the rows of data: whatever a gap, a count or an option
	// can make larger is counted here, and built in Run.
	Prepare(ctx context.Context, data *table.Frame) (Prepared, error)
}

// LayoutChooser is an Estimator whose options change the columns that it reads.
type LayoutChooser interface {
	// Layouts stand in for those of the Description.
	Layouts() []table.Layout
}

// LayoutsOf returns the layouts to which an estimator's tables are matched.
func LayoutsOf(model Family, estimator Estimator) []table.Layout {
	if chooser, ok := estimator.(LayoutChooser); ok {
		return chooser.Layouts()
	}
	return model.Describe().Layouts
}

// Prepared is one table, read and checked.
type Prepared struct {
	Cost Cost
	// Reading says in one sentence what the table was taken to be. If it is empty, the frame's own stands.
	Reading string
	// Run fits the data, or evaluates the request's parameters. All its draws come
	// from seed. Once ctx is done it may return anything, which is then discarded.
	Run func(ctx context.Context, seed int64) (*Report, error)
}

// Report runs p, and adds the warnings of reading to its report.
func (p Prepared) Report(ctx context.Context, seed int64, reading []api.Warning) (*Report, error) {
	report, err := p.Run(ctx, seed)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, ExplainOverflow(err)
	}
	report.conclude(reading)
	return report, nil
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
