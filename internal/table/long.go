package table

import (
	"slices"
	"strconv"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
)

// longSheet is a sheet with a row for each cell of a run.
type longSheet struct {
	*sheet
	cells, headers *column
	// rows tells apart the rows as they were sent.
	rows *column
	err  error
}

// lengthen makes a row of each cell of the run. It copies no cell.
func (s *sheet) lengthen(r *run) *longSheet {
	return r.long.get(func() *longSheet {
		inRun := map[*column]bool{}
		for _, c := range r.columns {
			inRun[c] = true
		}
		others := slices.DeleteFunc(slices.Clone(s.columns), func(c *column) bool { return inRun[c] })
		width := len(r.columns)
		if err := s.checkLong(width, others); err != nil {
			return &longSheet{err: err}
		}
		long := &longSheet{sheet: s.view(s.Rows*width, func(row int) int { return row / width }, others)}
		long.rows = long.rowNames(s, r, others)
		long.headers = long.add("header", func(row int) cell.Cell { return cell.Cell{Text: r.headers[row%width]} })
		long.headers.across = func(row int) string { return r.columns[row%width].Name }
		long.headers.times.get(func() *reading { return long.headerTimes(r) })
		name := r.stem
		if name == "" || r.timed(TimeRole("")) {
			name = "value"
		}
		long.cells = long.add(name, func(row int) cell.Cell { return r.columns[row%width].Cell(row / width) })
		long.cells.across = long.headers.across
		return long
	})
}

// checkLong applies the limits to the table that so many columns would make.
func (s *sheet) checkLong(width int, others []*column) error {
	const mostBytes = 1 << 30
	rows, bytes := s.Rows*width, 0
	for _, c := range s.sent.columns {
		if c.Bytes()*width > mostBytes && slices.ContainsFunc(others, func(other *column) bool { return other.Name == c.Name }) {
			bytes += c.Bytes() / s.sent.Rows * rows
		}
	}
	switch {
	case len(others) > MaxColumns:
		return grid.TooWide()
	case rows > MaxRows || rows*(len(others)+2) > MaxCells || bytes > mostBytes:
		return problem.New(api.CodeTooMuchWork,
			"With a row for each cell, this wide table has %d rows and %d columns, and the limits are %d rows, %d cells and 1 GiB of text. "+
				"Keep fewer rows with where, or send fewer columns.", rows, len(others)+2, MaxRows, MaxCells)
	}
	return nil
}

// add appends a column, under a name that no other has.
func (l *longSheet) add(name string, derive func(row int) cell.Cell) *column {
	if len(l.called(name)) > 0 {
		name = "wide " + name
	}
	c := l.newColumn(grid.Derive(name, l.Rows, derive))
	c.made, l.columns = true, append(l.columns, c)
	return c
}

// rowNames returns the side of a matrix, or a first column that names each row once, or else the rows' numbers.
func (l *longSheet) rowNames(wide *sheet, r *run, others []*column) *column {
	if r.side != nil {
		return l.columns[slices.Index(others, r.side)]
	}
	numbers := l.add("row", func(row int) cell.Cell { return cell.Cell{Text: strconv.Itoa(l.sentRow(row) + 1)} })
	if len(others) > 0 && others[0].aside == "" && !others[0].resembles(Number) && len(others[0].asLabels().Names) == wide.Rows {
		return l.columns[0]
	}
	return numbers
}

// headerTimes reads each header once, and not once for each row.
func (l *longSheet) headerTimes(r *run) *reading {
	width := len(r.headers)
	raw := grid.Derive("header", width, func(row int) cell.Cell { return cell.Cell{Text: r.headers[row]} })
	headers := newSheet(l.Table, &grid.Grid{Columns: []*grid.Column{raw}, Rows: width})
	headers.origin = func(int) int { return -1 }
	headers.columns[0].across = l.headers.across
	times := *headers.columns[0].asTimes()
	if !r.dated {
		times.axis.Unit = stepUnits[strings.ToLower(r.stem)]
	}
	once := times.values
	times.values = make([]float64, 0, l.Rows)
	for len(times.values) < l.Rows {
		times.values = append(times.values, once...)
	}
	return &times
}
