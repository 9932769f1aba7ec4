package table

import (
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
	"progeny/internal/table/meaning"
)

// findDates takes the time from an index of dates, or from the dates beside a column time of clock times.
func (m *matching) findDates(time Role) {
	current := m.roles[time.Name]
	if m.declined[time.Name] || (current != nil && current.resembles(Time)) {
		return
	}
	for _, c := range m.spare() {
		if current == nil && c.RowNames && c.holdsDates() {
			m.roles[time.Name] = c
			return
		}
		if current != nil && current.folded == time.Name && slices.Contains(time.Synonyms, c.folded) && c.holdsDates() {
			m.roles[time.Name] = c
			m.warn(api.WarnColumnGuessed, "The column %s holds no numbers or dates, so %s was used as %s. To use times of day, join them to the dates in one column.",
				problem.Quote(current.Name), problem.Quote(c.Name), time.Name)
			return
		}
	}
}

// guessRequired fills the one required role that is missing with the one column that could fill it.
func (m *matching) guessRequired(layouts []Layout) error {
	missing := m.missing()
	if len(missing) == 0 {
		return nil
	}
	role := missing[0]
	if c := m.hollow[role.Name]; c != nil {
		return problem.At(api.CodeInvalid, api.Fault{Column: c.Name,
			Message: "This column is wholly empty, and " + role.Name + " is required. Fill it in, or name another in columns." +
				role.Name + "."})
	}
	if len(missing) == 1 && !m.declined[role.Name] {
		fit := slices.DeleteFunc(m.spare(), func(c *column) bool { return c.RowNames || !c.as(role).couldBe(role.Kind) })
		if len(fit) == 1 && fit[0].mentions(role.Opposites) {
			return problem.Option(rolePointer(role.Name),
				"No column was found for %s, and %s seems to be its opposite. Add a column %[1]s, worked out from it. %[3]s",
				role.Name, problem.Quote(fit[0].Name), role.About)
		}
		if c := m.likeliest(role, fit); c != nil {
			m.guess(role, c)
			return nil
		}
		if len(fit) == 1 && role.Guess != Never {
			return m.refuseMissing(missing, layouts, "; "+problem.Quote(fit[0].Name)+" does not seem to be "+role.Name)
		}
	}
	return m.refuseMissing(missing, layouts, "")
}

// likeliest returns the one column whose name speaks for the role, or else the only one whose cells fit, if nothing speaks against it.
func (m *matching) likeliest(role Role, fit []*column) *column {
	allowed := role.meanings()
	against := func(c *column) bool {
		const mostSexes = 3
		means := c.means
		if means.Has(meaning.Sex) && allowed.Has(meaning.Individual) && (c.fewValues() == nil || len(c.fewValues()) > mostSexes) {
			means &^= meaning.Sex // "female" names the mothers
		}
		return !role.admits(means) || c.mentions(role.Opposites) ||
			(role.Kind != Label && role.Kind != Time && m.placesRows(c, allowed))
	}
	named := slices.DeleteFunc(slices.Clone(fit), func(c *column) bool { return !c.means.Has(role.subject()) || against(c) })
	switch {
	case role.Guess == Never:
	case len(named) == 1:
		return named[0]
	case role.Guess == ByCells && len(fit) == 1 && !against(fit[0]):
		return fit[0]
	}
	return nil
}

// placesRows knows, under a name that says nothing, x beside y and the rows' own numbers or years.
func (m *matching) placesRows(c *column, allowed meaning.Set) bool {
	const fewestRows = 8
	if partner := map[string]string{"x": "y", "y": "x"}[c.folded]; partner != "" && len(m.sheet.called(partner)) > 0 {
		return !allowed.Has(meaning.Coordinate)
	}
	if c.means != 0 || allowed.Has(meaning.Age) || m.sheet.Rows < fewestRows {
		return false
	}
	_, even := trend(c.peek(Number).values, nil)
	return even
}

func (m *matching) guess(role Role, c *column) {
	m.roles[role.Name], m.guessed[role.Name] = c, true
	m.warn(api.WarnColumnGuessed, "No column is called %s, so %s was used as the one that fits. Set columns.%s to confirm it or to choose another.",
		role.Name, problem.Quote(c.Name), role.Name)
}

func (m *matching) refuseMissing(missing []Role, layouts []Layout, remark string) error {
	var needs []string
	for _, layout := range layouts {
		var required []string
		for _, role := range layout.Roles {
			if role.Required {
				required = append(required, role.Name)
			}
		}
		needs = append(needs, strings.Join(required, ", "))
	}
	seen := "The columns seen are " + quoteAll(m.sheet.sent.columns)
	if m.sheet.Sheet != "" {
		seen += ", in the sheet " + problem.Quote(m.sheet.Sheet) + " (sheet chooses another)"
	}
	if m.sheet.Bare {
		seen = "The data are a single series with no name"
	}
	seen += remark
	if len(layouts) > 1 {
		seen += "; this family needs " + strings.Join(needs, "; or ")
	}
	var faults problem.List
	for _, role := range missing {
		mend := "Rename a column, or name it in columns." + role.Name
		if i := slices.IndexFunc(m.by, func(c *column) bool { return c.folded == cell.Fold(role.Name) }); i >= 0 {
			mend = "A column in by fills no role, so remove " + problem.Quote(m.by[i].Name) + " from by"
		}
		if i := slices.IndexFunc(m.sheet.columns, func(c *column) bool { return c.aside != "" && role.calls(c) }); i >= 0 {
			c := m.sheet.columns[i]
			mend = "A column in " + c.aside + " fills no role, and " + problem.Quote(c.Name) + " is there. " + mend
		}
		if slices.ContainsFunc(m.sheet.columns, func(c *column) bool { return c.Cell(0).Text == grid.Uncomputed }) {
			mend += ". Some formulas have no stored value: open the workbook in a spreadsheet, and save it again"
		}
		faults.Option(rolePointer(role.Name), "No column was found for %s. %s. %s.", role.Name, seen, mend)
	}
	return faults.Err()
}
