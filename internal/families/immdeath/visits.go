package immdeath

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit/missed"
	"progeny/internal/families/family"
	"progeny/internal/problem"
)

// sightings is the counts of a survey that misses individuals.
type sightings struct {
	missed.Data
	// counts has those of each of the survey's censuses, and visits their names if they have any.
	counts [][]float64
	visits [][]string
	total  int
}

// countVisits makes the censuses of a table of repeat visits. A census's own count is its largest, or NaN.
func (s *survey) countVisits(ctx context.Context, c *columns) error {
	censusOf, err := s.findCensuses(ctx, c, nil)
	if err != nil {
		return err
	}
	codes := make([]int, len(censusOf))
	for row, at := range censusOf {
		codes[row] = int(at)
	}
	rows, starts := groupRows(codes, len(s.censuses))
	seen := &sightings{counts: make([][]float64, len(s.censuses)), visits: make([][]string, len(s.censuses))}
	// lastRow has, for each visit, one more than the row that last had it.
	lastRow := make([]int, len(c.visits.Names))
	var faults problem.List
	var skipped []int
	for i := 0; i < len(s.censuses) && !faults.Full(); i++ {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for _, row := range rows[starts[i]:starts[i+1]] {
			switch visit := c.visits.Codes[row]; {
			case math.IsNaN(c.counts[row]):
				skipped = append(skipped, int(row))
			case faults.Full():
			case visit < 0:
				faults.Add(s.frame.Fault(int(row), "visit", "The visit is missing. Name it on every row."))
			case lastRow[visit] > 0 && codes[lastRow[visit]-1] == i:
				faults.Add(s.frame.Fault(int(row), "visit",
					"Visit %s is repeated at time %s: row %d has it too. If the table holds several sites, name their column in columns.series; otherwise remove the repeat.",
					problem.Quote(c.visits.Names[visit]), s.axis.Format(s.censuses[i].time), s.frame.Fault(lastRow[visit]-1, "", "").Row))
			default:
				lastRow[visit] = int(row) + 1
				seen.counts[i], seen.visits[i] = append(seen.counts[i], c.counts[row]), append(seen.visits[i], c.visits.Names[visit])
				if c.counts[row] > s.censuses[i].count {
					s.censuses[i].count, s.censuses[i].row = c.counts[row], row
				}
			}
		}
	}
	s.seen = seen
	s.warnOfEmptyCounts(skipped)
	return faults.Err()
}

// countSingleVisits takes each census of a table of counts as one visit.
func (s *survey) countSingleVisits() {
	s.seen = &sightings{counts: make([][]float64, len(s.censuses)), visits: make([][]string, len(s.censuses))}
	for i, c := range s.censuses {
		if math.IsNaN(c.count) {
			s.censuses[i].count = 0
		} else {
			s.seen.counts[i] = []float64{c.count}
		}
	}
}

// dropTrailing leaves out the censuses that come after a series' last count.
// Those before its first stay, so that every series can start at the same time.
func (s *survey) dropTrailing() {
	keep := make([]bool, len(s.censuses))
	for i := len(keep) - 1; i >= 0; i-- {
		keep[i] = len(s.seen.counts[i]) > 0 || (!s.closes(i) && keep[i+1])
	}
	kept := 0
	for i := range keep {
		if keep[i] {
			s.censuses[kept], s.seen.counts[kept], s.seen.visits[kept] = s.censuses[i], s.seen.counts[i], s.seen.visits[i]
			kept++
		}
	}
	s.censuses, s.seen.counts, s.seen.visits = s.censuses[:kept], s.seen.counts[:kept], s.seen.visits[:kept]
}

// chainVisits checks the counts, and sets them out as series.
func (s *survey) chainVisits(e *estimator) error {
	seen, known := s.seen, e.missing.KnownDetection
	seen.FreeStart = e.Initial != initialEmpty && e.Initial != initialStationary
	largest := 0.0
	for i, c := range s.censuses {
		counts, gap := seen.counts[i], c.time
		switch {
		case c.count > missed.MaxCount:
			return problem.At(api.CodeTooMuchWork, s.frame.Fault(int(c.row), "count",
				"With detection a count can be at most %d; this is %g. Use the counts of smaller sites, not scaled up.", missed.MaxCount, c.count))
		case known != nil && c.count > *known*missed.MaxAbundance:
			return problem.At(api.CodeTooMuchWork, s.frame.Fault(int(c.row), "count",
				"At a detection of %g this count stands for more than the limit of %.0f individuals. Check detection.", *known, missed.MaxAbundance))
		case known != nil && *known == 1 && len(counts) > 0 && slices.Min(counts) < c.count:
			return s.frame.Refuse(int(c.row), "count", "The visits of this census differ, which they cannot at a detection of 1. Lower it, or let it be estimated.")
		case !s.opens(i):
			gap -= s.censuses[i-1].time
		case e.Initial == initialStationary:
			gap = math.Inf(1)
		}
		if s.opens(i) {
			seen.Series = append(seen.Series, nil)
		}
		last := &seen.Series[len(seen.Series)-1]
		*last, seen.total, largest = append(*last, missed.Census{Gap: gap, Counts: counts}), seen.total+len(counts), max(largest, c.count)
	}
	if seen.total > missed.MaxCounts || len(s.censuses) > missed.MaxCounts {
		return problem.TooMuchWork("/data", "With detection the limit is %d counts. Fit part of the data at a time.", missed.MaxCounts)
	}
	if seen.total == 0 || (largest == 0 && e.Parameters == nil) {
		return problem.Option("/data", "Nobody was ever counted, so the data show neither the detection nor the rates. Add sites or censuses where somebody was.")
	}
	return s.checkPossible(e)
}

func (s *survey) checkPossible(e *estimator) error {
	series, at, found := s.seen.Impossible(e.missing)
	if !found {
		return nil
	}
	for _, earlier := range s.seen.Series[:series] {
		at += len(earlier)
	}
	return s.frame.Refuse(int(s.censuses[at].row), "count", "Somebody was counted here, but the known values let nobody be there. Correct the data, or change fixed or parameters.")
}

func (s *survey) warnOfEmptyCounts(rows []int) {
	s.notes.WarnRows(s.frame, api.WarnRowsSkipped, rows, "Left out for want of a count: %s. That only makes longer gaps; write 0 where a census found nobody.",
		family.Count(len(rows), "row", "rows"))
}
