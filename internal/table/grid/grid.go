// Package grid reads files and JSON into named columns of untyped cells.
package grid

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// Limits on a table.
const (
	MaxRows    = 2_000_000
	MaxColumns = 1_000
	// MaxWidth bounds the columns as sent, as a spreadsheet does. MaxColumns applies once a wide table is made long.
	MaxWidth = sheetColumns
	// MaxCells bounds rows times columns, which a sparse table makes far larger than its text.
	MaxCells = 20_000_000
	// MaxDepth bounds the nesting of JSON.
	MaxDepth = 64
)

// longestCell bounds a quoted cell, and a tag or a text of a workbook.
const longestCell = 1 << 20

// checkEvery is how many cells pass between looks at the context.
const checkEvery = 1 << 14

// Grid is a table as it was sent.
type Grid struct {
	Columns []*Column
	Rows    int
	// Lines holds each row's line in its file or sheet; it is nil for JSON.
	Lines []int32
	// Separator is that of a text file, or 0.
	Separator byte
	Sheet     string
	// Dates1904 marks a workbook whose serial dates count from 1904.
	Dates1904 bool
	// Bare marks a single series with no name.
	Bare bool
	// AfterBlank lists the first few rows that follow a blank one.
	AfterBlank []int
	// Warnings are about the file, and RowWarnings about the rows as this header makes them.
	Warnings, RowWarnings []api.Warning

	// Head is the first records of a file, and Header the index among them of
	// the one taken for the names, or −1. Reread reads the file with another.
	Head   []Record
	Header int
	Reread func(header int) (*Grid, error)

	// unwrapped marks lines that were taken out of single cells, which is done once only.
	unwrapped bool
}

// Column is a named run of cells, held as one text so that millions stay small.
type Column struct {
	Name string
	// RowNames marks the index that R and pandas write without a header.
	RowNames bool
	// Numbers, if not nil, stands in place of the text.
	Numbers []float64

	text strings.Builder
	ends []uint32 // stops at the last cell that is not empty

	// derive, if not nil, works out each of so many cells from other columns.
	derive  func(row int) cell.Cell
	derived int
}

// Derive returns a column that holds no cells of its own.
func Derive(name string, rows int, derive func(row int) cell.Cell) *Column {
	return &Column{Name: name, derive: derive, derived: rows}
}

// Bytes returns the length of the text that the column holds.
func (c *Column) Bytes() int { return c.text.Len() }

// nativeMark starts a native number. Trimmed text never starts with it.
const nativeMark = '\x01'

// Cell returns the cell of a row.
func (c *Column) Cell(row int) cell.Cell {
	if c.Numbers != nil {
		return NumberCell(c.Numbers[row])
	}
	if row < c.derived {
		return c.derive(row)
	}
	if row >= len(c.ends) {
		return cell.Cell{}
	}
	start := uint32(0)
	if row > 0 {
		start = c.ends[row-1]
	}
	text := c.text.String()[start:c.ends[row]]
	if text != "" && text[0] == nativeMark {
		return cell.Cell{Text: text[1:], Native: true}
	}
	return cell.Cell{Text: text}
}

// Len returns a row from which all cells are empty.
func (c *Column) Len() int { return max(len(c.ends), len(c.Numbers), c.derived) }

// Put sets the cell of a row that lies past all those set so far.
func (c *Column) Put(row int, value cell.Cell) {
	if value.Text == "" {
		return
	}
	for len(c.ends) < row {
		c.ends = append(c.ends, uint32(c.text.Len()))
	}
	c.text.Grow(len(value.Text) + 1) // doubles, where a write would grow by a quarter
	if value.Native {
		c.text.WriteByte(nativeMark)
	}
	c.text.WriteString(value.Text)
	c.ends = append(c.ends, uint32(c.text.Len()))
}

// NumberCell returns the cell for a number, which is empty for NaN.
func NumberCell(number float64) cell.Cell {
	if math.IsNaN(number) {
		return cell.Cell{}
	}
	if whole := int64(number); float64(whole) == number {
		return cell.Cell{Text: strconv.FormatInt(whole, 10), Native: true}
	}
	return cell.Cell{Text: strconv.FormatFloat(number, 'f', -1, 64), Native: true}
}

// Filled reports whether any cell holds something.
func (c *Column) Filled() bool {
	for _, number := range c.Numbers {
		if !math.IsNaN(number) {
			return true
		}
	}
	for row := range max(len(c.ends), c.derived) {
		if !c.Cell(row).Unnamed() {
			return true
		}
	}
	return false
}

// add appends a column, calling it by its place if it has no name.
func (g *Grid) add(name string) (*Column, error) {
	if len(g.Columns) >= MaxWidth {
		return nil, TooWide()
	}
	const longestName = 500
	column := &Column{Name: strings.Clone(strings.ToValidUTF8(name[:min(len(name), longestName)], ""))}
	switch name {
	case "":
		column.Name = "column " + strconv.Itoa(len(g.Columns)+1)
	case "Unnamed: 0", "...1", "_row":
		column.RowNames = true
	}
	g.Columns = append(g.Columns, column)
	return column, nil
}

// meter enforces the limits, and the deadline, for one request's table.
type meter struct {
	ctx          context.Context
	cells, steps int
	// expectedRows is an upper bound, or 0 if there is none.
	expectedRows int
	// maxBytes, unless 0, bounds the text of the cells: a workbook can repeat a long one at no cost.
	bytes, maxBytes int64
}

// put is Column.Put within the limits.
func (m *meter) put(column *Column, row int, value cell.Cell) error {
	if row >= MaxRows {
		return tooLong()
	}
	if value.Text != "" {
		m.cells += row + 1 - column.Len()
		if m.cells > MaxCells {
			return tooManyCells()
		}
		m.bytes += int64(len(value.Text))
		if m.maxBytes > 0 && m.bytes > m.maxBytes {
			return unpacksTooLarge(m.maxBytes)
		}
		if len(column.ends) == cap(column.ends) && row >= 1000 {
			// Growing in small steps would leave several times the room as garbage.
			column.ends = slices.Grow(column.ends, m.moreRows(row))
		}
		column.Put(row, value)
	}
	return m.step(1)
}

func (m *meter) moreRows(rows int) int {
	if m.expectedRows > rows {
		return min(3*rows, m.expectedRows-rows)
	}
	return rows
}

func (m *meter) step(work int) error {
	m.steps += work
	if m.steps < checkEvery {
		return nil
	}
	m.steps = 0
	return m.ctx.Err()
}

func tooLong() error {
	return problem.New(api.CodeTooMuchWork, "The table has more than %d rows, which is the limit. Send it in parts.", MaxRows)
}

// TooWide refuses a table for its number of columns.
func TooWide() error {
	return problem.New(api.CodeTooMuchWork,
		"The table has more than %d columns, which is the limit, or %d if they are dates. Send only those that the model reads, with a row for each observation.",
		MaxColumns, MaxWidth)
}

func tooManyCells() error {
	return problem.New(api.CodeTooMuchWork,
		"The table has more than %d cells, empty ones included, which is the limit. Send only the columns that the model reads.", MaxCells)
}

func unreadable(format string, args ...any) error {
	return problem.New(api.CodeUnreadable, format, args...)
}

// Uncomputed stands for a workbook's formula that was saved without its value.
const Uncomputed = "#FORMULA"
