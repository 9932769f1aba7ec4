package api

import (
	"fmt"
	"math"
	"slices"
)

// Table is a list of flat rows with the same keys. It is stored by column,
// which keeps millions of cells small, and is written as an array of objects.
type Table struct {
	columns []column
	rows    int
}

type cellKind uint8

const (
	numberCell cellKind = iota // NaN is null
	textCell
	flagCell
)

// A column of numbers alone never allocates kinds or texts.
type column struct {
	name    string
	numbers []float64
	kinds   []cellKind
	texts   []string
}

// NewTable returns an empty table with these columns.
func NewTable(names ...string) *Table {
	table := &Table{columns: make([]column, len(names))}
	for i, name := range names {
		table.columns[i].name = name
	}
	return table
}

// Len returns the number of rows. A nil table has none.
func (t *Table) Len() int {
	if t == nil {
		return 0
	}
	return t.rows
}

// Names returns the column names in order.
func (t *Table) Names() []string {
	names := make([]string, len(t.columns))
	for i := range t.columns {
		names[i] = t.columns[i].name
	}
	return names
}

// Grow makes room for so many more rows.
func (t *Table) Grow(rows int) *Table {
	for i := range t.columns {
		// slices.Grow would write to all the room at once, which for a long table takes a while and cannot be interrupted.
		if c := &t.columns[i]; len(c.numbers) == 0 && cap(c.numbers) < rows {
			c.numbers = make([]float64, 0, rows)
		} else {
			c.numbers = slices.Grow(c.numbers, rows)
		}
	}
	return t
}

// Append adds a row with one cell for each column. A cell is a float64,
// Number, int, int64, string, bool or nil; anything else panics.
func (t *Table) Append(cells ...any) {
	if len(cells) != len(t.columns) {
		panic(fmt.Sprintf("api: a row of %d cells for %d columns", len(cells), len(t.columns)))
	}
	for i, cell := range cells {
		t.columns[i].append(cell)
	}
	t.rows++
}

// AppendRows adds every row of other, each preceded by the leading cells.
func (t *Table) AppendRows(other *Table, leading ...any) {
	if len(leading)+len(other.columns) != len(t.columns) {
		panic("api: the tables' columns differ")
	}
	for i, cell := range leading {
		for range other.rows {
			t.columns[i].append(cell)
		}
	}
	for i := range other.columns {
		from, to := &other.columns[i], &t.columns[len(leading)+i]
		for row, number := range from.numbers {
			if from.kinds == nil {
				to.push(numberCell, number, "")
			} else {
				to.push(from.kinds[row], number, from.texts[row])
			}
		}
	}
	t.rows += other.rows
}

// Cell returns a float64, string or bool, or nil for an undefined value.
func (t *Table) Cell(row, col int) any {
	c := &t.columns[col]
	switch {
	case c.kind(row) == textCell:
		return c.texts[row]
	case c.kind(row) == flagCell:
		return c.numbers[row] != 0
	case Number(c.numbers[row]).Defined():
		return c.numbers[row]
	default:
		return nil
	}
}

// Numbers returns the named column without copying it, or nil if there is
// none. Text and null are NaN; true and false are 1 and 0.
func (t *Table) Numbers(name string) []float64 {
	if c := t.find(name); c != nil {
		return c.numbers
	}
	return nil
}

// Texts returns the named column without copying it, with "" for cells that
// are not text. It is nil if the column holds only numbers, or there is none.
func (t *Table) Texts(name string) []string {
	if c := t.find(name); c != nil {
		return c.texts
	}
	return nil
}

func (t *Table) find(name string) *column {
	if t == nil {
		return nil
	}
	for i := range t.columns {
		if t.columns[i].name == name {
			return &t.columns[i]
		}
	}
	return nil
}

func (c *column) kind(row int) cellKind {
	if c.kinds == nil {
		return numberCell
	}
	return c.kinds[row]
}

func (c *column) append(cell any) {
	switch value := cell.(type) {
	case float64:
		c.push(numberCell, value, "")
	case Number:
		c.push(numberCell, float64(value), "")
	case int:
		c.push(numberCell, float64(value), "")
	case int64:
		c.push(numberCell, float64(value), "")
	case nil:
		c.push(numberCell, math.NaN(), "")
	case string:
		c.push(textCell, math.NaN(), value)
	case bool:
		if value {
			c.push(flagCell, 1, "")
		} else {
			c.push(flagCell, 0, "")
		}
	default:
		panic("api: unsupported cell type in column " + c.name)
	}
}

func (c *column) push(kind cellKind, number float64, text string) {
	if kind != numberCell && c.kinds == nil {
		room := max(cap(c.numbers), 1)
		c.kinds = make([]cellKind, len(c.numbers), room)
		c.texts = make([]string, len(c.numbers), room)
	}
	c.numbers = append(c.numbers, number)
	if c.kinds != nil {
		c.kinds = append(c.kinds, kind)
		c.texts = append(c.texts, text)
	}
}
