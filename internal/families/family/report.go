package family

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/estimators/inference"
)

// Report is a family's part of a result. The service adds the rest: the
// family's name, meta, the warnings of reading, the summary's caveats, and the figures as SVG.
type Report struct {
	api.Result
	// Finding is the Summary without its verdict: the main numbers, and no word such as "growing"
	// or "safe". It stands in for the Summary after a serious warning. Neither needs a caveat of its own.
	Finding string
	// Figures is filled only when the request asks for plots.
	Figures []charts.Figure
	request Request
	// unasked holds the tables that were made only for the figures.
	unasked map[string]*api.Table
}

// NewReport starts the answer to the request, with nothing yet known.
func (r Request) NewReport(method string) *Report {
	return &Report{request: r, unasked: map[string]*api.Table{}, Result: api.Result{
		Method: method,
		Fit:    api.Fit{LogLikelihood: api.Undefined(), AIC: api.Undefined(), Converged: true},
		Tables: map[string]*api.Table{},
	}}
}

// AddTerm appends a term.
func (r *Report) AddTerm(name string, estimate inference.Estimate) {
	term := api.NewEstimate(name, estimate.Value).WithError(estimate.StdError).
		WithInterval(api.Interval(estimate.Interval), estimate.Lower, estimate.Upper)
	if !math.IsNaN(estimate.MCError) {
		term = term.WithMCError(estimate.MCError)
	}
	if api.Number(estimate.RobustStdError).Defined() {
		term = term.WithRobustError(estimate.RobustStdError)
	}
	r.Estimates = append(r.Estimates, term)
}

// Estimate returns a term that was added, or an unknown one.
func (r *Report) Estimate(name string) inference.Estimate {
	term, ok := r.Term(name)
	if !ok {
		return inference.Unknown()
	}
	estimate := inference.Point(float64(term.Estimate)).WithError(float64(term.StdError))
	return estimate.WithInterval(inference.Interval(term.Interval), float64(term.Lower), float64(term.Upper))
}

// SetLikelihood records the fit of a model with so many free parameters to n observations.
func (r *Report) SetLikelihood(n int, logLikelihood float64, free int) {
	r.Fit.N = n
	r.Fit.LogLikelihood = api.Number(logLikelihood)
	r.Fit.AIC = api.Number(2*float64(free) - 2*logLikelihood)
}

// Part says how to make one table.
type Part struct {
	Table Table
	Make  func(context.Context) (*api.Table, error)
}

// Rows is the Part of a table that has no optional columns, cannot fail, and is too short to need interrupting.
func Rows(described Table, fill func(rows *api.Table)) Part {
	return Part{described, func(context.Context) (*api.Table, error) {
		rows := described.New()
		fill(rows)
		return rows, nil
	}}
}

// Tabulate makes those of the tables that the request wants.
func (r *Report) Tabulate(ctx context.Context, parts ...Part) error {
	for _, part := range parts {
		if !r.request.Wants(part.Table) {
			continue
		}
		rows, err := part.Make(ctx)
		if err != nil {
			return err
		}
		r.SetTable(part.Table, rows)
	}
	return ctx.Err()
}

// SetTable keeps a table, and puts it in the answer if the request asks for it.
func (r *Report) SetTable(described Table, rows *api.Table) {
	if r.request.asks(described) {
		r.Tables[described.Name] = rows
	} else {
		r.unasked[described.Name] = rows
	}
}

// Table returns a table that was made, whether asked for or not, or else nil.
func (r *Report) Table(described Table) *api.Table {
	if rows, ok := r.Tables[described.Name]; ok {
		return rows
	}
	return r.unasked[described.Name]
}
