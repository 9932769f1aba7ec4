package table

import (
	"slices"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// takeGiven fills the roles that the option columns names.
func (m *matching) takeGiven(columns map[string]string) error {
	for _, role := range m.layout.Roles {
		name, given := columns[role.Name]
		pointer := rolePointer(role.Name)
		if role.Column != "" {
			name, given, pointer = role.Column, true, role.Option
		}
		if !given {
			continue
		}
		c, err := m.sheet.findJoined(role, name, pointer)
		switch {
		case err != nil && declines(name) && role.Column == "":
			m.declined[role.Name] = true
		case err != nil:
			return err
		case slices.Contains(m.by, c):
			return problem.Option(pointer, "The column %s is also in by, and cannot both split the table and be %s. Remove it from one.",
				problem.Quote(c.Name), role.Name)
		case c.aside == ignoreOption:
			return problem.Option(pointer, "The column %s is also in ignore. Remove it from one.", problem.Quote(c.Name))
		case m.fills(c):
			return problem.Option(pointer, "The column %s is given for two roles. Give each role its own.", problem.Quote(c.Name))
		case c.empty:
			m.hollow[role.Name], m.declined[role.Name] = c, true
		default:
			m.roles[role.Name], m.given[role.Name] = c, true
		}
	}
	return nil
}

// takeNamed fills the other roles: first by their own names, and then by synonyms.
func (m *matching) takeNamed() {
	for _, role := range m.layout.Roles {
		m.take(role, []string{role.Name})
	}
	if m.sheet.Bare && m.layout.Series != "" && m.roles[m.layout.Series] == nil {
		if series := m.sheet.columns[0]; series.empty {
			m.hollow[m.layout.Series] = series
		} else if !m.uses(series) && series.aside == "" {
			m.roles[m.layout.Series] = series
		}
	}
	for _, required := range []bool{true, false} {
		for _, role := range m.layout.Roles {
			if role.Required == required {
				m.take(role, role.Synonyms)
			}
		}
	}
}

// take gives a role the first spare column with one of these names, and notes the others.
func (m *matching) take(role Role, names []string) {
	if m.roles[role.Name] != nil || m.declined[role.Name] {
		return
	}
	var found []*column
	for _, name := range names {
		folded := cell.Fold(name)
		for _, c := range m.sheet.columns {
			if c.folded != folded || c.RowNames || c.made || c.aside != "" || m.fills(c) || slices.Contains(found, c) ||
				m.meantOtherwise(c, name) {
				continue
			}
			if c.empty {
				m.hollow[role.Name] = c
			} else {
				found = append(found, c)
			}
		}
	}
	if len(found) > 0 {
		m.roles[role.Name], m.rivals[role.Name] = found[0], found[1:]
	}
}

// meantOtherwise keeps single letters apart by case where the layout or the table
// has both: T for seeds beside t for time, or R's row numbers X beside x.
func (m *matching) meantOtherwise(c *column, name string) bool {
	if len(name) != 1 || c.Name == name {
		return false
	}
	return slices.ContainsFunc(m.sheet.columns, func(other *column) bool { return other.Name == name }) ||
		slices.ContainsFunc(m.layout.Roles, func(role Role) bool { return slices.Contains(role.Synonyms, c.Name) })
}

// settleRivals decides, aloud, between columns whose names fit one role.
func (m *matching) settleRivals(role Role) error {
	chosen := m.roles[role.Name]
	if chosen == nil || len(m.rivals[role.Name]) == 0 {
		return nil
	}
	all := []*column{chosen}
	for _, rival := range m.rivals[role.Name] {
		if !m.uses(rival) && rival.differs(chosen) {
			all = append(all, rival)
		}
	}
	// A column of weekdays called day is no rival to the dates.
	if fit := slices.DeleteFunc(slices.Clone(all), func(c *column) bool { return !c.as(role).resembles(role.Kind) }); len(fit) > 0 {
		all = fit
	}
	m.roles[role.Name] = all[0]
	if len(all) == 1 {
		return nil
	}
	best := all[:1]
	if all[0].folded == all[1].folded {
		return problem.Option(rolePointer(role.Name), "The columns %s differ, and each could be %s. Rename all but one, or name one exactly in columns.",
			quoteAll(all), role.Name)
	}
	if role.Kind == Time {
		best = likeliestTimes(all)
	}
	if len(best) != 1 {
		return problem.Option(rolePointer(role.Name),
			"The columns %s could each be %s. Name one in columns, or join a year to its week or month with +.",
			quoteAll(all), role.Name)
	}
	m.roles[role.Name] = best[0]
	m.warn(api.WarnColumnGuessed, "The columns %s could each be %s, and %s was used. Set columns.%s to choose.",
		quoteAll(all), role.Name, problem.Quote(best[0].Name), role.Name)
	return nil
}

// likeliestTimes prefers dates to numbers, and a column that varies to one that does not.
func likeliestTimes(columns []*column) []*column {
	var dates, varying []*column
	for _, c := range columns {
		times := c.asTimes()
		if !slices.ContainsFunc(times.values, func(time float64) bool { return time != times.values[0] }) {
			continue
		}
		varying = append(varying, c)
		if times.axis.Dates {
			dates = append(dates, c)
		}
	}
	if len(dates) > 0 {
		return dates[:1]
	}
	return varying
}

// calls reports whether the column has the role's name, or a synonym.
func (r Role) calls(c *column) bool { return r.callsName(c.folded) }

func (r Role) callsName(folded string) bool {
	return folded == cell.Fold(r.Name) || slices.ContainsFunc(r.Synonyms, func(name string) bool { return folded == cell.Fold(name) })
}

// rolePointer is the place in a request where a role's column is named.
func rolePointer(role string) string { return problem.Pointer("/columns", role) }
