package epidemic

import (
	"cmp"
	"context"
	"math"

	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// series is one table, read and checked. It holds nothing for a step without a row.
type series struct {
	*estimator
	// request is the estimator's, and knows whether there are data.
	request         family.Request
	frame           *table.Frame
	calendar        *table.Calendar
	cases, imported counts
	// lags is the length of the kernel, or a forecast of it if the kernel is yet to be built.
	lags float64
}

// counts is a column of counts.
type counts struct {
	// cells goes with the frame's rows. It is nil without the column.
	cells []float64
	// unknown counts the steps with no count, unless those mean 0. trailing counts those at the end.
	unknown, trailing int
}

const mendMissing = `Give the count, or set missing to "zero" if there were no cases, or to "expected" if the count is unknown.`

func (e *estimator) read(ctx context.Context, frame *table.Frame) (*series, error) {
	gaps := e.options.Missing != "refuse"
	calendar, err := frame.Calendar(ctx, "time", table.CalendarOptions{Step: e.options.Step, Gaps: gaps, GapMend: mendMissing})
	if err != nil {
		return nil, err
	}
	s := &series{estimator: e, frame: frame, calendar: calendar}
	if err := cmp.Or(s.readCounts(), e.weights.checkUnit(calendar), s.countLags(), s.checkLength(), ctx.Err()); err != nil {
		return nil, err
	}
	s.request, err = e.request.With(family.Facts{family.NeedsData: calendar.Len() > 0})
	return s, err
}

func (s *series) readCounts() error {
	var faults problem.List
	var err error
	s.cases, err = s.readColumn("cases", &faults)
	if err == nil {
		s.imported, err = s.readColumn("imported", &faults)
	}
	if err == nil && s.cases.unknown > 0 && s.cases.unknown == s.calendar.Len() {
		return s.frame.Refuse(-1, "cases", "Every count is missing. Give at least one.")
	}
	return cmp.Or(err, faults.Err())
}

func (s *series) readColumn(role string, faults *problem.List) (counts, error) {
	cells, err := s.frame.Counts(role)
	if cells == nil || s.options.Missing == "zero" {
		return counts{cells: cells}, err
	}
	known, lastKnown := 0, -1
	for step, row := range s.calendar.Rows() {
		if !math.IsNaN(cells[row]) {
			known, lastKnown = known+1, step
		} else if s.options.Missing == "refuse" && !faults.Full() {
			faults.Add(s.frame.Fault(row, role, "This count is missing, and a missing count is never read as zero. %s", mendMissing))
		}
	}
	if s.options.Missing == "refuse" {
		return counts{cells: cells}, nil
	}
	return counts{cells, s.calendar.Len() - known, s.calendar.Len() - 1 - lastKnown}, nil
}

// steps returns the counts step by step, with blank for those that are missing.
func (c counts) steps(calendar *table.Calendar, blank float64) []float64 {
	if c.cells == nil {
		return nil
	}
	values := calendar.Spread(c.cells, blank)
	for step, value := range values {
		if math.IsNaN(value) {
			values[step] = blank
		}
	}
	return values
}

func (s *series) countLags() error {
	if s.kernel != nil {
		s.lags = float64(s.kernel.Lags())
		return nil
	}
	// The tail is cut at about e⁻²³, which lies some 23 scales or 6 SDs past the mean.
	mean, sd, err := s.weights.gammaInSteps(s.calendar.Step.Days())
	s.lags = min(maxLags, mean+max(6*sd, 23*sd*sd/(mean-1)))
	return err
}

// checkLength refuses a series too short for what is asked of it.
func (s *series) checkLength() error {
	switch steps := s.calendar.Len(); {
	case steps == 0 && !s.given():
		return problem.Option("/data", "There are no data. Give the new cases at each step, such as [2, 3, 5, 8].")
	case steps == 0 && s.options.Horizon > 0:
		return problem.Option("/data", "A forecast starts from the cases so far. Give them as data, or remove horizon.")
	case steps <= s.history && !s.given():
		return problem.Option("/history", "The data have %s, and the history takes the first %d, which leaves none to fit. Give more data, or a smaller history.",
			family.Count(steps, "step", "steps"), s.history)
	case s.window() > max(0, steps-s.history):
		return longWindow("/window", s.window(), steps-s.history)
	case s.cases.trailing > maxUnseen && s.estimator.request.Wants(forecastTable):
		return problem.TooMuchWork("/horizon", "The last %d counts are missing, and a forecast can bridge at most %d. Remove those rows.",
			s.cases.trailing, maxUnseen)
	}
	return nil
}

func longWindow(pointer string, window, steps int) error {
	return problem.Option(pointer, "The window is %d steps, but only %d follow the history. Use a shorter one.", window, steps)
}
