package table

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/grid"
)

// NoColumn is the value in columns which says that no column fills a role.
const NoColumn = "none"

// matching is the part that a sheet's columns play in one layout.
type matching struct {
	sheet  *sheet
	layout Layout
	roles  map[string]*column
	by     []*column
	// spread is the run that was made long, or nil.
	spread *run
	// rivals are the columns whose names fit a role as well as its own column's does.
	rivals map[string][]*column
	// hollow are the wholly empty columns named for a role.
	hollow map[string]*column
	// The request gave some roles a column, and declined to give others any.
	given, declined, guessed map[string]bool
	// unfit says that the table lacks a role or a shape, which no option would mend.
	unfit    bool
	warnings []api.Warning
}

// Match picks the layout that fits the columns best (on a tie, the first) and whose shapes the rows
// show, and finds each role's column. columns and by are the request's options; columns named in by fill no role.
func (t *Table) Match(layouts []Layout, columns map[string]string, by []string) (*Frame, error) {
	frame, err := t.match(layouts, columns, by)
	if stop := t.ctx.Err(); stop != nil {
		return nil, stop
	}
	if refusal, ok := errors.AsType[*problem.Error](err); ok && refusal.Code == api.CodeInvalid {
		seen := t.grids[0]
		if frame != nil {
			seen = frame.sheet.sent.Grid
		}
		for _, c := range seen.Columns[:min(len(seen.Columns), MaxColumns)] {
			refusal.Columns = append(refusal.Columns, c.Name)
		}
	}
	if err != nil {
		return nil, err
	}
	return frame, nil
}

// match may return, beside a refusal, the frame as far as it got.
func (t *Table) match(layouts []Layout, columns map[string]string, by []string) (*Frame, error) {
	layouts, err := withRoles(layouts, columns)
	if err != nil {
		return nil, err
	}
	ranked, err := t.matchSheets(layouts, columns, by)
	if err != nil {
		return nil, err
	}
	if t.simulated && len(ranked[0].missing()) == 0 {
		return &Frame{matching: ranked[0]}, nil
	}
	return settle(ranked, layouts)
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

// rank goes by names alone, and returns a matching for each layout, the best first, even if roles are missing.
func (s *sheet) rank(layouts []Layout, columns map[string]string, by []string) ([]*matching, error) {
	if s.Rows == 0 {
		return nil, problem.Option("/data", "The table has no rows. Send a row for each observation.")
	}
	if len(layouts) == 0 {
		return nil, problem.Option("/data", "This family reads no table.")
	}
	var ranked []*matching
	var firstErr error
	for _, layout := range layouts {
		m, err := s.propose(layout, columns, by)
		if err == nil {
			ranked = append(ranked, m)
		}
		firstErr = cmp.Or(firstErr, err)
	}
	// A table made long has columns that the other layouts do not see.
	if firstErr != nil && !slices.ContainsFunc(ranked, func(m *matching) bool { return m.spread != nil }) {
		return nil, firstErr
	}
	for place := range ranked {
		best := place
		for i := place + 1; i < len(ranked); i++ {
			if ranked[i].beats(ranked[best]) {
				best = i
			}
		}
		m := ranked[best]
		copy(ranked[place+1:best+1], ranked[place:best])
		ranked[place] = m
	}
	return ranked, nil
}

// propose matches a layout to the columns as they are, or made long.
func (s *sheet) propose(layout Layout, columns map[string]string, by []string) (*matching, error) {
	plain, plainErr := s.begin(layout, columns, by)
	if plainErr == nil {
		plain.takeNamed()
	}
	r, spread, err := s.spreadOver(layout, plain, columns)
	if r == nil {
		return plain, cmp.Or(err, plainErr)
	}
	long := s.lengthen(r)
	if long.err != nil {
		return nil, long.err
	}
	m, err := long.begin(layout, columns, by)
	if err != nil {
		return nil, err
	}
	m.spread = r
	m.takeSpread(long, spread)
	return m, nil
}

// begin finds the columns that the request names.
func (s *sheet) begin(layout Layout, columns map[string]string, by []string) (*matching, error) {
	if len(s.columns) > MaxColumns {
		return nil, grid.TooWide()
	}
	m := &matching{
		sheet: s, layout: layout, roles: map[string]*column{}, rivals: map[string][]*column{}, hollow: map[string]*column{},
		given: map[string]bool{}, declined: map[string]bool{}, guessed: map[string]bool{},
	}
	for i, name := range by {
		c, err := s.find(name, fmt.Sprintf("/by/%d", i))
		if err != nil {
			return nil, err
		}
		if !slices.Contains(m.by, c) {
			m.by = append(m.by, c)
		}
	}
	if err := m.takeGiven(columns); err != nil {
		return nil, err
	}
	return m, nil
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

// fills reports whether the column itself has a role or is in by.
func (m *matching) fills(c *column) bool {
	return m.anyUsed(func(used *column) bool { return used == c })
}

// uses also counts a column from which such a one is worked out.
func (m *matching) uses(c *column) bool {
	return m.anyUsed(func(used *column) bool { return used.holds(c) })
}

func (m *matching) anyUsed(test func(*column) bool) bool {
	for _, used := range m.roles {
		if test(used) {
			return true
		}
	}
	return slices.ContainsFunc(m.by, test)
}

// spare returns the columns that hold something, play no part, and were not set aside.
func (m *matching) spare() []*column {
	return slices.DeleteFunc(slices.Clone(m.sheet.columns), func(c *column) bool { return c.empty || c.made || c.aside != "" || m.uses(c) })
}

func (m *matching) warn(code, format string, args ...any) {
	m.warnings = append(m.warnings, api.Warning{Code: code, Message: fmt.Sprintf(format, args...)})
}
