package table

import (
	"math"
	"slices"
	"sync"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
	"progeny/internal/table/meaning"
)

// checkEvery is how many cells pass between looks at the context.
const checkEvery = 1 << 14

// sheet is a grid whose columns are typed on demand, each once and as a whole.
type sheet struct {
	*Table
	*grid.Grid
	columns []*column
	// elsewhere is the decimal mark that the table's columns of numbers prove, or 0.
	elsewhere lazy[byte]
	// origin returns the row as sent, for a sheet whose rows were chosen or made long. It is nil for any other.
	origin func(row int) int
	// sent is the sheet as it was read, and chosen that with the rows that where keeps.
	sent, chosen *sheet

	runs   lazy[[]*run]
	square lazy[*run]
	dated  lazy[bool]
}

type column struct {
	*grid.Column
	sheet  *sheet
	folded string
	means  meaning.Set
	empty  bool
	// aside is the option that keeps the column from every role, or empty.
	aside string
	// parts are the columns from which this one is worked out.
	parts []*column
	// ends has, for a column of ages that was worked out from ranges, the age at which each range gives way to the next.
	ends map[string]float64
	// made marks a column that comes of making a table long; across returns the header above each of its cells.
	made   bool
	across func(row int) string

	numbers, counts, flags, times lazy[*reading]
	labels                        lazy[*labelling]
	numeric                       lazy[bool]
	few                           lazy[[]cell.Cell]
	weeks                         lazy[cell.WeekSystem]
	latest                        lazy[float64]
	classes                       lazy[*column]
}

type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(compute func() T) T {
	l.once.Do(func() { l.value = compute() })
	return l.value
}

func newSheet(t *Table, g *grid.Grid) *sheet {
	s := &sheet{Table: t, Grid: g}
	s.sent, s.chosen = s, s
	for _, raw := range g.Columns {
		s.columns = append(s.columns, s.newColumn(raw))
	}
	return s
}

func (s *sheet) newColumn(raw *grid.Column, parts ...*column) *column {
	c := &column{Column: raw, sheet: s, parts: parts}
	if s.ctx.Err() == nil {
		c.folded, c.empty = cell.Fold(raw.Name), !raw.Filled()
	}
	if s.ctx.Err() == nil && !s.simulated {
		c.means = meaning.Of(raw.Name)
	}
	return c
}

// view returns a sheet of so many rows, each of which is some row of s, with these columns of s.
func (s *sheet) view(rows int, source func(row int) int, columns []*column) *sheet {
	g := *s.Grid
	g.Rows, g.Columns, g.AfterBlank = rows, nil, nil
	v := &sheet{Table: s.Table, Grid: &g, sent: s.sent, chosen: s.chosen, origin: func(row int) int { return s.sentRow(source(row)) }}
	for _, c := range columns {
		raw := grid.Derive(c.Name, rows, func(row int) cell.Cell { return c.Cell(source(row)) })
		raw.RowNames = c.RowNames
		seen := v.newColumn(raw)
		seen.aside = c.aside
		v.columns = append(v.columns, seen)
	}
	return v
}

func (s *sheet) sentRow(row int) int {
	if s.origin == nil {
		return row
	}
	return s.origin(row)
}

// fresh returns the column without its readings, so that those made of it are not kept.
func (c *column) fresh() *column {
	return &column{Column: c.Column, sheet: c.sheet, folded: c.folded, means: c.means, parts: []*column{c}}
}

// holds reports whether c is other, or is worked out from it.
func (c *column) holds(other *column) bool {
	return c == other || slices.ContainsFunc(c.parts, func(part *column) bool { return part.holds(other) })
}

// stopped looks at the context now and then in a loop over rows.
func (s *sheet) stopped(row int) bool { return row%checkEvery == checkEvery-1 && s.ctx.Err() != nil }

// bad stands for a cell that cannot be read. No cell that can be is infinite.
var bad = math.Inf(1)

// reading is a whole column as one kind: NaN for a missing cell, and bad for a wrong one.
type reading struct {
	values []float64
	// explain says what is wrong with a bad cell.
	explain func(cell.Cell) string
	// doubt is the refusal of a column that an option must settle.
	doubt error
	axis  Axis
}

func (c *column) asNumbers() *reading {
	return c.numbers.get(func() *reading { return c.readNumbers(false) })
}

func (c *column) asCounts() *reading {
	return c.counts.get(func() *reading {
		numbers := c.readNumbers(true)
		return &reading{values: c.restrict(numbers.values, toCount), doubt: numbers.doubt, explain: func(value cell.Cell) string {
			number := value.Number()
			switch low := min(orZero(number.Point), orZero(number.Comma)); {
			case math.IsNaN(c.under(number)):
				return numbers.explain(value)
			case low < 0:
				return problem.Quote(value.Text) + " is negative, and a count cannot be. Correct it, or leave the cell empty if the count is unknown."
			case c.under(number) > maxCount:
				return problem.Quote(value.Text) + " is above 2^53, the largest count that can be held exactly."
			case number.Ambiguous():
				return problem.Quote(value.Text) + " is not a whole number. If its mark separates thousands, set decimal to the other mark."
			}
			return problem.Quote(value.Text) + " is not a whole number, and a count must be. Send the counts themselves, not rates or averages."
		}}
	})
}

func orZero(number float64) float64 {
	if math.IsNaN(number) {
		return 0
	}
	return number
}

// under returns a value that the options allow the number, or NaN.
func (c *column) under(number cell.Number) float64 {
	if mark := c.sheet.options.Decimal; mark != "" {
		return number.Under(mark[0])
	}
	value, _ := number.Only()
	return value
}

const maxCount = 1 << 53

// toCount forgives the last digits that a spreadsheet's arithmetic leaves.
func toCount(number float64) float64 {
	const noise = 1e-10
	whole := math.Round(number)
	if whole < 0 || whole > maxCount || math.Abs(number-whole) > noise {
		return bad
	}
	return whole + 0
}

// restrict maps the values that are not missing, and copies them only if they are shared and one changes.
func (c *column) restrict(values []float64, to func(float64) float64) []float64 {
	shared := c.Numbers != nil
	for row, value := range values {
		if mapped := to(value); mapped != value && !math.IsNaN(value) {
			if shared {
				values, shared = append([]float64(nil), values...), false
			}
			values[row] = mapped
		}
	}
	return values
}

func (c *column) asFlags() *reading {
	return c.flags.get(func() *reading {
		r := &reading{explain: func(value cell.Cell) string {
			if value.Text == grid.Uncomputed {
				return uncomputed
			}
			return problem.Quote(value.Text) + " is not a yes or a no. Write 1 or 0, TRUE or FALSE, or leave the cell empty if it is unknown."
		}}
		if c.Numbers != nil {
			r.values = c.restrict(c.Numbers, func(number float64) float64 {
				if number != 0 && number != 1 {
					return bad
				}
				return number
			})
			return r
		}
		r.values = make([]float64, c.sheet.Rows)
		for row := 0; row < len(r.values) && !c.sheet.stopped(row); row++ {
			value := c.Cell(row)
			switch yes, ok := value.Flag(); {
			case ok && yes:
				r.values[row] = 1
			case value.Missing():
				r.values[row] = math.NaN()
			case !ok:
				r.values[row] = bad
			}
		}
		return r
	})
}
