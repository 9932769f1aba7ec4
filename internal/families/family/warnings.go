package family

import (
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/table"
)

// Warn adds a warning: a sentence on what is wrong, and one on what would help.
func (r *Report) Warn(code, format string, args ...any) {
	r.Warnings = append(r.Warnings, api.Warning{Code: code, Message: fmt.Sprintf(format, args...)})
}

// WarnRows warns of these rows of the frame, if there are any. A row of −1
// stands for something that the frame has no row for, and is not listed.
func (r *Report) WarnRows(frame *table.Frame, code string, rows []int, format string, args ...any) {
	if len(rows) > 0 {
		rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return row < 0 })
		r.Warnings = append(r.Warnings, frame.RowWarning(code, rows, format, args...))
	}
}

// Warned reports whether there is a warning with this code.
func (r *Report) Warned(code string) bool {
	return slices.ContainsFunc(r.Warnings, func(warning api.Warning) bool { return warning.Code == code })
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
