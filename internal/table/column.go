package table

import (
	"fmt"
	"math"
	"strings"
	"sync"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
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
}

type column struct {
	*grid.Column
	sheet  *sheet
	folded string
	empty  bool

	numbers, counts, flags, times lazy[*reading]
	labels                        lazy[*labelling]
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
	s := &sheet{Table: t, Grid: g, columns: make([]*column, len(g.Columns))}
	for i, raw := range g.Columns {
		s.columns[i] = &column{Column: raw, sheet: s, folded: cell.Fold(raw.Name), empty: !raw.Filled()}
	}
	return s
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
	// shifted says that times in UTC were taken for local midnights of the next day.
	shifted bool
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

// readNumbers settles the decimal mark from the whole column; whole says that it should hold counts.
func (c *column) readNumbers(whole bool) *reading {
	s := c.sheet
	r := &reading{values: c.Numbers, explain: c.explainNumber}
	if c.Numbers != nil {
		return r
	}
	r.values = make([]float64, s.Rows)
	var spelling cell.Spelling
	var open []int32
	for row := 0; row < s.Rows && !s.stopped(row); row++ {
		value := c.Cell(row)
		if value.Missing() {
			r.values[row] = math.NaN()
			continue
		}
		number := value.Number()
		spelling.See(value, number)
		if r.values[row] = c.under(number); math.IsNaN(r.values[row]) {
			r.values[row] = bad
		} else if number.Ambiguous() {
			open = append(open, int32(row))
		}
	}
	if len(open) == 0 || s.options.Decimal != "" {
		return r
	}
	mark := spelling.Settle(whole, s.Separator, s.elsewhere.get(s.provenMark))
	if mark == 0 {
		value := c.Cell(int(open[0]))
		number := value.Number()
		r.doubt = c.doubt(int(open[0]), "/decimal", `%s could be %v or %v. Set decimal to the file's decimal mark: "." or ",".`,
			problem.Quote(value.Text), number.Point, number.Comma)
	}
	for i := 0; mark == ',' && i < len(open) && !s.stopped(i); i++ {
		r.values[open[i]] = c.Cell(int(open[i])).Number().Comma
	}
	return r
}

// provenMark looks at the first rows of the columns that hold only numbers.
func (s *sheet) provenMark() byte {
	const sampleCells = 200_000
	var all cell.Spelling
columns:
	for _, c := range s.columns {
		var spelling cell.Spelling
		for row := range min(c.Len(), sampleCells/len(s.columns)) {
			if value := c.Cell(row); !value.Missing() {
				number := value.Number()
				if !number.Valid() {
					continue columns
				}
				spelling.See(value, number)
			}
		}
		all.Join(spelling)
	}
	return all.Proven()
}

func (c *column) explainNumber(value cell.Cell) string {
	text := problem.Quote(value.Text)
	switch {
	case value.Number().Valid():
		return fmt.Sprintf("%s is not a number when decimal is %q. Correct the cell or the option.", text, c.sheet.options.Decimal)
	case value.Text == grid.Uncomputed:
		return "This formula has no stored value. Open the workbook in a spreadsheet and save it again."
	case strings.HasPrefix(value.Text, "#"):
		return text + " is a spreadsheet error. Mend the formula, or leave the cell empty if the value is unknown."
	case value.Text == "-" || value.Text == "–" || value.Text == "—":
		return "A dash could mean zero or unknown. Write 0, or leave the cell empty."
	case value.Native || strings.HasPrefix(strings.ToLower(strings.TrimLeft(value.Text, "+-")), "inf"):
		return text + " is not a finite number. Correct it, or leave the cell empty if the value is unknown."
	}
	return text + " is not a number. Correct it, or leave the cell empty if the value is unknown."
}
