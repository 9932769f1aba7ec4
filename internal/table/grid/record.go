package grid

import (
	"slices"
	"strings"

	"progeny/internal/table/cell"
)

// Record is a line of a file or a row of a sheet, before its part is known.
type Record struct {
	Line int
	// Cells stops at the last one that is not empty.
	Cells []cell.Cell
	// Fields counts the fields of a line of text, empty ones included; it is 0 in a sheet.
	Fields int
	// Quoted says that the line starts with a quote.
	Quoted bool
}

// source yields records, reusing the room of the one it is given, and ends with io.EOF.
type source interface {
	next(record *Record) error
}

// warner is a source with something to say once it has been read.
type warner interface {
	warn(g *Grid)
}

// set puts a cell at a place past all those set so far.
func (r *Record) set(place int, value cell.Cell) error {
	if place > MaxWidth || (place == MaxWidth && value.Text != "") {
		return TooWide()
	}
	if value.Text != "" {
		for len(r.Cells) < place {
			r.Cells = append(r.Cells, cell.Cell{})
		}
		r.Cells = append(r.Cells, value)
	}
	return nil
}

func (r *Record) cell(place int) cell.Cell {
	if place < len(r.Cells) {
		return r.Cells[place]
	}
	return cell.Cell{}
}

func (r *Record) clone() Record {
	return Record{Line: r.Line, Cells: slices.Clone(r.Cells), Fields: r.Fields, Quoted: r.Quoted}
}

func (r *Record) count(test func(cell.Cell) bool) int {
	n := 0
	for _, c := range r.Cells {
		if test(c) {
			n++
		}
	}
	return n
}

func (r *Record) filled() int { return r.count(func(c cell.Cell) bool { return c.Text != "" }) }

func (r *Record) values() int { return r.count(cell.Cell.Value) }

// first returns the place of the first cell that is not empty. The record must have one.
func (r *Record) first() int {
	return slices.IndexFunc(r.Cells, func(c cell.Cell) bool { return c.Text != "" })
}

// remark reports whether the record starts as a comment does; #N/A and #12 do not.
func (r *Record) remark() bool {
	text := r.cell(0).Text
	if !strings.HasPrefix(text, "#") {
		return false
	}
	if r.count(isTag) == r.filled() && r.filled() > 1 {
		return true
	}
	return len(text) == 1 || text[1] == ' ' || text[1] == '#' || (len(r.Cells) == 1 && strings.Contains(text, " "))
}

// isTag reports whether a cell is a tag such as #date, which humanitarian (HXL) files put under the header.
func isTag(c cell.Cell) bool {
	return len(c.Text) > 2 && c.Text[0] == '#' && c.Text[1] >= 'a' && c.Text[1] <= 'z'
}

// isUnit reports whether a cell is a dash or in brackets, as in a row of units under the header.
func isUnit(c cell.Cell) bool {
	if c.Text == "-" {
		return true
	}
	if len(c.Text) < 3 || cell.Text(c.Text[1:len(c.Text)-1]).Value() { // accountants write −5 as (5)
		return false
	}
	ends := c.Text[:1] + c.Text[len(c.Text)-1:]
	return ends == "()" || ends == "[]"
}

func isDate(c cell.Cell) bool { return c.Value() && !c.Number().Valid() }

// isWord reports whether a cell is text, and not a number, a date or a missing value.
func isWord(c cell.Cell) bool { return !c.Missing() && !c.Value() }
