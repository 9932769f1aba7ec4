package immdeath

import (
	"cmp"
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

func (e *estimator) checkCountsLayout(frame *table.Frame) error {
	const mend = "Send a row for each individual at each census, with the columns time and individual, or remove this option."
	switch {
	case e.Method == methodTracked:
		return problem.Option("/method", "Counts do not show who survived. %s", mend)
	case e.Parameters == nil && e.kind != uniform:
		return problem.Option("/density", "Counts have no locations. Send a row for each individual, with time, individual, x and y, or remove this option.")
	case len(e.Times) > 0 && !frame.Has("time"):
		return problem.Option("/times", "This adds the censuses that found nobody, and does not say when each count was made. Put the times in a time column of the data, and remove this option.")
	}
	return nil
}

func seriesOf(series []int, row int) int {
	if series == nil {
		return 0
	}
	return series[row]
}

func (s *survey) readCounts(ctx context.Context, listed []api.Time) error {
	counts, countsErr := s.frame.Counts("count")
	times, axis, timesErr := s.frame.Times("time")
	series, seriesErr := s.readSeries()
	if err := cmp.Or(countsErr, timesErr, seriesErr); err != nil {
		return err
	}
	if s.axis = axis; times == nil {
		times = make([]float64, len(counts))
		seen := make([]float64, max(len(s.seriesNames), 1))
		for row := range times {
			times[row] = seen[seriesOf(series, row)]
			seen[seriesOf(series, row)]++
		}
	}
	order, err := s.frame.Order("time", times, axis, series)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	if len(listed) > 0 {
		_, err = s.findCensuses(ctx, listed, times, series)
	} else {
		s.censuses = make([]census, len(order))
		for i, row := range order {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			s.censuses[i] = census{series: int32(seriesOf(series, row)), row: int32(row), time: times[row]}
		}
	}
	if err = cmp.Or(err, ctx.Err()); err == nil {
		s.enterCounts(counts)
	}
	return err
}

// enterCounts gives each census its row's count, and drops it if that is empty. One without a row found nobody.
func (s *survey) enterCounts(counts []float64) {
	var skipped []int
	kept := s.censuses[:0]
	for _, c := range s.censuses {
		if c.row >= 0 {
			c.count = counts[c.row]
		}
		if math.IsNaN(c.count) {
			skipped = append(skipped, int(c.row))
		} else {
			kept = append(kept, c)
		}
	}
	s.censuses = kept
	if len(skipped) > 0 {
		s.report.WarnRows(s.frame, api.WarnRowsSkipped, skipped, "Left out for want of a count: %s. That only makes longer gaps; write 0 where a census found nobody.",
			family.Count(len(skipped), "row", "rows"))
	}
}
