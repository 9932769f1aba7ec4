package table

import (
	"cmp"
	"slices"
	"strings"

	"progeny/internal/problem"
)

// Order returns the rows sorted by series code and then by time; series is nil
// for a single one. It refuses, by row, a time repeated within a series, and
// suggests by. role names the column of the times.
func (f *Frame) Order(role string, times []float64, axis Axis, series []int) ([]int, error) {
	order := make([]int, len(times))
	for row := range order {
		order[row] = row
	}
	compare := func(a, b int) int {
		if series != nil && series[a] != series[b] {
			return cmp.Compare(series[a], series[b])
		}
		return cmp.Compare(times[a], times[b])
	}
	if !slices.IsSortedFunc(order, compare) {
		if err := f.sortRows(order, compare); err != nil {
			return nil, err
		}
		if row := f.wrapsRound(role, times, order, series); row >= 0 && !axis.Dates {
			return nil, f.Refuse(row, role,
				"The times start again from 1 here, as a calendar's do, so sorting them would put these rows first. Give dates, or keep counting up. If these rows do come first, sort the table.")
		}
	}
	var faults problem.List
	hint := ""
	if f.Form() == Wide {
		hint = ` Each row of a wide table is a series, and by: "row" fits each by itself.`
	}
	for i := 1; i < len(order) && !faults.Full(); i++ {
		if earlier, row := order[i-1], order[i]; compare(earlier, row) == 0 {
			faults.Add(f.Fault(row, role,
				"%s is repeated: row %d has it too. If the table holds several series, name the column that tells them apart in by, or keep one with where; otherwise merge or remove the repeat.%s",
				axis.Format(times[row]), f.Fault(earlier, "", "").Row, hint))
		}
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	return order, nil
}

// wrapsRound returns the row at which a series that is otherwise in order goes
// from the last week, month or day to the first, or −1. order is sorted.
func (f *Frame) wrapsRound(role string, times []float64, order, series []int) int {
	name := ""
	if c := f.column(role); c != nil {
		name = c.folded
	}
	isLast := func(time float64) bool {
		return time == 52 || time == 53 || (time == 12 && strings.Contains(name, "month")) ||
			(((time >= 28 && time <= 31) || time == 365 || time == 366) && strings.Contains(name, "day"))
	}
	for start, end := 0, 0; start < len(order); start = end {
		drops, repeats := 0, false
		for end = start + 1; end < len(order) && (series == nil || series[order[end]] == series[order[start]]); end++ {
			repeats = repeats || times[order[end]] == times[order[end-1]]
			if order[end] < order[end-1] {
				drops++
			}
		}
		first, last := order[start], order[end-1]
		if drops == 1 && !repeats && end-start > 2 && last < first && times[first] == 1 && isLast(times[last]) {
			return first
		}
	}
	return -1
}

// sortRows keeps ties in the user's order. Once the request is over every pair compares equal, which ends the sort.
func (f *Frame) sortRows(order []int, compare func(a, b int) int) (err error) {
	steps := 0
	slices.SortFunc(order, func(a, b int) int {
		steps++
		if f != nil && f.sheet.stopped(steps) {
			err = f.sheet.ctx.Err()
		}
		if err != nil {
			return 0
		}
		return cmp.Or(compare(a, b), a-b)
	})
	return err
}
