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

// Form is how a table was laid out when it was sent.
type Form int

// The forms.
const (
	Long   Form = iota // a row for each observation
	Wide               // a column for each time
	Square             // a matrix
)

// Form returns how the table was sent. The frame itself is always long.
func (f *Frame) Form() Form {
	switch {
	case f == nil || f.spread == nil:
		return Long
	case f.spread.side != nil:
		return Square
	}
	return Wide
}

// longSheet is a sheet with a row for each cell of a run.
type longSheet struct {
	*sheet
	cells, headers *column
	// rows tells apart the rows as they were sent.
	rows *column
	err  error
}

// spreadOver returns the run that the layout should read, if any. plain is its match to the columns as they are, or nil.
func (s *sheet) spreadOver(layout Layout, plain *matching, columns map[string]string) (*run, *Spread, error) {
	if s.simulated {
		return nil, nil, nil
	}
	if layout.Matrix != nil && (plain == nil || len(plain.missing()) > 0) && s.findSquare() != nil {
		return s.findSquare(), layout.Matrix, nil
	}
	spread := layout.wide()
	if spread == nil || (plain != nil && (plain.roles[spread.Headers] != nil || plain.declined[spread.Headers] ||
		plain.given[spread.Cells])) {
		return nil, nil, nil
	}
	cells, _ := layout.role(spread.Cells)
	headers, _ := layout.role(spread.Headers)
	runs := slices.Clone(s.findRuns())
	given := slices.IndexFunc(runs, func(r *run) bool { return r.stem != "" && cell.Fold(r.stem) == cell.Fold(columns[spread.Cells]) })
	if given >= 0 {
		return runs[given], spread, nil
	}
	runs = slices.DeleteFunc(runs, func(r *run) bool {
		// Only a plain run of dates outweighs a column that is named for the cells' role.
		outweighed := plain != nil && plain.roles[spread.Cells] != nil && (!r.dated || r.stem != "" || len(r.columns) < 3)
		return outweighed || !r.suits(cells, headers)
	})
	if len(runs) > 0 && slices.ContainsFunc(s.columns, func(c *column) bool { return c.aside == "" && c.holdsDates() }) {
		// Beside a column of dates, numbered columns are more likely series or visits than times.
		runs = slices.DeleteFunc(runs, func(r *run) bool { return !r.dated && !r.timed(headers) })
	}
	likely := slices.DeleteFunc(slices.Clone(runs), func(r *run) bool { return r.stem != "" && !r.named(cells) && !r.timed(headers) })
	if len(likely) > 0 {
		runs = likely
	}
	switch len(runs) {
	case 0:
		return nil, nil, nil
	case 1:
		return runs[0], spread, nil
	}
	return nil, nil, problem.Option(rolePointer(spread.Cells),
		"The columns from %s and those from %s could each hold %s. Set columns.%[3]s to the words that one run's names share, or list the other run in ignore.",
		problem.Quote(runs[0].columns[0].Name), problem.Quote(runs[1].columns[0].Name), spread.Cells)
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

// takeSpread gives the long sheet's own columns the roles that the request left open.
func (m *matching) takeSpread(long *longSheet, spread *Spread) {
	m.offer(spread.Cells, long.cells)
	m.offer(spread.Headers, long.headers)
	if m.spread.side != nil {
		m.offer(spread.Rows, long.rows)
	}
	m.takeNamed()
	m.offer(spread.Rows, long.rows)
	cells, _ := m.layout.role(spread.Cells)
	headers, _ := m.layout.role(spread.Headers)
	if r := m.spread; r.side == nil && !r.dated && r.stem != "" && !r.named(cells) && !r.timed(headers) && !m.given[spread.Cells] {
		m.warn(WarnTimeAssumed, "The columns %s were taken for steps of time, and each row for a series. If the rows are the times, add a time column.",
			r.span())
	}
}

func (m *matching) offer(role string, c *column) {
	if role != "" && m.roles[role] == nil && !m.declined[role] && !m.fills(c) {
		m.roles[role] = c
	}
}

func (r *run) span() string {
	return code(r.columns[0].Name) + " to " + code(r.columns[len(r.columns)-1].Name)
}
