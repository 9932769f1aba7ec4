package family

import (
	"fmt"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// Warn adds a warning: a sentence on what is wrong, and one on what would help. The summary
// quotes the first sentence of a caution and the whole of a serious warning, so each must stand by itself.
func (r *Report) Warn(code, format string, args ...any) {
	r.Warnings = append(r.Warnings, api.Warning{Code: code, Message: fmt.Sprintf(format, args...)})
}

// WarnAs is Warn where the case at hand is graver, or less grave, than is usual for the code.
func (r *Report) WarnAs(severity api.Severity, code, format string, args ...any) {
	r.Warn(code, format, args...)
	r.Warnings[len(r.Warnings)-1].Severity = severity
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

// NothingFitted is why the options of a fit are ignored beside parameters.
const NothingFitted = "with parameters nothing is fitted. Remove parameters to fit the data"

// WarnIgnored warns that those of these options which the request gave had no effect. reason follows "because".
func (r *Report) WarnIgnored(reason string, options ...string) {
	given := slices.DeleteFunc(slices.Clone(options), func(name string) bool { return !r.request.Given(name) })
	if len(given) > 0 {
		r.Warnings = append(r.Warnings, problem.Ignored(List(given), reason))
	}
}

// WarnFewDraws warns if an option's draws leave too few beyond each end of an interval to place it.
func (r *Report) WarnFewDraws(option string, draws int) {
	const inTail = 5
	if needed := math.Round(2 * inTail / (1 - r.request.Level)); float64(draws) < needed {
		r.Warn(api.WarnFewDraws, "With %d %s, under %d fall beyond each end of a %s interval, so it may be too narrow. Raise %s to %s, or lower level.",
			draws, option, inTail, Level(r.request.Level), option, Round(needed))
	}
}
