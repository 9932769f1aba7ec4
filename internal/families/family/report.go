package family

import (
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/problem"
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
	return request.Plots || Asks(request, described)
}

// Asks is Wants for a table that no figure needs.
func Asks(request *api.EstimateRequest, described Table) bool {
	return request.Tables == nil || slices.Contains(request.Tables, described.Name)
}

// Add appends terms.
func (r *Report) Add(estimates ...api.Estimate) { r.Estimates = append(r.Estimates, estimates...) }

// SetTable puts a table in the result, if the request asks for it.
func (r *Report) SetTable(described Table, rows *api.Table) {
	if Asks(r.request, described) {
		r.Tables[described.Name] = rows
	}
}

// SetLikelihood records the fit of a model with so many free parameters to n observations.
func (r *Report) SetLikelihood(n int, logLikelihood float64, free int) {
	r.Fit.N = n
	r.Fit.LogLikelihood = api.Number(logLikelihood)
	r.Fit.AIC = api.Number(2*float64(free) - 2*logLikelihood)
}

// CheckTables refuses the first table that the request names and that cannot be
// made. lacks returns what a table needs and does not have, or nothing.
func CheckTables(request *api.EstimateRequest, lacks func(name string) string) error {
	for i, name := range request.Tables {
		if need := lacks(name); need != "" {
			return problem.Option(fmt.Sprintf("/tables/%d", i), "The table %s needs %s.", name, need)
		}
	}
	return nil
}

// NeedsData refuses this table, if it is named by a request that has no data.
func NeedsData(request *api.EstimateRequest, described Table) error {
	return CheckTables(request, func(name string) string {
		if name == described.Name {
			return "data to compare with the model. Send data, or leave the table out"
		}
		return ""
	})
}

// NeedsFit is what a table of estimates lacks beside parameters.
const NeedsFit = "a fit, and with parameters nothing is fitted. Remove one or the other"
