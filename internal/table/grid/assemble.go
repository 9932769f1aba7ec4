package grid

import (
	"errors"
	"io"
	"slices"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// listed is how many rows or lines a warning names.
const listed = 10

// assembler sorts a file's records into header, data and the rest.
type assembler struct {
	*meter
	shape
	grid   *Grid
	header Record
	// widest is the most fields that a line of text may fill.
	widest int
	// single says that the table has one column, where a blank line is a missing value.
	single bool
	// gaps are the first few rows that such lines made.
	gaps     []int
	lastLine int
	blank    bool
	// held are records that are footnotes if no data follow them.
	held    []Record
	skipped skips
}

// assemble builds a grid like base from the records that open yields.
func assemble(m *meter, base Grid, open func() source) (*Grid, error) {
	head, err := readHead(m, open())
	if err != nil {
		return nil, err
	}
	if len(head) == 0 {
		return nil, errEmpty
	}
	s := measure(head)
	base.Head = head
	cells, bytes := m.cells, m.bytes
	base.Reread = func(header int) (*Grid, error) {
		g := base
		g.Header = header
		m.cells, m.bytes = cells, bytes // a second reading replaces the first
		a := assembler{meter: m, shape: s, grid: &g}
		if err := a.run(open()); err != nil {
			return nil, err
		}
		return &g, nil
	}
	g, err := base.Reread(s.findHeader(head))
	if err == nil && g.wrapsLines() {
		return g.unwrap(m.ctx)
	}
	return g, err
}

var errEmpty = unreadable("The table is empty. Send a header and a row for each observation.")

func readHead(m *meter, from source) ([]Record, error) {
	var head []Record
	var record Record
	for cells := 0; len(head) < headRecords && cells < headRecords*MaxColumns; cells += len(record.Cells) {
		err := from.next(&record)
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			err = m.step(1 + record.Fields)
		}
		if err != nil {
			return nil, err
		}
		if len(record.Cells) > 0 {
			head = append(head, record.clone())
		}
	}
	return head, nil
}

func (a *assembler) run(from source) error {
	start, err := a.nameColumns()
	if err != nil {
		return err
	}
	var record Record
	for {
		if err := from.next(&record); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if err := a.step(1 + record.Fields); err != nil {
			return err
		}
		if record.Line >= start {
			if err := a.take(&record); err != nil {
				return err
			}
		}
	}
	a.finish()
	if source, ok := from.(warner); ok {
		source.warn(a.grid)
	}
	return nil
}

// nameColumns makes the columns and returns the line from which the data are sought.
func (a *assembler) nameColumns() (start int, err error) {
	g := a.grid
	if g.Header < 0 {
		a.widest, a.single = a.fields, a.filled == 1
		first := slices.IndexFunc(g.Head, func(r Record) bool { return r.values() > 0 && !r.remark() })
		for first > 0 && g.Head[first-1].count(isWord) == 0 {
			first--
		}
		return g.Head[max(first, 0)].Line, nil
	}
	a.header = g.Head[g.Header]
	a.lastLine = a.header.Line
	indent := indent(g.Head, g.Header, g.Separator)
	if indent > 0 && !g.Head[g.Header+1].Quoted {
		g.RowWarnings = append(g.RowWarnings, api.Warning{
			Code:    api.WarnColumnGuessed,
			Message: "The header is one name short, so the first column was taken for row names, as R writes them. Name every column to be sure.",
		})
	}
	names := append(make([]cell.Cell, indent), a.header.Cells...)
	a.widest, a.single = a.header.Fields+indent, a.header.filled()+indent == 1 && a.filled == 1
	for _, name := range names {
		if _, err := g.add(name.Text); err != nil {
			return 0, err
		}
	}
	// R and pandas write row names just left of the first named column.
	for _, column := range g.Columns[:indent+a.header.first()] {
		column.RowNames = true
	}
	return a.header.Line + 1, nil
}

func (a *assembler) take(record *Record) error {
	gap := a.grid.Separator == 0 && record.Line > a.lastLine+1 // a sheet leaves blank rows out
	if len(record.Cells) == 0 || gap {
		a.blank = a.grid.Rows > 0 || a.single
	}
	if len(record.Cells) == 0 {
		return nil
	}
	switch a.classify(record) {
	case indexName:
		a.grid.Columns[0].Name, a.grid.Columns[0].RowNames = record.Cells[0].Text, false
		a.lastLine++
		return nil
	case aside:
		a.lastLine++
		return nil
	case summary:
		a.lastLine++
		a.skipped.add(record)
		return nil
	case footnote:
		if len(a.held) < headRecords {
			a.held = append(a.held, record.clone())
			return nil
		}
	}
	for i := range a.held {
		if err := a.addRow(&a.held[i]); err != nil {
			return err
		}
	}
	a.held = a.held[:0]
	return a.addRow(record)
}

func (a *assembler) addRow(record *Record) error {
	g := a.grid
	if err := a.checkWidth(record); err != nil {
		return err
	}
	if a.single && a.blank && a.lastLine > 0 {
		for line := a.lastLine + 1; line < record.Line && g.Rows < MaxRows; line++ {
			if len(a.gaps) < listed {
				a.gaps = append(a.gaps, g.Rows+1)
			}
			g.Rows, g.Lines = g.Rows+1, append(g.Lines, int32(line))
		}
	} else if a.blank && g.Rows > 0 && len(g.AfterBlank) < listed {
		g.AfterBlank = append(g.AfterBlank, g.Rows)
	}
	if g.Header < 0 && len(record.Cells) > MaxColumns { // only its header makes a table wide
		return TooWide()
	}
	for place, value := range record.Cells {
		if place == len(g.Columns) {
			if _, err := g.add(""); err != nil {
				return err
			}
		}
		if err := a.put(g.Columns[place], g.Rows, value); err != nil {
			return err
		}
	}
	g.Rows, g.Lines = g.Rows+1, append(g.Lines, int32(record.Line))
	a.lastLine, a.blank = record.Line, false
	return nil
}

// checkWidth refuses a line whose cells have slipped out of their columns.
func (a *assembler) checkWidth(record *Record) error {
	if record.Fields <= a.widest {
		return nil
	}
	if len(record.Cells) <= a.widest && (record.Fields <= a.fields || a.grid.Separator != ',' || !splitNumber(record)) {
		return nil
	}
	return problem.At(api.CodeInvalid, api.Fault{
		Row: a.grid.Rows + 1, Line: record.Line,
		Message: "This row has more cells than the table has columns. Put quotes around a cell that holds the separator, " +
			`as in "1,200", or give every column a name.`,
	})
}

// splitNumber reports whether two neighbours could be the halves of 1,200.
func splitNumber(record *Record) bool {
	for place := 1; place < len(record.Cells); place++ {
		left, right := record.Cells[place-1].Text, record.Cells[place].Text
		if len(left) <= 3 && len(right) == 3 && cell.Digits(left) && cell.Digits(right) {
			return true
		}
	}
	return false
}

func (a *assembler) finish() {
	g := a.grid
	for i := range a.held {
		a.skipped.add(&a.held[i])
	}
	a.skipped.report(g)
	if a.gaps != nil {
		g.RowWarnings = append(g.RowWarnings, api.Warning{Code: WarnBlankLines, Rows: a.gaps,
			Message: "The table has one column, so its blank lines were read as missing values. Remove them if they are only spacing, or write NA."})
	}
	if g.Header >= 0 {
		return
	}
	g.Columns = slices.DeleteFunc(g.Columns, func(c *Column) bool { return c.Len() == 0 })
	if g.Rows == 1 && len(g.Columns) > 2 && g.Head[len(g.Head)-1].count(isWord) == 0 {
		g.turnRow()
	}
	g.Bare = len(g.Columns) == 1
	if g.Lines != nil {
		g.RowWarnings = append(g.RowWarnings, api.Warning{
			Code:    WarnNoHeader,
			Message: "The table has no header, so its first row was read as data. Add a row of column names to be sure.",
		})
	}
}

// turnRow makes a column of a series that was typed on one line.
func (g *Grid) turnRow() {
	record := g.Head[len(g.Head)-1]
	column := &Column{Name: "column 1"}
	g.Columns, g.Rows, g.Lines = []*Column{column}, len(record.Cells), nil
	for row, value := range record.Cells {
		column.Put(row, value)
		g.Lines = append(g.Lines, int32(record.Line))
	}
}
