package table

import (
	"slices"

	"progeny/api"
	"progeny/internal/problem"
)

// refuseUnsquare names the row or column that keeps a table from being a square matrix. It speaks only of
// one that is plainly meant as a matrix: names down its first column, most of which head columns, and numbers beside them.
func (s *sheet) refuseUnsquare() error {
	const mostRows = 1000
	columns := slices.DeleteFunc(slices.Clone(s.columns), func(c *column) bool { return c.aside != "" })
	if len(columns) < 3 || s.Rows > mostRows || columns[0].resembles(Number) {
		return nil
	}
	side, headed, named := columns[0], map[string]bool{}, map[string]bool{}
	for _, c := range columns[1:] {
		if !c.empty && !c.resembles(Number) {
			return nil
		}
		headed[matrixKey(c.Name)] = true
	}
	stray, shared := -1, 0
	for row := range s.Rows {
		key := matrixKey(side.Cell(row).Label())
		switch {
		case named[key]:
			return nil
		case headed[key]:
			shared++
		case stray < 0:
			stray = row
		}
		named[key] = true
	}
	const mend = "Give each type one row and one column, spelt alike."
	if shared < 2 || 2*shared < max(s.Rows, len(headed)) {
		return nil
	}
	if stray >= 0 {
		return problem.At(api.CodeInvalid, api.Fault{Column: side.Name,
			Message: "The matrix is not square: the row " + problem.Quote(side.Cell(stray).Label()) + " has no column. " + mend})
	}
	if at := slices.IndexFunc(columns[1:], func(c *column) bool { return !named[matrixKey(c.Name)] }); at >= 0 {
		name := columns[1+at].Name
		return problem.At(api.CodeInvalid, api.Fault{Column: name,
			Message: "The matrix is not square: the column " + problem.Quote(name) + " has no row. " + mend + " If it is no type, list it in ignore."})
	}
	return nil
}
