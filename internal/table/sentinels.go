package table

import (
	"slices"

	"progeny/internal/problem"
)

// WarnMissingCode says that a number such as 999 was read as it stands, though it looks like a code for "not known".
const WarnMissingCode = "missing_code"

// warnOfMissingCodes points out a column's greatest value, if it is all nines and stands far above the rest.
func (f *Frame) warnOfMissingCodes() {
	// A tally is often led by one great number, and 99 is too common to doubt when it comes once.
	const farAbove, fewestOthers = 3, 5
	for _, role := range f.layout.Roles {
		c := f.column(role.Name)
		if c == nil || role.Tally || f.given[role.Name] || (role.Kind != Count && role.Kind != Number) {
			continue
		}
		read := c.asNumbers
		if role.Kind == Count {
			read = c.asCounts
		}
		values, greatest := read().values, 0.0
		for _, value := range values {
			if value > greatest && value != bad {
				greatest = value
			}
		}
		if !slices.Contains([]float64{99, 999, 9999, 99999, 999999}, greatest) {
			continue
		}
		var rows []int
		others, near := 0, false
		for row, value := range values {
			if value == greatest {
				rows = append(rows, row)
			} else if value < greatest {
				others, near = others+1, near || value*farAbove > greatest
			}
		}
		if !near && others >= fewestOthers && (greatest > 99 || len(rows) > 1) {
			whole := &Frame{matching: f.matching}
			f.warnings = append(f.warnings, whole.RowWarning(WarnMissingCode, rows,
				"In the column %s, %.0f stands far above all other values, and may be a code for one that is not known. "+
					"If so, leave those cells empty; if it is real, confirm the column in columns.%s.", problem.Quote(c.Name), greatest, role.Name))
		}
	}
}
