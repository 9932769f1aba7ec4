package table

import (
	"cmp"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/grid"
)

// sheetKey is a grid as it reads under one header.
type sheetKey struct {
	grid   *grid.Grid
	header int
}

// open returns the rows and columns of a grid that the options choose, under this header.
func (t *Table) open(g *grid.Grid, header int) (*sheet, error) {
	key := sheetKey{g, header}
	if s := t.sheets[key]; s != nil {
		return s, nil
	}
	if header != g.Header {
		reread, err := g.Reread(header)
		if err != nil {
			return nil, err
		}
		reread.Warnings, g = g.Warnings, reread
	}
	s, err := newSheet(t, g).choose()
	if err != nil {
		return nil, err
	}
	if t.sheets == nil {
		t.sheets = map[sheetKey]*sheet{}
	}
	t.sheets[key], s.chosen = s, s
	return s, nil
}

// matchSheets ranks the layouts on the first sheet whose names fill one.
func (t *Table) matchSheets(layouts []Layout, columns map[string]string, by []string) ([]*matching, error) {
	var best []*matching
	var firstErr error
	var others []string
	for _, g := range t.grids {
		s, err := t.open(g, likeliestHeader(g, layouts, columns))
		var ranked []*matching
		if err == nil {
			ranked, err = s.rank(layouts, columns, by)
		}
		if err != nil {
			firstErr = cmp.Or(firstErr, err)
			continue
		}
		switch m := ranked[0]; {
		case best == nil:
			best = ranked
		case len(best[0].missing()) > 0 && m.beats(best[0]):
			best, others = ranked, nil
		case len(best[0].missing()) == 0 && len(m.missing()) == 0 && !best[0].plausible() && m.plausible():
			best = ranked // as when a codebook has the data's headings
		case len(m.missing()) <= len(best[0].missing()) && len(m.roles) > 0:
			others = append(others, problem.Quote(g.Sheet))
		}
	}
	if best == nil {
		return nil, firstErr
	}
	for _, m := range best {
		m.warnings = slices.Concat(m.sheet.Warnings, m.sheet.RowWarnings, m.warnings)
		if len(others) > 0 {
			m.warn(WarnSheetGuessed, "The sheet %s was read, but %s could be too. Set sheet to choose.",
				problem.Quote(m.sheet.Sheet), strings.Join(others[:min(len(others), listedRows)], ", "))
		}
		if t.options.Sheet != "" && m.sheet.Sheet == "" {
			m.warnings = append(m.warnings, problem.Ignored("sheet", "the data are not a workbook"))
		}
	}
	return best, nil
}

// plausible reports whether each role's column holds the right kind of cell.
func (m *matching) plausible() bool {
	return !slices.ContainsFunc(m.layout.Roles, func(role Role) bool {
		c := m.roles[role.Name]
		return c != nil && !c.as(role).resembles(role.Kind)
	})
}
