package table

import (
	"slices"
	"strings"

	"progeny/internal/problem"
)

// matchSheets takes the first sheet whose names fill a layout.
func (t *Table) matchSheets(layouts []Layout, columns map[string]string, by []string) (*matching, error) {
	var best *matching
	var firstErr error
	var others []string
	for _, g := range t.grids {
		g, err := rehead(g, layouts, columns)
		var m *matching
		if err == nil {
			m, err = newSheet(t, g).match(layouts, columns, by)
		}
		switch {
		case err != nil:
			if firstErr == nil {
				firstErr = err
			}
		case best == nil:
			best = m
		case len(best.missing()) > 0 && m.beats(best):
			best, others = m, nil
		case len(best.missing()) == 0 && len(m.missing()) == 0 && !best.plausible() && m.plausible():
			best = m // as when a codebook has the data's headings
		case len(m.missing()) <= len(best.missing()) && len(m.roles) > 0:
			others = append(others, problem.Quote(g.Sheet))
		}
	}
	if best == nil {
		return nil, firstErr
	}
	best.warnings = slices.Concat(best.sheet.Warnings, best.sheet.RowWarnings)
	if len(others) > 0 {
		best.warn(WarnSheetGuessed, "The sheet %s was read, but %s could be too. Set sheet to choose.",
			problem.Quote(best.sheet.Sheet), strings.Join(others[:min(len(others), listedRows)], ", "))
	}
	if t.options.Sheet != "" && best.sheet.Sheet == "" {
		best.warnings = append(best.warnings, problem.Ignored("sheet", "the data are not a workbook"))
	}
	return best, nil
}

// plausible reports whether each role's column holds the right kind of cell.
func (m *matching) plausible() bool {
	return !slices.ContainsFunc(m.layout.Roles, func(role Role) bool {
		c := m.roles[role.Name]
		return c != nil && !c.resembles(role.Kind)
	})
}
