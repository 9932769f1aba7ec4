package table

import (
	"math"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/meaning"
)

// guessTime lets a series be taken as evenly spaced only if no column could be its time.
func (f *Frame) guessTime(time Role) error {
	if f.declined[time.Name] {
		return nil
	}
	var dates, rising, steady []*column
	series := f.seriesCodes()
	for _, c := range f.spare() {
		switch {
		case c.RowNames && isTuple(c.Cell(0).Text):
			return problem.Option(rolePointer(time.Name), "The rows are named by an index of several levels, such as %s, which may hold the time or several series. "+
				"Make columns of it with reset_index(), or set columns.%s to %q if the rows are one evenly spaced series.",
				problem.Quote(c.Cell(0).Text), time.Name, NoColumn)
		case f.sheet.ctx.Err() != nil || !c.resembles(Time):
		case c.RowNames:
			if _, even := trend(c.peek(Time).values, nil); !even && f.sheet.Rows > 1 {
				f.warn(WarnTimeAssumed, "With no time column, the rows were taken as evenly spaced and in order, but their row names skip or go back. If rows were removed or sorted, add a time column.")
			}
		case c.holdsDates():
			dates = append(dates, c)
		case slices.ContainsFunc(f.layout.Roles, func(role Role) bool {
			return role.Kind == Count && !f.Has(role.Name) && c.mentions([]string{role.Name})
		}):
		default:
			if monotone, even := trend(c.peek(Time).values, series); even && c.means.Within(time.meanings()|meaning.Identifier) {
				rising, steady = append(rising, c), append(steady, c)
			} else if monotone {
				rising = append(rising, c)
			}
		}
	}
	switch {
	case len(dates) == 1:
		f.guess(time, dates[0])
	case len(dates) == 0 && len(rising) == 1 && len(steady) == 1:
		f.guess(time, steady[0])
	case len(dates)+len(rising) > 0:
		return problem.Option(rolePointer(time.Name),
			"No column is called %s, but it could be %s. Name it in columns.%s, or set that to %q if the rows are evenly spaced and in order.",
			time.Name, quoteAll(append(dates, rising...)), time.Name, NoColumn)
	case len(f.sheet.AfterBlank) > 0:
		f.warnings = append(f.warnings, f.RowWarning(WarnTimeAssumed, f.sheet.AfterBlank,
			"With no time column, the rows were taken as evenly spaced, and the blank rows above these were passed over. If they are steps with no count, add a time column."))
	}
	if f.Has(time.Name) {
		f.dropBlankRows(time)
	}
	return nil
}

// isTuple recognises an entry of pandas' MultiIndex, as its JSON has it.
func isTuple(text string) bool {
	if !strings.Contains(text, ",") || strings.HasSuffix(text, ",]") { // R prints a matrix's rows as [1,]
		return false
	}
	ends := text[:1] + text[len(text)-1:]
	return ends == "[]" || ends == "()"
}

// seriesCodes tells apart the series that by and the label columns make.
func (f *Frame) seriesCodes() []int32 {
	columns := slices.Clone(f.by)
	for _, role := range f.layout.Roles {
		if role.Kind == Label && f.Has(role.Name) {
			columns = append(columns, f.column(role.Name))
		}
	}
	if len(columns) == 0 || len(f.spare()) == 0 {
		return nil
	}
	codes, _ := f.partition(columns, MaxRows)
	return codes
}

// trend reports whether numbers only rise, or only fall, within each series,
// and whether they go by ones, in any order.
func trend(values []float64, series []int32) (monotone, even bool) {
	type run struct {
		last, low, high float64
		count           int
	}
	var runs []run
	rises, falls, stays, whole := false, false, false, true
	for row, value := range values {
		code := 0
		if series != nil {
			code = int(series[row])
		}
		for code >= len(runs) {
			runs = append(runs, run{low: math.Inf(1), high: math.Inf(-1)})
		}
		if math.IsNaN(value) || value == bad {
			continue
		}
		r := &runs[code]
		if r.count > 0 {
			rises, falls, stays = rises || value > r.last, falls || value < r.last, stays || value == r.last
		}
		*r = run{value, min(r.low, value), max(r.high, value), r.count + 1}
		whole = whole && value == math.Trunc(value)
	}
	monotone = rises != falls && !stays
	even = whole && !stays && (rises || falls) &&
		!slices.ContainsFunc(runs, func(r run) bool { return r.high-r.low != float64(r.count-1) })
	// Shuffled, they might be the time, but that is too weak a sign to act on.
	return monotone || even, monotone && even
}

// dropBlankRows leaves out the rows that hold nothing at all, which with a time column mean nothing.
func (f *Frame) dropBlankRows(time Role) {
	times := f.column(time.Name)
	filled := slices.DeleteFunc(slices.Clone(f.sheet.columns), func(c *column) bool { return c.RowNames })
	blank := func(row int) bool {
		if !times.Cell(row).Missing() {
			return false
		}
		filled = slices.DeleteFunc(filled, func(c *column) bool { return c.Len() <= row })
		return !slices.ContainsFunc(filled, func(c *column) bool { return !c.Cell(row).Missing() })
	}
	var kept []int32
	for row := 0; row < f.sheet.Rows && !f.sheet.stopped(row); row++ {
		switch isBlank := blank(row); {
		case isBlank && kept == nil:
			kept = make([]int32, row, f.sheet.Rows)
			for i := range kept {
				kept[i] = int32(i)
			}
		case !isBlank && kept != nil:
			kept = append(kept, int32(row))
		}
	}
	if len(kept) > 0 {
		f.rows = kept
	}
}

// warnOfTotals points out rows that call themselves totals and are still read as data.
func (f *Frame) warnOfTotals() {
	const columnsSearched = 4
	for _, c := range f.sheet.columns[:min(len(f.sheet.columns), columnsSearched)] {
		if slices.ContainsFunc(f.by, func(by *column) bool { return by.holds(c) }) || c.Numbers != nil || c.made {
			continue
		}
		var rows []int
		count, previous, isTotal := 0, "", false
		for row := 0; row < c.Len() && !f.sheet.stopped(row); row++ {
			if value := c.Cell(row); value.Text != previous {
				previous, isTotal = value.Text, value.Total()
			}
			if isTotal {
				count++
				if len(rows) == 0 || (len(rows) < listedRows && f.sheet.sentRow(row) != f.sheet.sentRow(rows[len(rows)-1])) {
					rows = append(rows, row)
				}
			}
		}
		if count > 0 && count < f.sheet.Rows {
			whole := &Frame{matching: f.matching}
			f.warnings = append(f.warnings, whole.RowWarning(WarnTotalRows, rows,
				"Rows with %s in the column %s were read as data. If they sum up other rows, remove them, or keep the others with where.",
				problem.Quote(c.Cell(rows[0]).Text), problem.Quote(c.Name)))
			return
		}
	}
}
