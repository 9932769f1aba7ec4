package table

import (
	"cmp"
	"slices"

	"progeny/api"
	"progeny/internal/table/cell"
	"progeny/internal/table/meaning"
)

// Empty is the kind of a column with nothing in it. No role has it.
const Empty Kind = "empty"

// Describe returns the rows that where keeps, the columns, and what reading had to say, for the first sheet
// that the options fit. A column's kind is judged from its first cells, and is time for dates, or numbers named as a time.
func (t *Table) Describe() (*api.Inspection, error) {
	var firstErr error
	for _, g := range t.grids {
		s, err := t.open(g, g.Header)
		if err == nil {
			return s.describe()
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return nil, firstErr
}

// Describe is that of the Table, for the sheet and the header that were matched.
func (f *Frame) Describe() (*api.Inspection, error) { return f.sheet.chosen.describe() }

func (s *sheet) describe() (*api.Inspection, error) {
	const mostExamples, rowsSearched = 3, 1000
	seen := &api.Inspection{Rows: s.Rows, Warnings: append(append([]api.Warning{}, s.Warnings...), s.RowWarnings...)}
	for _, c := range s.columns {
		if err := s.ctx.Err(); err != nil {
			return nil, err
		}
		examples := []string{}
		for row := 0; row < min(c.Len(), rowsSearched) && len(examples) < mostExamples; row++ {
			if value := c.Cell(row); !value.Unnamed() && !slices.Contains(examples, shorten(value.Text)) {
				examples = append(examples, shorten(value.Text))
			}
		}
		seen.Columns = append(seen.Columns, api.InspectedColumn{Name: c.Name, Kind: string(c.kind()), Examples: examples})
	}
	return seen, nil
}

func (c *column) kind() Kind {
	whole := true
	numbers := c.mostly(func(value cell.Cell) bool {
		number := value.Number()
		if only, _ := number.Only(); number.Valid() && toCount(only) == bad {
			whole = false
		}
		return number.Valid()
	})
	switch {
	case c.empty:
		return Empty
	case (!numbers || c.means.Has(meaning.Calendar)) && c.holdsDates(), numbers && TimeRole("").calls(c):
		return Time
	case numbers && whole:
		return Count
	case numbers:
		return Number
	case c.resembles(Flag):
		return Flag
	}
	return Label
}
