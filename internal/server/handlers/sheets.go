package handlers

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/jobs/simulate"
	"progeny/internal/jobs/study"
	"progeny/internal/problem"
)

// The parts of an answer that CSV offers beside its tables.
const (
	estimatesTable = "estimates"
	fitTable       = "fit"
	warningsTable  = "warnings"
	dataTable      = "data"
)

// answer is a computed result, which is sent whole as JSON, or one table of it as CSV.
type answer interface {
	// sheet returns the named table, or the main one for an empty name.
	sheet(name string) (*sheet, error)
	// value returns the result as its type in package api.
	value() any
}

type (
	resultAnswer   struct{ *api.Result }
	groupedAnswer  struct{ *api.GroupedResult }
	simulateAnswer struct{ *api.SimulateResult }
	studyAnswer    struct{ *api.StudyResult }
	inspectAnswer  struct{ *api.Inspection }
)

func (a resultAnswer) value() any   { return a.Result }
func (a groupedAnswer) value() any  { return a.GroupedResult }
func (a simulateAnswer) value() any { return a.SimulateResult }
func (a studyAnswer) value() any    { return a.StudyResult }
func (a inspectAnswer) value() any  { return a.Inspection }

// sheet is one table of an answer, in blocks that may differ in their columns.
type sheet struct {
	blocks   []block
	warnings []api.Warning
	// input is nil unless a table was read.
	input *api.Input
}

// block is one group's rows, or the reason why it has none.
type block struct {
	group   api.Fields
	rows    *api.Table
	failure string
}

func (a resultAnswer) sheet(name string) (*sheet, error) {
	content, err := singleSheet(a.part(name), name, a.Tables, a.Warnings)
	if err == nil {
		content.input = a.Meta.Input
	}
	return content, err
}

func (a groupedAnswer) sheet(name string) (*sheet, error) {
	joined := &sheet{input: a.Meta.Input}
	for _, group := range a.Groups {
		part := block{group: group.Group}
		if group.Error != nil {
			part.failure = group.Error.Detail
			joined.warnings = append(joined.warnings, api.Warning{Code: "group_failed", Severity: api.Caution})
		} else {
			joined.warnings = append(joined.warnings, group.Result.Warnings...)
			part.rows = resultAnswer{group.Result}.part(name)
			if part.rows == nil {
				part.failure = "This group's result has no such table. Its warnings say why."
			}
		}
		joined.blocks = append(joined.blocks, part)
	}
	return joined, nil
}

func (a simulateAnswer) sheet(name string) (*sheet, error) {
	if a.Data != nil && cmp.Or(name, dataTable) == dataTable {
		return singleSheet(a.Data, name, nil, a.Warnings)
	}
	return singleSheet(a.Tables[cmp.Or(name, simulate.Summary.Name)], name, a.Tables, a.Warnings)
}

func (a studyAnswer) sheet(name string) (*sheet, error) {
	return singleSheet(a.Tables[cmp.Or(name, study.Summary.Name)], name, a.Tables, a.Warnings)
}

func (inspectAnswer) sheet(string) (*sheet, error) {
	return nil, problem.New(api.CodeInvalid, "An inspection is not one table, so it has no CSV form. Send Accept: application/json.")
}

func singleSheet(rows *api.Table, name string, tables map[string]*api.Table, warnings []api.Warning) (*sheet, error) {
	if rows == nil {
		present := cmp.Or(strings.Join(slices.Sorted(maps.Keys(tables)), ", "), "none")
		return nil, problem.Option("/table",
			"This request does not give the table %s; its tables are: %s. Add the option that makes it, or name another.",
			problem.Quote(name), present)
	}
	return &sheet{blocks: []block{{rows: rows}}, warnings: warnings}, nil
}

func (a resultAnswer) part(name string) *api.Table {
	switch name {
	case "", estimatesTable:
		return EstimateRows(a.Estimates)
	case fitTable:
		return fitRow(a.Fit)
	case warningsTable:
		rows := api.NewTable("code", "message", "severity")
		for _, warning := range a.Warnings {
			rows.Append(warning.Code, warning.Message, string(warning.Severity))
		}
		return rows
	default:
		return a.Tables[name]
	}
}

// EstimateRows returns estimates as a table.
func EstimateRows(estimates []api.Estimate) *api.Table {
	names := []string{"term", "estimate", "std_error", "lower", "upper", "interval"}
	// Every row has the optional fields that the first has.
	if len(estimates) > 0 && estimates[0].MCError != nil {
		names = append(names, "mc_error")
	}
	if len(estimates) > 0 && estimates[0].RobustStdError != nil {
		names = append(names, "robust_std_error")
	}
	rows := api.NewTable(names...)
	for _, e := range estimates {
		cells := []any{e.Term, e.Estimate, e.StdError, e.Lower, e.Upper, string(e.Interval)}
		for _, optional := range []*api.Number{e.MCError, e.RobustStdError} {
			if optional != nil {
				cells = append(cells, *optional)
			}
		}
		rows.Append(cells...)
	}
	return rows
}

// fitRow holds the fields of fit that are single values.
func fitRow(fit api.Fit) *api.Table {
	names, cells := []string{"n", "log_likelihood", "aic", "converged"}, []any{fit.N, fit.LogLikelihood, fit.AIC, fit.Converged}
	for _, field := range fit.Extra {
		switch field.Value.(type) {
		case nil, float64, api.Number, int, int64, string, bool:
			names, cells = append(names, field.Name), append(cells, field.Value)
		}
	}
	row := api.NewTable(names...)
	row.Append(cells...)
	return row
}
