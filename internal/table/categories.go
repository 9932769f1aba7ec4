package table

import (
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/meaning"
)

// identifying are the meanings of labels that are codes, in which case may matter.
const identifying = meaning.Individual | meaning.Identifier

// SameLabel reports whether two labels differ at most in case, spacing or a last stop. Short ones must be equal.
func SameLabel(a, b string) bool { return cell.Category(a) == cell.Category(b) }

// mergeLabels gives each category one spelling, in all the columns of categories together.
func (m *matching) mergeLabels() {
	var columns []*column
	add := func(c *column) {
		if c != nil && !c.means.Has(identifying) && len(c.asLabels().Names) <= MaxGroups {
			columns = append(columns, c)
		}
	}
	for _, role := range m.layout.Roles {
		if role.Kind == Label && !role.Exact && !meaning.Of(role.Name).Has(identifying) {
			add(m.roles[role.Name])
		}
	}
	for _, c := range m.by {
		add(c)
	}
	spellings, changes := m.chooseSpellings(columns)
	if len(changes) == 0 {
		return
	}
	m.by = slices.Clone(m.by)
	for _, c := range columns {
		merged := c.respelt(spellings)
		for role := range m.roles {
			if m.roles[role] == c {
				m.roles[role] = merged
			}
		}
		if i := slices.Index(m.by, c); i >= 0 {
			m.by[i] = merged
		}
	}
	m.warn(WarnLabelsMerged, "Labels that differ only in case, spacing or a last stop were read as one: %s. If they are not the same, give them different names.",
		strings.Join(changes[:min(len(changes), listedRows)], ", "))
}

// chooseSpellings maps each variant to the spelling that the request lists, or else to the commonest.
func (m *matching) chooseSpellings(columns []*column) (spellings map[string]string, changes []string) {
	var names []string
	uses := map[string]int{}
	for _, c := range columns {
		if m.sheet.ctx.Err() != nil {
			return nil, nil
		}
		labels := c.asLabels()
		counts := make([]int, len(labels.Names)+1)
		for _, code := range labels.Codes {
			counts[code+1]++
		}
		for code, name := range labels.Names {
			if uses[name] == 0 {
				names = append(names, name)
			}
			uses[name] += counts[code+1]
		}
	}
	chosen, listed := map[string]string{}, map[string]bool{}
	for _, name := range names {
		if key := cell.Category(name); uses[name] > uses[chosen[key]] {
			chosen[key] = name
		}
	}
	for _, name := range slices.Backward(m.layout.Labels) {
		chosen[cell.Category(name)], listed[name] = name, true
	}
	spellings = map[string]string{}
	for _, name := range names {
		if spelling := chosen[cell.Category(name)]; spelling != name && !listed[name] {
			spellings[name], changes = spelling, append(changes, problem.Quote(name)+" as "+problem.Quote(spelling))
		}
	}
	return spellings, changes
}

// respelt returns the column with these labels changed.
func (c *column) respelt(spellings map[string]string) *column {
	old, merged := c.asLabels(), c.fresh()
	labels := &labelling{Labels: Labels{Codes: make([]int, len(old.Codes))}, faulty: old.faulty}
	places, codes := map[string]int{}, []int{-1}
	for _, name := range old.Names {
		if spelling, changes := spellings[name]; changes {
			name = spelling
		}
		if _, known := places[name]; !known {
			places[name], labels.Names = len(labels.Names), append(labels.Names, name)
		}
		codes = append(codes, places[name])
	}
	for row, code := range old.Codes {
		labels.Codes[row] = codes[code+1]
	}
	merged.across = c.across
	merged.labels.get(func() *labelling { return labels })
	return merged
}
