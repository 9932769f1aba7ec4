package table

import (
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
)

// likeliestHeader differs from the grid's header if the names that the family
// knows show that the reader, which goes by shape alone, took the wrong line.
func likeliestHeader(g *grid.Grid, layouts []Layout, columns map[string]string) int {
	if g.Reread == nil {
		return g.Header
	}
	known := map[string]bool{}
	for _, name := range columns {
		known[cell.Fold(name)] = true
	}
	for _, layout := range layouts {
		for _, role := range layout.Roles {
			known[cell.Fold(role.Name)] = true
			for _, synonym := range role.Synonyms {
				known[cell.Fold(synonym)] = true
			}
		}
	}
	delete(known, "")
	best, most, width := g.Header, 0, 0
	if g.Header >= 0 {
		most, width, _ = countNames(g.Head[g.Header], known)
	}
	named := most > 0
	for i, record := range g.Head {
		names, filled, values := countNames(record, known)
		// Below a header, a row of labels may happen to hold a name or two.
		above := i < g.Header && filled >= width
		below := i > g.Header && names >= 2 && (!named || 2*names > filled && filled > width)
		if names > most && values == 0 && (above || below) {
			best, most = i, names
		}
	}
	return best
}

// countNames counts a record's distinct known names, its cells that are not empty, and its numbers and dates.
func countNames(record grid.Record, known map[string]bool) (names, filled, values int) {
	seen := map[string]bool{}
	for _, c := range record.Cells {
		if c.Text == "" {
			continue
		}
		const longestName = 200
		filled++
		if c.Value() {
			values++
		} else if folded := cell.Fold(c.Text[:min(len(c.Text), longestName)]); known[folded] {
			seen[folded] = true
		}
	}
	return len(seen), filled, values
}
