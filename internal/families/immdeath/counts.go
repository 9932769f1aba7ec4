package immdeath

import (
	"cmp"
	"context"
	"math"

	"progeny/api"
)

// countRows makes the censuses of a table of counts.
func (s *survey) countRows(ctx context.Context, c *columns, listed []api.Time) error {
	times := c.times
	if times == nil {
		times = make([]float64, len(c.counts))
		seen := make([]float64, s.seriesCount())
		for row, series := range c.series {
			times[row] = seen[series]
			seen[series]++
		}
	}
	order, err := s.frame.Order("time", times, s.axis, c.series)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	if len(listed) > 0 {
		_, err = s.findCensuses(ctx, c, listed)
	} else {
		s.censuses = make([]census, len(order))
		for i, row := range order {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			s.censuses[i] = census{series: int32(c.series[row]), row: int32(row), time: times[row]}
		}
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	s.enterCounts(c.counts)
	return ctx.Err()
}

// enterCounts gives each census its row's count, and drops it if that is empty, unless N is to be inferred there.
// One without a row found nobody.
func (s *survey) enterCounts(counts []float64) {
	var skipped []int
	kept := s.censuses[:0]
	for _, c := range s.censuses {
		if c.row >= 0 {
			c.count = counts[c.row]
		}
		if math.IsNaN(c.count) {
			skipped = append(skipped, int(c.row))
		}
		if !math.IsNaN(c.count) || s.misses {
			kept = append(kept, c)
		}
	}
	s.censuses = kept
	s.warnOfEmptyCounts(skipped)
}
