package epidemic

import (
	"cmp"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// counts is a column of new cases.
type counts struct {
	// cells goes with the frame's rows. It is nil without the column.
	cells []float64
	// unknown counts the steps with no count, unless those mean 0. trailing counts those at the end.
	unknown, trailing int
	// opening counts the first steps of running totals, whose new cases are unknown.
	opening int
}

const mendMissing = `Give the count, or set missing: to "zero" if there were no cases, "accumulate" if they are in the next count, ` +
	`or "expected" if the count is unknown.`

// accumulates reports that a blank's cases are in the next count, as in running totals they always are.
func (s *series) accumulates() bool {
	return s.list == nil && (s.options.Missing == "accumulate" || (s.cumulative() && s.options.Missing == "expected"))
}

func (s *series) casesRole() string {
	if s.frame.Has(localRole) {
		return localRole
	}
	return "cases"
}

func (s *series) readCounts() error {
	var faults problem.List
	var err error
	s.cases, err = s.readColumn(s.casesRole(), &faults)
	if err == nil {
		s.imported, err = s.readColumn("imported", &faults)
	}
	if err == nil && s.cases.unknown > 0 && s.cases.unknown == s.calendar.Len() && s.cases.opening == 0 {
		return s.frame.Refuse(-1, s.casesRole(), "Every count is missing. Give at least one.")
	}
	if s.cases.opening > 0 && s.options.History == nil && !s.given() {
		s.history += s.cases.opening
	}
	return cmp.Or(err, faults.Err())
}

func (s *series) readColumn(role string, faults *problem.List) (c counts, err error) {
	c.cells, err = s.signedCounts(role)
	if c.cells == nil {
		return c, err
	}
	known, lastKnown := 0, -1
	for step, row := range s.calendar.Rows() {
		if !math.IsNaN(c.cells[row]) {
			known, lastKnown = known+1, step
		} else if s.options.Missing == "refuse" && !faults.Full() {
			faults.Add(s.frame.Fault(row, role, "This count is missing, and a missing count is never read as zero. %s", mendMissing))
		}
	}
	if s.options.Missing != "refuse" && s.options.Missing != "zero" {
		c.unknown, c.trailing = s.calendar.Len()-known, s.calendar.Len()-1-lastKnown
	}
	if s.cumulative() || slices.ContainsFunc(c.cells, func(count float64) bool { return count < 0 }) {
		s.revise(role, &c, faults)
	}
	return c, nil
}

// signedCounts reads whole numbers, which may be negative unless they are totals.
func (s *series) signedCounts(role string) ([]float64, error) {
	cells, refusal := s.frame.Counts(role)
	if refusal == nil || s.cumulative() {
		return cells, refusal
	}
	cells, err := s.frame.Numbers(role)
	if err != nil || slices.ContainsFunc(cells, func(x float64) bool { return math.Abs(x) > 1<<53 || math.Abs(x-math.Round(x)) > 0 }) {
		return nil, refusal
	}
	return cells, nil
}

// revise turns totals into new cases, and applies the corrections.
func (s *series) revise(role string, c *counts, faults *problem.List) {
	var rows, steps []int
	var values []float64
	for step, row := range s.calendar.Rows() {
		if !math.IsNaN(c.cells[row]) {
			rows, steps, values = append(rows, row), append(steps, step), append(values, c.cells[row])
		}
	}
	if len(rows) == 0 {
		return
	}
	if s.cumulative() && !epidemicfit.Difference(values, steps) {
		c.opening, c.unknown = steps[0]+1, c.unknown+1
		s.note(warnFirstTotal, rows[:1], "The first total in %s holds earlier cases too, so the new cases at %s are unknown.",
			problem.Quote(s.frame.Name(role)), s.calendar.Name(steps[0]))
	}
	for _, i := range epidemicfit.Slips(values) {
		s.slips = append(s.slips, steps[i])
	}
	s.correct(role, rows, values, faults)
	c.cells = slices.Clone(c.cells)
	for i, row := range rows {
		c.cells[row] = values[i]
	}
}

// correct removes the negative counts. values goes with rows.
func (s *series) correct(role string, rows []int, values []float64, faults *problem.List) {
	var negative []int
	mode, total, taken := s.options.Corrections, 0.0, 0.0
	if mode == "" && s.cumulative() {
		mode = "spread"
	}
	for i := 0; i < len(values) && !faults.Full(); i++ {
		total += values[i]
		switch {
		case values[i] >= 0:
			continue
		case mode == "spread" && total < 0:
			faults.Add(s.frame.Fault(rows[i], role, `This takes back more cases than all the earlier rows hold. Correct it, or set corrections to "zero".`))
		case mode == "spread" || mode == "zero":
		case s.cumulative():
			faults.Add(s.frame.Fault(rows[i], role, `The total falls by %s here. Correct it, or set corrections to "spread" or "zero".`,
				family.Round(-values[i])))
		default:
			faults.Add(s.frame.Fault(rows[i], role, `This count is negative. If it takes back earlier cases, set corrections to "spread"; `+
				`if it is a code for unknown, leave the cell empty.`))
		}
		negative, taken = append(negative, rows[i]), taken-values[i]
	}
	if len(negative) == 0 || faults.Err() != nil {
		return
	}
	if s.cumulative() && len(negative) > max(2, len(values)/4) {
		faults.Option("/counts", "The column %s falls at %d of its %d rows, which running totals do not. If it holds new cases, remove counts; "+
			"if the totals start again each year, fit one year at a time.", problem.Quote(s.frame.Name(role)), len(negative), len(values))
		return
	}
	effect := "The earlier counts were left as they are, so the total is too high by that much."
	if mode == "spread" {
		effect = "The earlier counts were lowered in proportion, which keeps the total."
		epidemicfit.SpreadCorrections(values)
	}
	for i, value := range values {
		values[i] = max(0, value)
	}
	s.note(warnCorrected, negative, "At %s the data take back %s cases in all, and those steps now have none. %s",
		family.Count(len(negative), "step", "steps"), family.Round(taken), effect)
	if s.cumulative() && len(negative) > max(3, len(values)/8) {
		last := &s.notes[len(s.notes)-1]
		last.Severity, last.Message = api.Serious, "The counts fall too often for running totals: if they are new cases, remove counts. "+last.Message
	}
}

func (s *series) note(code string, rows []int, format string, args ...any) {
	if len(rows) > 0 {
		s.notes = append(s.notes, s.frame.RowWarning(code, rows, format, args...))
	}
}

// steps returns the counts step by step.
func (s *series) steps() epidemicfit.Series {
	data := epidemicfit.Series{History: s.history, Substeps: s.substeps, Weekdays: s.weekdays()}
	blank := math.NaN()
	if s.list != nil || s.options.Missing == "zero" {
		blank = 0
	}
	data.Cases, data.Imported = s.cases.steps(s.calendar, blank), s.imported.steps(s.calendar, blank)
	if s.accumulates() {
		data.Accumulate()
	}
	for step, count := range data.Imported {
		if math.IsNaN(count) {
			data.Imported[step] = 0
		}
	}
	return data
}

// steps returns the counts step by step, with blank for those that are missing.
func (c counts) steps(calendar *table.Calendar, blank float64) []float64 {
	if c.cells == nil {
		return nil
	}
	values := calendar.Spread(c.cells, blank)
	for step, value := range values {
		switch {
		case step < c.opening:
			values[step] = math.NaN()
		case math.IsNaN(value):
			values[step] = blank
		}
	}
	return values
}
