package immdeath

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// checkEvery is how many rows pass between looks at the context.
const checkEvery = 1 << 15

// sortUntilDone sorts, unless ctx ends. It then calls all values equal, which ends the sort in one pass.
func sortUntilDone[T any](ctx context.Context, values []T, compare func(a, b T) int) {
	compared, done := 0, false
	slices.SortFunc(values, func(a, b T) int {
		compared++
		done = done || (compared%checkEvery == 0 && ctx.Err() != nil)
		if done {
			return 0
		}
		return compare(a, b)
	})
}

// groupRows sorts rows by a code from 0 to n−1, leaving out those with −1. The
// rows of code c are rows[starts[c]:starts[c+1]], in the user's order.
func groupRows(codes []int, n int) (rows, starts []int32) {
	starts = make([]int32, n+2)
	for _, code := range codes {
		if code >= 0 {
			starts[code+2]++
		}
	}
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	rows = make([]int32, starts[n+1])
	for row, code := range codes {
		if code >= 0 {
			rows[starts[code+1]] = int32(row)
			starts[code+1]++
		}
	}
	return rows, starts[:n+1]
}

// placeTimes puts an option's times on the data's axis.
func placeTimes(ctx context.Context, pointer string, times []api.Time, axis table.Axis) ([]float64, error) {
	placed := make([]float64, len(times))
	for i, time := range times {
		placed[i] = time.Number
		if time.Date == "" && !axis.Dates {
			continue
		}
		day, err := axis.Place(fmt.Sprintf("%s/%d", pointer, i), time)
		if err != nil || (i%checkEvery == 0 && ctx.Err() != nil) {
			return nil, cmp.Or(err, ctx.Err())
		}
		placed[i] = day
	}
	return placed, nil
}

// findCensuses lists the censuses of a table, still without their counts,
// and returns each row's. A series has those of the option times, or else those of its rows.
func (s *survey) findCensuses(ctx context.Context, c *columns, listed []api.Time) ([]int32, error) {
	common, err := placeTimes(ctx, "/times", listed, s.axis)
	if err != nil {
		return nil, err
	}
	sortUntilDone(ctx, common, cmp.Compare)
	if distinct := slices.Compact(slices.Clone(common)); len(distinct) < len(common) {
		return nil, cmp.Or(ctx.Err(), problem.Option("/times", "A time is listed twice. List each census once."))
	}
	times, count := c.times, s.seriesCount()
	rows, starts := groupRows(c.series, count)
	censusOf := make([]int32, len(times))
	var faults problem.List
	for code := 0; code < count && !faults.Full(); code++ {
		own, first, schedule := rows[starts[code]:starts[code+1]], len(s.censuses), common
		if len(common) == 0 {
			schedule = distinctTimes(ctx, times, own)
		}
		s.censuses = slices.Grow(s.censuses, len(schedule))
		for i, time := range schedule {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			s.censuses = append(s.censuses, census{series: int32(code), row: -1, time: time})
		}
		for i, row := range own {
			if i%checkEvery == 0 && (ctx.Err() != nil || faults.Full()) {
				return nil, cmp.Or(ctx.Err(), faults.Err())
			}
			at, found := slices.BinarySearch(schedule, times[row])
			if !found {
				faults.Add(s.frame.Fault(int(row), "time", "%s is not in times, which must list every census. Add it there.", s.axis.Format(times[row])))
				continue
			}
			censusOf[row] = int32(first + at)
			if s.censuses[first+at].row < 0 {
				s.censuses[first+at].row = row
			}
		}
	}
	if len(common) == 0 && count > 1 && !s.misses {
		s.warnOfAbsentCensuses()
	}
	return censusOf, faults.Err()
}

// warnOfAbsentCensuses speaks up when the series seem to share a schedule, and
// some lack part of it: a plot that died out looks the same as one not visited.
func (s *survey) warnOfAbsentCensuses() {
	sizes, schedule := make([]int, len(s.seriesNames)), map[float64]bool{}
	for _, c := range s.censuses {
		sizes[c.series]++
	}
	most, least := slices.Max(sizes), slices.Min(sizes)
	for _, c := range s.censuses {
		schedule[c.time] = true
		if len(schedule) > most {
			return
		}
	}
	if least < most {
		s.notes.Warn(warnAbsent, "Series %s has no rows at some of the others' census times, and counts as not visited then. If it was found empty, list all the censuses in times.",
			problem.Quote(s.seriesNames[slices.Index(sizes, least)]))
	}
}

func distinctTimes(ctx context.Context, times []float64, rows []int32) []float64 {
	var distinct []float64
	for i, row := range rows {
		if i%checkEvery == 0 && ctx.Err() != nil {
			break
		}
		if i == 0 || times[row] != times[rows[i-1]] {
			distinct = append(distinct, times[row])
		}
	}
	sortUntilDone(ctx, distinct, cmp.Compare)
	return slices.Compact(distinct)
}
