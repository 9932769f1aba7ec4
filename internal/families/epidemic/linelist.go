package epidemic

import (
	"cmp"
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// lineList is the rows of a line list, with times in whole days.
type lineList struct {
	// onsets is NaN for a row that is left out. reported is nil without the column, and NaN where the delay is unknown.
	onsets, reported []float64
	// weights is nil, or the cases in each row.
	weights []float64
	asOf    float64
	// grain is the days between the dates that an onset may have.
	grain int
	// cases counts those that are kept.
	cases float64
}

func (l *lineList) weight(row int) float64 {
	if l.weights == nil {
		return 1
	}
	return l.weights[row]
}

func (s *series) readLineList(ctx context.Context) error {
	if s.cumulative() {
		return problem.Option("/counts", "The table was read as a line list, which has no running totals. Remove counts, or name the totals in columns.cases.")
	}
	s.list = &lineList{}
	axis, err := s.readDates()
	if err != nil {
		return err
	}
	s.list.weights, err = s.frame.Counts("count")
	if row := slices.IndexFunc(s.list.weights, math.IsNaN); err == nil && row >= 0 {
		return s.frame.Refuse(row, "count", "The number of cases is missing. Fill it in, or remove the row.")
	}
	flags, flagsErr := importedFlags(s.frame)
	if err := cmp.Or(err, flagsErr, s.chooseRows(axis)); err != nil {
		return err
	}
	tally, err := s.frame.Tally(ctx, "onset", s.list.onsets, axis, s.options.Step, s.list.asOf)
	if err != nil {
		return err
	}
	s.calendar, s.list.grain = tally.Calendar, tally.Grain
	s.countCases(tally, flags)
	length := s.calendar.Step.Length
	s.age = (s.list.asOf - s.calendar.Time(s.calendar.Len()-1) - length + float64(tally.Grain)) / length
	return s.dropLast()
}

// readDates reads the onsets, the reports and as_of.
func (s *series) readDates() (table.Axis, error) {
	onsets, axis, err := s.frame.SomeTimes("onset")
	reported, reportAxis, reportErr := s.frame.SomeTimes("reported")
	if err := cmp.Or(err, reportErr); err != nil {
		return axis, err
	}
	if reported != nil && reportAxis.Dates != axis.Dates {
		return axis, problem.Option("/columns/reported", `Of %s and %s, one holds dates and the other numbers. Write both one way, or set this to "none".`,
			problem.Quote(s.frame.Name("onset")), problem.Quote(s.frame.Name("reported")))
	}
	asOf := max(s.frame.Latest("onset"), s.frame.Latest("reported"))
	if s.options.AsOf != nil {
		asOf, err = axis.Place("/as_of", *s.options.AsOf)
	}
	s.list.onsets, s.list.reported, s.list.asOf = wholeDays(onsets), wholeDays(reported), math.Floor(asOf)
	return axis, err
}

func wholeDays(times []float64) []float64 {
	days := slices.Clone(times)
	for row, time := range days {
		days[row] = math.Floor(time)
	}
	return days
}

// chooseRows leaves out the cases with no onset and those not known by as_of, and forgets reports that come before their onset.
func (s *series) chooseRows(axis table.Axis) error {
	l := s.list
	var undated, later, backwards []int
	recent, earlier := l.datedShares()
	for row, onset := range l.onsets {
		switch {
		case math.IsNaN(onset):
			undated = append(undated, row)
		case onset > l.asOf || (l.reported != nil && l.reported[row] > l.asOf):
			later, l.onsets[row] = append(later, row), math.NaN()
		case l.reported != nil && l.reported[row] < onset:
			backwards, l.reported[row] = append(backwards, row), math.NaN()
		}
	}
	switch {
	case len(undated) == len(l.onsets):
		return s.frame.Refuse(-1, "onset", "No case has a date of onset. Give the dates, or name another column in columns.onset.")
	case len(undated)+len(later) == len(l.onsets):
		return problem.Option("/as_of", "No case was known by %s. Give a later time.", axis.Format(l.asOf))
	}
	s.noteUndated(undated, recent, earlier)
	s.note(api.WarnRowsSkipped, later, "The cases of %s were not yet known at %s, and were left out.",
		family.Count(len(later), "row", "rows"), axis.Format(l.asOf))
	if s.learnsDelay() {
		s.note(warnDelayDoubted, backwards, "In %s the report comes before the onset. Those cases are counted, but say nothing of the delay.",
			family.Count(len(backwards), "row", "rows"))
		if len(backwards) > 0 && 20*len(backwards) < len(l.onsets) {
			s.notes[len(s.notes)-1].Severity = api.Note
		}
	}
	return nil
}

// countCases gives each step's cases to the row that stands for it.
func (s *series) countCases(tally *table.Tally, flags []float64) {
	s.cases.cells = make([]float64, s.frame.Rows())
	if flags != nil {
		s.imported.cells = make([]float64, s.frame.Rows())
	}
	var unflagged []int
	for row, standing := range tally.Standing {
		if standing < 0 {
			continue
		}
		cells := s.cases.cells
		if flags != nil && flags[row] == 1 {
			cells = s.imported.cells
		} else if flags != nil && math.IsNaN(flags[row]) {
			unflagged = append(unflagged, row)
		}
		cells[standing] += s.list.weight(row)
		s.list.cases += s.list.weight(row)
	}
	s.note(warnFilled, unflagged, "In %s it is not said whether the case was imported, and it counts as local.",
		family.Count(len(unflagged), "row", "rows"))
}
