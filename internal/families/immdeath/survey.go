package immdeath

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// census is one count of one series.
type census struct {
	// row is a row of the frame that belongs to it, or −1.
	series, row int32
	// survivors were also present at the census before, where that is known.
	time, count, survivors float64
}

// survey is the data of either layout, as censuses and the transitions between them.
type survey struct {
	frame *table.Frame
	axis  table.Axis
	// seriesNames is nil unless the data have a series column.
	seriesNames []string
	// censuses are in order of series and then of time.
	censuses []census
	data     immdeathfit.Data
	// ends has the census at which each transition ends.
	ends        []int32
	individuals []individual
	report      *family.Report // takes the warnings of reading
}

func (e *estimator) readSurvey(ctx context.Context, report *family.Report, frame *table.Frame) (*survey, error) {
	s := &survey{frame: frame, report: report}
	var err error
	if frame.Layout() == individualsLayout {
		s.data.Tracked = e.Method != methodCounts
		err = s.readIndividuals(ctx, e)
	} else if err = e.checkCountsLayout(frame); err == nil {
		err = s.readCounts(ctx, e.Times)
	}
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return s, s.link(ctx, e)
}

// readSeries returns each row's series, or nil if there is only one.
func (s *survey) readSeries() ([]int, error) {
	labels, err := s.frame.Labels("series")
	if err != nil {
		return nil, err
	}
	var faults problem.List
	for row := 0; row < len(labels.Codes) && !faults.Full(); row++ {
		if labels.Codes[row] < 0 {
			faults.Add(s.frame.Fault(row, "series", "The series is missing. Name it on every row."))
		}
	}
	s.seriesNames = labels.Names
	return labels.Codes, faults.Err()
}

func (s *survey) opens(i int) bool  { return i == 0 || s.censuses[i-1].series != s.censuses[i].series }
func (s *survey) closes(i int) bool { return i == len(s.censuses)-1 || s.opens(i+1) }

// link makes the transitions, each series starting as the request says.
func (s *survey) link(ctx context.Context, e *estimator) error {
	if e.Initial == initialEmpty && s.axis.Dates {
		return problem.Option("/initial", "empty means empty at time 0, which dates do not have. Add a census of 0 on the date when it was empty, and remove this option.")
	}
	var faults problem.List
	var lone []int
	s.data.Transitions, s.ends = make([]immdeathfit.Transition, 0, len(s.censuses)), make([]int32, 0, len(s.censuses))
	for i := 0; i < len(s.censuses) && !faults.Full(); i++ {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		c := s.censuses[i]
		t := immdeathfit.Transition{Gap: c.time, To: c.count, Survivors: c.survivors}
		switch {
		case e.Parameters == nil && c.count > immdeathfit.MaxCount:
			return problem.At(api.CodeTooMuchWork, s.frame.Fault(int(c.row), "count",
				"A fit takes counts up to %g, past which it would lose its digits; this is %g. Use the counts of a smaller sample, not scaled up.", immdeathfit.MaxCount, c.count))
		case !s.opens(i):
			t.Gap, t.From = c.time-s.censuses[i-1].time, s.censuses[i-1].count
		case e.Initial == initialStationary:
			s.add(i, immdeathfit.Transition{Gap: math.Inf(1), To: c.count})
			continue
		case e.Initial != initialEmpty || (c.time == 0 && c.count == 0):
			if s.closes(i) && c.row >= 0 {
				lone = append(lone, int(c.row))
			}
			continue
		case c.time <= 0:
			faults.Add(s.frame.Fault(int(c.row), "time",
				"initial is empty, so the population starts from nobody at time 0, but this census is at time %s with a count of %.0f. Count time from when it was empty, or remove initial.",
				s.axis.Format(c.time), c.count))
			continue
		}
		if !(t.Gap >= immdeathfit.MinGap && t.Gap <= immdeathfit.MaxGap) {
			faults.Add(s.frame.Fault(int(c.row), "time", "The gap before this census must be between %g and %g. Use another unit of time.", immdeathfit.MinGap, immdeathfit.MaxGap))
		}
		s.add(i, t)
	}
	if len(lone) > 0 && len(s.ends) > 0 {
		s.report.WarnRows(s.frame, api.WarnRowsSkipped, lone, "%s only one census, which says nothing about the rates. If the population had settled, set initial to stationary to use it.",
			family.Count(len(lone), "series has", "series have"))
	}
	return faults.Err()
}

func (s *survey) add(end int, t immdeathfit.Transition) {
	s.data.Transitions, s.ends = append(s.data.Transitions, t), append(s.ends, int32(end))
}

// follows reports whether transition i continues the series of the one before it.
func (s *survey) follows(i int) bool {
	return i > 0 && s.censuses[s.ends[i-1]].series == s.censuses[s.ends[i]].series
}

// impossible returns the rows, if any, that a rate of 0 cannot explain, and why.
func (s *survey) impossible(noArrivals, noDeaths bool) (rows []int, cause string) {
	for i, t := range s.data.Transitions {
		var event, rate string
		switch {
		case noArrivals && s.data.FewestNewcomers(t) > 0:
			event, rate = "arrived", "arrival"
		case noDeaths && s.data.FewestDeaths(t) > 0:
			event, rate = "died", "death"
		default:
			continue
		}
		end := s.censuses[s.ends[i]]
		if rows = append(rows, int(end.row)); cause == "" {
			// A census that found nobody may have no row to point to.
			cause = fmt.Sprintf("Somebody %s before the census at time %s, but the %s rate is 0.", event, s.axis.Format(end.time), rate)
		}
	}
	return rows, cause
}
