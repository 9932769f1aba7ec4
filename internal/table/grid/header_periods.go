package grid

import (
	"slices"

	"progeny/internal/table/cell"
)

// namesPeriods reports whether a record is the header of a wide table, though
// it holds values: dates, years or 1, 2, 3, … above cells that are not.
func namesPeriods(record Record, below []Record) bool {
	var places []int
	for place, c := range record.Cells {
		if c.Value() {
			places = append(places, place)
		}
	}
	if len(places) < 2 || len(below) == 0 || places[len(places)-1]-places[0] >= len(places) {
		return false
	}
	periods := record.Cells[places[0] : places[0]+len(places)]
	recurs := func(test func(cell.Cell) bool) bool {
		return slices.ContainsFunc(below, func(r Record) bool { return test(r.cell(places[0])) || test(r.cell(places[1])) })
	}
	if all(periods, isDate) {
		return !recurs(isDate)
	}
	first, step, even, monotone := progression(periods)
	named := record.count(isWord) > 0 || places[0] > 0
	if all(periods, isYear) {
		// Counts may be near 2000 too, but seldom go by equal steps.
		return monotone && ((even && len(periods) >= 4) || ((named || len(periods) >= 3) && !recurs(isYear)))
	}
	corner := places[0] == 1 && record.Cells[0].Text == "" && below[0].cell(0).Text != ""
	return even && step == 1 && (first == 0 || first == 1) && (corner || (named && len(periods) >= 4))
}

func all(cells []cell.Cell, test func(cell.Cell) bool) bool {
	return !slices.ContainsFunc(cells, func(c cell.Cell) bool { return !test(c) })
}

func isYear(c cell.Cell) bool { return cell.Year(c.Label()) }

// progression describes two or more numbers by the first and its step to the second.
func progression(cells []cell.Cell) (first, step float64, even, monotone bool) {
	first = cells[0].Number().Point
	step = cells[1].Number().Point - first
	even, monotone = true, true
	for i := 1; i < len(cells); i++ {
		gap := cells[i].Number().Point - cells[i-1].Number().Point
		even, monotone = even && gap == step, monotone && gap*step > 0
	}
	return first, step, even, monotone
}
