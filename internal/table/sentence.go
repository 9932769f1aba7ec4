package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"progeny/internal/table/cell"
)

// Reading says in one sentence what the table was taken to be.
func (f *Frame) Reading() string {
	if f == nil {
		return ""
	}
	clauses := append([]string{f.opening()}, f.sources()...)
	for _, role := range f.layout.Roles {
		if c := f.column(role.Name); role.Kind == Time && c != nil && c.asTimes().axis.weekly {
			calendar := "in ISO weeks"
			if c.asTimes().axis.mmwr {
				calendar = "in the CDC's (MMWR) weeks"
			}
			clauses = append(clauses, calendar)
			break
		}
	}
	if len(f.by) > 0 {
		var names []string
		for _, c := range f.by {
			names = append(names, code(c.Name))
		}
		clauses = append(clauses, "for each "+joinAnd(names))
	}
	if where := f.sheet.selection.Where; len(where) > 0 {
		var conditions []string
		for _, name := range slices.Sorted(maps.Keys(where)) {
			verb := " is "
			if len(where[name]) > 1 {
				verb = " is one of "
			}
			conditions = append(conditions, code(name)+verb+quoteList(where[name]))
		}
		clauses = append(clauses, "where "+joinAnd(conditions))
	}
	return strings.Join(clauses, ", ") + "."
}

func (f *Frame) opening() string {
	if f.layout.Opening != nil {
		return f.layout.Opening(f)
	}
	noun := "row"
	if f.spread != nil {
		noun = "cell"
	}
	if f.Rows() != 1 {
		noun += "s"
	}
	if f.layout.Of == "" {
		return fmt.Sprintf("%d %s in the %s layout", f.Rows(), noun, f.layout.Name)
	}
	return fmt.Sprintf("%d %s of %s", f.Rows(), noun, f.layout.Of)
}

// sources says which column filled each role.
func (f *Frame) sources() (clauses []string) {
	main, spread := f.layout.Series, &Spread{}
	switch form := f.Form(); {
	case form == Square:
		spread = f.layout.Matrix
		clauses = []string{fmt.Sprintf("from a square matrix whose columns are %s and whose rows are %s",
			code(spread.Headers), code(spread.Rows))}
	case form == Wide:
		spread = &Spread{Cells: f.layout.wide().Cells, Headers: f.layout.wide().Headers}
		clauses = []string{fmt.Sprintf("from a wide table with a column for each %s (%s)", spread.Headers, f.spread.span())}
	case f.sheet.Bare:
		return []string{"from a single series"}
	case f.Has(main) && f.layout.Of != "":
		spread.Cells = main
		clauses = []string{"from " + code(f.Name(main))}
	}
	var others []string
	for _, role := range f.layout.Roles {
		switch c := f.column(role.Name); {
		case c == nil || role.Name == spread.Cells || role.Name == spread.Headers || role.Name == spread.Rows:
		case c.made:
			others = append(others, "each row a "+role.Name)
		case role.Column != "" || c.folded == cell.Fold(role.Name):
			others = append(others, code(c.Name))
		default:
			others = append(others, code(c.Name)+" as "+role.Name)
		}
	}
	if len(others) > 0 {
		clauses = append(clauses, "with "+joinAnd(others))
	}
	return clauses
}

// code marks a name within a sentence.
func code(name string) string { return "`" + strings.Join(strings.Fields(shorten(name)), " ") + "`" }

func joinAnd(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
