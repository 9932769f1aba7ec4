package table

import (
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/meaning"
)

// Form is how a table was laid out when it was sent.
type Form int

// The forms.
const (
	Long   Form = iota // a row for each observation
	Wide               // a column for each time
	Square             // a matrix
)

// Form returns how the table was sent. The frame itself is always long.
func (f *Frame) Form() Form {
	switch {
	case f == nil || f.spread == nil:
		return Long
	case f.spread.side != nil:
		return Square
	}
	return Wide
}

// spreadOver returns the run that the layout should read, if any. plain is its match to the columns as they are, or nil.
func (s *sheet) spreadOver(layout Layout, plain *matching, columns map[string]string) (*run, *Spread, error) {
	if s.simulated {
		return nil, nil, nil
	}
	if layout.Matrix != nil && (plain == nil || len(plain.missing()) > 0) {
		if square := s.findSquare(); square != nil {
			return square, layout.Matrix, nil
		}
		if err := s.refuseUnsquare(); err != nil {
			return nil, nil, err
		}
	}
	spread := layout.wide()
	if spread == nil || (plain != nil && (plain.roles[spread.Headers] != nil || plain.declined[spread.Headers] ||
		plain.given[spread.Cells])) {
		return nil, nil, nil
	}
	cells, _ := layout.role(spread.Cells)
	headers, _ := layout.role(spread.Headers)
	runs := slices.Clone(s.findRuns())
	given := slices.IndexFunc(runs, func(r *run) bool { return r.stem != "" && cell.Fold(r.stem) == cell.Fold(columns[spread.Cells]) })
	if given >= 0 {
		return runs[given], spread, nil
	}
	runs = slices.DeleteFunc(runs, func(r *run) bool {
		// Only a plain run of dates outweighs a column that is named for the cells' role.
		outweighed := plain != nil && plain.roles[spread.Cells] != nil && (!r.dated || r.stem != "" || len(r.columns) < 3)
		return outweighed || !r.suits(cells, headers)
	})
	// Beside a column of dates, numbered columns are more likely series or visits than times.
	runs = slices.DeleteFunc(runs, func(r *run) bool { return !r.dated && !r.timed(headers) && s.hasDates() })
	likely := slices.DeleteFunc(slices.Clone(runs), func(r *run) bool { return r.stem != "" && !r.named(cells) && !r.timed(headers) })
	if len(likely) > 0 {
		runs = likely
	}
	switch len(runs) {
	case 0:
		return nil, nil, nil
	case 1:
		return runs[0], spread, nil
	}
	return nil, nil, problem.Option(rolePointer(spread.Cells),
		"The columns from %s and those from %s could each hold %s. Set columns.%[3]s to the words that one run's names share, or list the other run in ignore.",
		problem.Quote(runs[0].columns[0].Name), problem.Quote(runs[1].columns[0].Name), spread.Cells)
}

// hasDates reports whether a column with no number in its name holds dates.
func (s *sheet) hasDates() bool {
	return s.dated.get(func() bool {
		return slices.ContainsFunc(s.columns, func(c *column) bool {
			return c.aside == "" && !strings.ContainsAny(c.Name, "0123456789") && c.holdsDates()
		})
	})
}

// takeSpread gives the long sheet's own columns the roles that the request left open.
func (m *matching) takeSpread(long *longSheet, spread *Spread) {
	m.offer(spread.Cells, long.cells)
	m.offer(spread.Headers, long.headers)
	if m.spread.side != nil {
		m.offer(spread.Rows, long.rows)
	}
	m.takeNamed()
	m.offer(spread.Rows, long.rows)
	m.doubtSpread(long, spread)
}

// doubtSpread warns where the headers may not be times, or the rows not series.
func (m *matching) doubtSpread(long *longSheet, spread *Spread) {
	cells, _ := m.layout.role(spread.Cells)
	headers, _ := m.layout.role(spread.Headers)
	if r := m.spread; r.side == nil && !r.dated && r.stem != "" && !r.named(cells) && !r.timed(headers) && !m.given[spread.Cells] {
		m.warn(WarnTimeAssumed, "The columns %s were taken for steps of time, and each row for a series. If the rows are the times, add a time column.",
			r.span())
	}
	if stray := m.spread.stray(long.columns, cells); stray != nil {
		m.warn(api.WarnColumnIgnored, "The column %s seems to be one more time beside %s, but is headed in another way and was not used. "+
			"Head it like the others, or list it in ignore.", problem.Quote(stray.Name), m.spread.span())
	}
	rows, _ := m.layout.role(spread.Rows)
	tagged := slices.IndexFunc(long.columns, func(c *column) bool {
		return c.aside == "" &&
			c.speaksOf(meaning.Individual, meaning.Identifier)
	})
	if tagged >= 0 && cells.Kind != Label && !rows.meanings().Has(meaning.Individual) && !m.given[spread.Rows] && !m.given[spread.Cells] {
		m.warn(WarnColumnMatters, "The column %s suggests that each row is one individual, but the cells were read as each row's %s. "+
			"Send a row for each individual and time, or list the column in ignore if the reading is right.",
			problem.Quote(long.columns[tagged].Name), cells.Name)
	}
}

// stray returns a column such as "2021 (est.)", whose year or date the run lacks and whose cells it could hold, or nil.
func (r *run) stray(others []*column, cells Role) *column {
	if !r.dated {
		return nil
	}
	for _, c := range others {
		stem, header, isDate := cutHeader(c.Name)
		alike := (isDate && !cell.Year(r.headers[0])) || (cell.Year(header) && cell.Year(r.headers[0]))
		if alike && c.aside == "" && !slices.Contains(r.headers, header) && cells.admits(meaning.Of(stem)) && c.resembles(cells.Kind) {
			return c
		}
	}
	return nil
}

func (m *matching) offer(role string, c *column) {
	if role != "" && m.roles[role] == nil && !m.declined[role] && !m.fills(c) {
		m.roles[role] = c
	}
}

func (r *run) span() string {
	return code(r.columns[0].Name) + " to " + code(r.columns[len(r.columns)-1].Name)
}
