package family

import (
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/charts"
)

// Report is a family's part of a result. The service adds the rest: the
// family's name, meta, the warnings of reading, and the figures as SVG.
type Report struct {
	api.Result
	// Figures is filled only when the request asks for plots.
	Figures []charts.Figure
	request *api.EstimateRequest
}

// NewReport starts the answer to a request, with nothing yet known.
func NewReport(request *api.EstimateRequest, method string) *Report {
	return &Report{request: request, Result: api.Result{
		Method: method,
		Fit:    api.Fit{LogLikelihood: api.Undefined(), AIC: api.Undefined(), Converged: true},
		Tables: map[string]*api.Table{},
	}}
}

// Wants reports whether a table must be computed: because the request asks for
// it, or for the figures, which are drawn from the same numbers.
func Wants(request *api.EstimateRequest, described Table) bool {
	return request.Plots || asksFor(request, described.Name)
}

func asksFor(request *api.EstimateRequest, name string) bool {
	return request.Tables == nil || slices.Contains(request.Tables, name)
}

// Add appends terms.
func (r *Report) Add(estimates ...api.Estimate) { r.Estimates = append(r.Estimates, estimates...) }

// SetTable puts a table in the result, if the request asks for it.
func (r *Report) SetTable(described Table, rows *api.Table) {
	if asksFor(r.request, described.Name) {
		r.Tables[described.Name] = rows
	}
}

// SetLikelihood records the fit of a model with so many free parameters to n observations.
func (r *Report) SetLikelihood(n int, logLikelihood float64, free int) {
	r.Fit.N = n
	r.Fit.LogLikelihood = api.Number(logLikelihood)
	r.Fit.AIC = api.Number(2*float64(free) - 2*logLikelihood)
}

// Warn adds a warning: a sentence on what is wrong, and one on what would help.
func (r *Report) Warn(code, format string, args ...any) {
	r.Warnings = append(r.Warnings, api.Warning{Code: code, Message: fmt.Sprintf(format, args...)})
}

// WeakTerms returns those of the named terms whose standard error is above half
// their estimate, which is the rule for the warning weakly_identified.
func (r *Report) WeakTerms(names ...string) []string {
	var weak []string
	for _, name := range names {
		if term, ok := r.Term(name); ok && term.Estimate.Defined() && term.StdError > max(term.Estimate, -term.Estimate)/2 {
			weak = append(weak, name)
		}
	}
	return weak
}
