package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"progeny/internal/table/cell"
	"progeny/internal/table/meaning"
)

// run is columns that hold one thing, and whose headers hold another: a time, or a matrix's names.
type run struct {
	columns []*column
	// headers are the values that the columns' names stand for, and stem the words that the names share.
	headers []string
	stem    string
	// dated marks dates or years, as against numbers.
	dated bool
	// side names the rows of a matrix.
	side *column

	long lazy[*longSheet]
}

var (
	numberedHeader = regexp.MustCompile(`^(\D*?)[ ._-]*(\d{1,4})(?:\.0)?(\D*)$`)
	worldBankYear  = regexp.MustCompile(` \[YR\d{4}\]$`)
)

// cutHeader reads 1/22/20, 2019, 2019/20, X2019, cases_2019 or y.1. A year is a number, and not a date.
func cutHeader(name string) (stem, header string, isDate bool) {
	name = worldBankYear.ReplaceAllString(name, "")
	unit, _ := cutStep(name)
	if _, isDate := cell.ParseDate(name); isDate || unit == season {
		return "", name, true
	}
	if parts := numberedHeader.FindStringSubmatch(name); parts != nil {
		return strings.TrimSpace(parts[1] + " " + strings.Trim(parts[3], " ._-*()[]")), parts[2], false
	}
	if digit := strings.IndexAny(name, "0123456789"); digit >= 0 {
		header = strings.NewReplacer(".", "-", "_", "-").Replace(name[digit:])
		if date, isDate := cell.ParseDate(header); isDate || date.Week.Number > 0 || isCompactDate(header) {
			return strings.Trim(name[:digit], " ._-"), header, true
		}
	}
	return "", "", false
}

func isCompactDate(text string) bool {
	number, err := strconv.Atoi(text)
	_, isDate := compactDate(float64(number))
	return err == nil && isDate
}

// findRuns returns the runs of a wide table, in order.
func (s *sheet) findRuns() []*run {
	return s.runs.get(func() (runs []*run) {
		type key struct {
			stem  string
			dated bool
		}
		found := map[key]*run{}
		for _, c := range s.columns {
			if s.Header < 0 || c.RowNames || c.aside != "" || strings.HasPrefix(c.Name, "column ") || s.ctx.Err() != nil {
				continue
			}
			stem, header, dated := cutHeader(c.Name)
			if header == "" {
				continue
			}
			r := found[key{cell.Fold(stem), dated}]
			if r == nil {
				r = &run{stem: stem, dated: dated}
				found[key{cell.Fold(stem), dated}], runs = r, append(runs, r)
			}
			r.columns, r.headers = append(r.columns, c), append(r.headers, header)
		}
		for _, r := range runs {
			r.dated = r.dated || !slices.ContainsFunc(r.headers, func(header string) bool { return !cell.Year(header) })
			if r.dated && strings.EqualFold(r.stem, "X") { // R's prefix
				r.stem = ""
			}
		}
		return slices.DeleteFunc(runs, func(r *run) bool { return len(r.columns) < 2 })
	})
}

// timed reports whether the stem speaks of the headers, as in week1, and not of the cells.
func (r *run) timed(headers Role) bool {
	means := meaning.Of(r.stem)
	return strings.EqualFold(r.stem, "t") || (means != 0 && means.Within(headers.meanings()))
}

// named reports whether the stem speaks for the cells being this role. y is unmarked's name for counts.
func (r *run) named(cells Role) bool {
	return r.stem == "y" || cells.callsName(cell.Fold(r.stem)) || meaning.Of(r.stem).Has(cells.subject())
}

func (r *run) consecutive() bool {
	numbers := make([]float64, len(r.headers))
	for i, header := range r.headers {
		numbers[i] = cell.Cell{Text: header}.Number().Point
	}
	return slices.Min(numbers) <= 1 && slices.Max(numbers)-slices.Min(numbers) == float64(len(numbers)-1)
}

// suits reports whether the run could fill these roles.
func (r *run) suits(cells, headers Role) bool {
	if (r.dated && headers.Kind != Time) || (!r.timed(headers) && !cells.admits(meaning.Of(r.stem))) {
		return false
	}
	if !r.dated && r.stem != "" && !r.timed(headers) && !r.consecutive() { // as PM10 and PM25 are not
		return false
	}
	// A run whose cells are dates holds the times of another run.
	i := slices.IndexFunc(r.columns, func(c *column) bool { return !c.empty })
	return i >= 0 && r.columns[i].resembles(cells.Kind) && !r.columns[i].holdsDates()
}

// matrixHeader is how COMPADRE (A1) and R (V1) head the columns of a matrix whose rows are only numbered.
var matrixHeader = regexp.MustCompile(`^[AV](\d+)$`)

// findSquare returns the columns of a matrix, or nil: each label of one column heads another.
func (s *sheet) findSquare() *run {
	return s.square.get(func() *run {
		headed := map[string]*column{}
		for _, c := range s.columns {
			if !c.RowNames && c.aside == "" {
				headed[matrixKey(c.Name)] = c
			}
		}
		for _, c := range s.columns {
			if number := matrixHeader.FindStringSubmatch(c.Name); number != nil && c.aside == "" && headed[number[1]] == nil {
				headed[number[1]] = c
			}
		}
		for _, side := range s.columns {
			if first := headed[matrixKey(side.Cell(0).Label())]; first != nil && first != side && side.aside == "" {
				if r := s.squareBeside(side, headed); r != nil {
					return r
				}
			}
		}
		return nil
	})
}

func (s *sheet) squareBeside(side *column, headed map[string]*column) *run {
	names := map[*column]string{}
	for row := range s.Rows {
		label := side.Cell(row).Label()
		c := headed[matrixKey(label)]
		if c == nil || c == side || s.stopped(row) {
			return nil
		}
		if names[c] == "" {
			names[c] = label
		}
	}
	r := &run{side: side}
	for _, c := range s.columns {
		switch {
		case names[c] != "":
			r.columns, r.headers = append(r.columns, c), append(r.headers, names[c])
		case c != side && !c.RowNames && c.aside == "" && c.means.Within(meaning.Stage) && c.resembles(Number):
			return nil // a column without its row, which would be lost
		}
	}
	if len(r.columns) < 2 || s.Rows%len(r.columns) != 0 {
		return nil
	}
	return r
}

// matrixKey undoes what R does to a name in a header: "1 year" becomes X1.year. A short name keeps its case.
func matrixKey(name string) string {
	const longest = 200
	if len(name) > 1 && name[0] == 'X' && cell.Digits(name[1:2]) {
		name = name[1:]
	}
	if len(name) < 3 || len(name) > longest {
		return name
	}
	return cell.Fold(name)
}
