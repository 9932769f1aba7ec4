package table

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
)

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
		r.values[row] = c.under(number)
		if math.IsNaN(r.values[row]) {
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

const uncomputed = "This formula has no stored value. Open the workbook in a spreadsheet and save it again."

var rangeForm = regexp.MustCompile(`^\d+ ?(\+|[-–] ?\d+)$`)

func (c *column) explainNumber(value cell.Cell) string {
	text := problem.Quote(value.Text)
	switch {
	case value.Number().Valid():
		return fmt.Sprintf("%s is not a number when decimal is %q. Correct the cell or the option.", text, c.sheet.options.Decimal)
	case value.Text == grid.Uncomputed:
		return uncomputed
	case strings.HasPrefix(value.Text, "#"):
		return text + " is a spreadsheet error. Mend the formula, or leave the cell empty if the value is unknown."
	case value.Text == "-" || value.Text == "–" || value.Text == "—":
		return "A dash could mean zero or unknown. Write 0, or leave the cell empty."
	case rangeForm.MatchString(value.Text):
		return text + " is a range. Give one number."
	case value.Native || strings.HasPrefix(strings.ToLower(strings.TrimLeft(value.Text, "+-")), "inf"):
		return text + " is not a finite number. Correct it, or leave the cell empty if the value is unknown."
	}
	return text + " is not a number. Correct it, or leave the cell empty if the value is unknown."
}
