package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// NoColumn is the value in columns which says that no column fills a role.
const NoColumn = "none"

// matching is the part that a sheet's columns play in one layout.
type matching struct {
	sheet  *sheet
	layout Layout
	roles  map[string]*column
	by     []*column
	// rivals are the columns whose names fit a role as well as its own column's does.
	rivals map[string][]*column
	// hollow are the wholly empty columns named for a role.
	hollow map[string]*column
	// declined are the roles that the request gave no column.
	declined map[string]bool
	warnings []api.Warning
}

// Match picks the layout that fits the columns best (on a tie, the first) and
// finds each role's column. columns and by are the request's options; columns
// named in by fill no role.
func (t *Table) Match(layouts []Layout, columns map[string]string, by []string) (*Frame, error) {
	layouts, err := withRoles(layouts, columns)
	if err != nil {
		return nil, err
	}
	m, err := t.matchSheets(layouts, columns, by)
	if err != nil {
		return nil, err
	}
	frame := &Frame{matching: m}
	if !t.simulated || len(m.missing()) > 0 {
		err = frame.complete(layouts)
	}
	if stop := t.ctx.Err(); stop != nil {
		return nil, stop
	}
	if err != nil {
		return nil, err
	}
	return frame, nil
}

// withRoles keeps the layouts that have every role to which columns gives a column.
func withRoles(layouts []Layout, columns map[string]string) ([]Layout, error) {
	if len(columns) == 0 {
		return layouts, nil
	}
	var known []string
	for _, layout := range layouts {
		for _, role := range layout.Roles {
			if !slices.Contains(known, role.Name) {
				known = append(known, role.Name)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(columns)) {
		if !slices.Contains(known, name) {
			if slices.Contains(known, columns[name]) {
				return nil, problem.Option(rolePointer(name), "columns goes from a role to your column. Write {%q: %s}.",
					columns[name], problem.Quote(name))
			}
			return nil, problem.Option(rolePointer(name), "%s is not a role in this family. %s", problem.Quote(name),
				problem.Suggest(name, known))
		}
		if declines(columns[name]) {
			continue
		}
		layouts = slices.DeleteFunc(slices.Clone(layouts), func(layout Layout) bool {
			return !slices.ContainsFunc(layout.Roles, func(role Role) bool { return role.Name == name })
		})
		if len(layouts) == 0 {
			return nil, problem.Option(rolePointer(name), "The role %s belongs to another layout than the other roles in columns. Give the roles of one layout.",
				name)
		}
	}
	return layouts, nil
}

func declines(name string) bool { return name == "" || strings.EqualFold(name, NoColumn) }

// match goes by names alone, and returns the best layout even if roles are missing.
func (s *sheet) match(layouts []Layout, columns map[string]string, by []string) (*matching, error) {
	if s.Rows == 0 {
		return nil, problem.Option("/data", "The table has no rows. Send a row for each observation.")
	}
	var groupBy []*column
	for i, name := range by {
		c, err := s.find(name, fmt.Sprintf("/by/%d", i))
		if err != nil {
			return nil, err
		}
		if !slices.Contains(groupBy, c) {
			groupBy = append(groupBy, c)
		}
	}
	var best *matching
	for _, layout := range layouts {
		m := &matching{
			sheet: s, layout: layout, by: groupBy, roles: map[string]*column{},
			rivals: map[string][]*column{}, hollow: map[string]*column{}, declined: map[string]bool{},
		}
		if err := m.takeGiven(columns); err != nil {
			return nil, err
		}
		m.takeNamed()
		if best == nil || m.beats(best) {
			best = m
		}
	}
	if best == nil {
		return nil, problem.Option("/data", "This family reads no table.")
	}
	return best, nil
}

// beats prefers a layout that is complete, unless the other explains more
// columns and requires one that the complete layout would ignore.
func (m *matching) beats(other *matching) bool {
	lacks, otherLacks := len(m.missing()), len(other.missing())
	switch {
	case lacks == 0 && otherLacks > 0:
		return !other.outweighs(m)
	case lacks > 0 && otherLacks == 0:
		return m.outweighs(other)
	case len(m.roles) != len(other.roles):
		return len(m.roles) > len(other.roles)
	}
	return lacks < otherLacks
}

func (m *matching) outweighs(complete *matching) bool {
	return len(m.roles) > len(complete.roles) && slices.ContainsFunc(m.layout.Roles, func(role Role) bool {
		c := m.roles[role.Name]
		return role.Required && c != nil && !complete.uses(c)
	})
}

// missing returns the required roles that have no column.
func (m *matching) missing() []Role {
	var missing []Role
	for _, role := range m.layout.Roles {
		if role.Required && m.roles[role.Name] == nil {
			missing = append(missing, role)
		}
	}
	return missing
}

func (m *matching) uses(c *column) bool {
	for _, used := range m.roles {
		if used == c {
			return true
		}
	}
	return slices.Contains(m.by, c)
}

// spare returns the columns that hold something and play no part.
func (m *matching) spare() []*column {
	return slices.DeleteFunc(slices.Clone(m.sheet.columns), func(c *column) bool { return c.empty || m.uses(c) })
}

func (m *matching) warn(code, format string, args ...any) {
	m.warnings = append(m.warnings, api.Warning{Code: code, Message: fmt.Sprintf(format, args...)})
}

// find returns the column that the option at pointer names.
func (s *sheet) find(name, pointer string) (*column, error) {
	var exact, alike []*column
	folded := cell.Fold(name)
	for _, c := range s.columns {
		if c.Name == cell.Trim(name) {
			exact = append(exact, c)
		} else if c.folded == folded && folded != "" {
			alike = append(alike, c)
		}
	}
	if len(exact) == 0 {
		exact = alike
	}
	if len(exact) == 0 {
		return nil, problem.Option(pointer, "The table has no column %s. %s", problem.Quote(name), problem.Suggest(name, s.names()))
	}
	if slices.ContainsFunc(exact[1:], exact[0].differs) {
		return nil, problem.Option(pointer, "The table has %d different columns called %s. Rename all but one.",
			len(exact), problem.Quote(name))
	}
	return exact[0], nil
}

// names returns the columns' names, cut short where they are long.
func (s *sheet) names() []string {
	const longest = 60
	names := make([]string, len(s.columns))
	for i, c := range s.columns {
		names[i] = c.Name
		if len(c.Name) > longest {
			names[i] = strings.ToValidUTF8(c.Name[:longest], "") + "…"
		}
	}
	return names
}

func (c *column) differs(other *column) bool {
	for row := range max(c.Len(), other.Len()) {
		if c.Cell(row).Text != other.Cell(row).Text || c.sheet.stopped(row) {
			return true
		}
	}
	return false
}

// quoteAll lists columns in a message.
func quoteAll(columns []*column) string {
	const most = 30
	var names []string
	for _, c := range columns[:min(len(columns), most)] {
		names = append(names, problem.Quote(c.Name))
	}
	if len(columns) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(columns)-most)
	}
	return strings.Join(names, ", ")
}
