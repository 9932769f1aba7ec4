package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/jobs/simulate"
	"progeny/internal/jobs/study"
	"progeny/internal/server/handlers"
)

// answer writes a result of any computing command.
func (p page) answer(result any) {
	switch r := result.(type) {
	case *api.Result:
		p.fit(r)
		p.tableNames(r.Tables)
	case *api.GroupedResult:
		p.groups(r)
	case *api.Inspection:
		p.inspection(r)
	case *api.SimulateResult:
		p.opening(r.Summary, nil, r.Warnings)
		if r.Data != nil {
			p.firstRows("data", r.Data)
		} else {
			p.firstRows(simulate.Summary.Name, r.Tables[simulate.Summary.Name])
		}
	case *api.StudyResult:
		p.opening(r.Summary, nil, r.Warnings)
		terms := r.Tables[study.Summary.Name]
		p.line("")
		p.table(terms, terms.Len(), "term", "true", "mean", "bias", "sd", "rmse", "coverage", "coverage_mc_error", "failed")
		p.tableNames(r.Tables)
	}
}

// caveats writes what a CSV table has no place for.
func (p page) caveats(result any) {
	switch r := result.(type) {
	case *api.Result:
		p.reading(r.Meta.Input)
		p.warnings("", r.Warnings)
	case *api.GroupedResult:
		p.reading(r.Meta.Input)
		for _, group := range r.Groups {
			if prefix := groupLabel(group) + ": "; group.Error != nil {
				p.refusal(prefix+"not fitted: ", group.Error)
			} else {
				p.warnings(prefix, group.Result.Warnings)
			}
		}
	case *api.SimulateResult:
		p.warnings("", r.Warnings)
	case *api.StudyResult:
		p.warnings("", r.Warnings)
	}
}

func (p page) opening(summary string, input *api.Input, warnings []api.Warning) {
	p.line("%s", summary)
	if input != nil {
		p.line("")
		p.reading(input)
	}
	if len(warnings) > 0 {
		p.line("")
		p.warnings("", warnings)
	}
}

func (p page) fit(r *api.Result) {
	p.opening(r.Summary, r.Meta.Input, r.Warnings)
	p.line("")
	p.line("Estimates (method %s, %s intervals):", r.Method, family.Level(r.Meta.Level))
	p.table(handlers.EstimateRows(r.Estimates), len(r.Estimates))
}

func (p page) groups(r *api.GroupedResult) {
	p.reading(r.Meta.Input)
	tables, failed := map[string]*api.Table{}, 0
	for _, group := range r.Groups {
		p.line("")
		p.line("== %s ==", groupLabel(group))
		if group.Error != nil {
			p.refusal("Not fitted: ", group.Error)
			failed++
			continue
		}
		p.fit(group.Result)
		maps.Copy(tables, group.Result.Tables)
	}
	p.tableNames(tables)
	if failed > 0 {
		p.line("")
		p.line("Groups not fitted: %d of %d.", failed, len(r.Groups))
	}
}

func groupLabel(group api.Group) string {
	var parts []string
	for _, field := range group.Group {
		parts = append(parts, field.Name+" = "+keyText(field.Value))
	}
	return strings.Join(parts, ", ")
}

// keyText writes a group's value, which must not be rounded.
func keyText(value any) string {
	if number, ok := value.(float64); ok {
		return string(api.Number(number).AppendJSON(nil))
	}
	return cellText(value)
}

func (p page) reading(input *api.Input) {
	if input != nil {
		p.line("Reading: %s", input.Reading)
	}
}

// warnings lists the gravest first.
func (p page) warnings(prefix string, warnings []api.Warning) {
	for _, severity := range []api.Severity{api.Serious, api.Caution, api.Note} {
		for _, warning := range warnings {
			if warning.Severity != severity {
				continue
			}
			rows := ""
			if len(warning.Rows) > 0 {
				rows = fmt.Sprintf(" Rows: %v", warning.Rows)
			}
			p.line("%s%s (%s): %s%s", prefix, severity, warning.Code, warning.Message, rows)
		}
	}
}

func (p page) firstRows(name string, rows *api.Table) {
	const most = 20
	p.line("")
	p.table(rows, most)
	if rows.Len() > most {
		p.line("These are the first %d of %d rows. --table %s prints them all.", most, rows.Len(), name)
	}
}

func (p page) tableNames(tables map[string]*api.Table) {
	if len(tables) > 0 {
		p.line("")
		p.line("Tables, for --table: %s", strings.Join(slices.Sorted(maps.Keys(tables)), ", "))
	}
}

func (p page) inspection(r *api.Inspection) {
	p.line("Rows: %d", r.Rows)
	columns := api.NewTable("column", "kind", "examples")
	for _, column := range r.Columns {
		columns.Append(column.Name, column.Kind, strings.Join(column.Examples, ", "))
	}
	p.table(columns, columns.Len())
	p.warnings("", r.Warnings)
	p.line("")
	if len(r.Candidates) == 0 {
		p.line("No family would take this table as it is. To learn what one needs, try progeny fit with it.")
		return
	}
	p.line("Families that would take it, the likeliest first:")
	for _, candidate := range r.Candidates {
		p.line("")
		p.line("%s (layout %s)", candidate.Family, candidate.Layout)
		p.line("  Reading: %s", candidate.Reading)
		if len(candidate.Needs) > 0 {
			p.line("  Options to give: %s", strings.Join(candidate.Needs, ", "))
		}
		if candidate.Obstacle != "" {
			p.line("  Obstacle: %s", candidate.Obstacle)
		}
		p.warnings("  ", candidate.Warnings)
	}
}
