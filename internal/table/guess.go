package table

import (
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// complete settles what names alone leave open, by looking at the cells.
func (f *Frame) complete(layouts []Layout) error {
	for _, role := range f.layout.Roles {
		if err := f.settleRivals(role); err != nil {
			return err
		}
	}
	time, timed := f.timeRole()
	if timed {
		f.findDates(time)
	}
	if err := f.guessRequired(layouts); err != nil {
		return err
	}
	if timed && f.Has(time.Name) {
		f.dropBlankRows(time)
	} else if timed && f.layout.countsOverTime() {
		if err := f.guessTime(time); err != nil {
			return err
		}
	}
	if timed && f.Has(time.Name) && f.column(time.Name).asTimes().axis.shifted {
		f.warn(WarnDatesShifted, "The times in %s look like local midnights written in UTC, so each was read as the day that begins then. Send plain dates to be sure.",
			problem.Quote(f.column(time.Name).Name))
	}
	for _, role := range f.layout.Roles {
		if err := f.noteOverlooked(role); err != nil {
			return err
		}
	}
	f.warnOfTotals()
	return nil
}

func (m *matching) timeRole() (Role, bool) {
	for _, role := range m.layout.Roles {
		if role.Kind == Time {
			return role, true
		}
	}
	return Role{}, false
}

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
		fit := slices.DeleteFunc(m.spare(), func(c *column) bool { return c.RowNames || !c.couldBe(role.Kind) })
		if len(fit) == 1 && fit[0].mentions(role.Opposites) {
			return problem.Option(rolePointer(role.Name), "No column was found for %s, and %s seems to be its opposite. Add a column %[1]s, worked out from it. %[3]s",
				role.Name, problem.Quote(fit[0].Name), role.About)
		}
		if len(fit) == 1 {
			m.guess(role, fit[0])
			return nil
		}
	}
	return m.refuseMissing(missing, layouts)
}

func (m *matching) guess(role Role, c *column) {
	m.roles[role.Name] = c
	m.warn(api.WarnColumnGuessed, "No column is called %s, so %s was used as the only one that could be. Set columns.%s to confirm it or to choose another.",
		role.Name, problem.Quote(c.Name), role.Name)
}

func (m *matching) refuseMissing(missing []Role, layouts []Layout) error {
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
	seen := "The columns seen are " + quoteAll(m.sheet.columns)
	if m.sheet.Sheet != "" {
		seen += ", in the sheet " + problem.Quote(m.sheet.Sheet) + " (sheet chooses another)"
	}
	if m.sheet.Bare {
		seen = "The data are a single series with no name"
	}
	if len(layouts) > 1 {
		seen += "; this family needs " + strings.Join(needs, "; or ")
	}
	var faults problem.List
	for _, role := range missing {
		mend := "Rename a column, or name it in columns." + role.Name
		if i := slices.IndexFunc(m.by, func(c *column) bool { return c.folded == cell.Fold(role.Name) }); i >= 0 {
			mend = "A column in by fills no role, so remove " + problem.Quote(m.by[i].Name) + " from by"
		}
		faults.Option(rolePointer(role.Name), "No column was found for %s. %s. %s.", role.Name, seen, mend)
	}
	return faults.Err()
}

// resembles reports whether most of the first cells are of a kind, however large or oddly spelt.
func (c *column) resembles(kind Kind) bool {
	const sample = 50
	if kind == Time {
		dates, steps, numbers := c.sampleTimes()
		return dates+steps+numbers > 0
	}
	fit, seen := 0, 0
	for row := 0; row < c.Len() && seen < sample && !c.sheet.stopped(row); row++ {
		if value := c.Cell(row); !value.Missing() {
			_, isFlag := value.Flag()
			seen++
			if kind == Label || (kind == Flag && isFlag) || (kind != Flag && value.Number().Valid()) {
				fit++
			}
		}
	}
	return 2*fit > seen
}

func (c *column) holdsDates() bool {
	dates, _, numbers := c.sampleTimes()
	if dates > numbers {
		return true
	}
	return numbers > 0 && c.peek(Time).axis.Dates
}

// peek reads a column that may play no part, without keeping the reading.
func (c *column) peek(kind Kind) *reading {
	fresh := &column{Column: c.Column, sheet: c.sheet, folded: c.folded}
	switch kind {
	case Time:
		return fresh.asTimes()
	case Count:
		return fresh.asCounts()
	case Flag:
		return fresh.asFlags()
	}
	return fresh.asNumbers()
}

// couldBe allows a few bad cells, so that a slip in the right column never hands its role to a wrong one.
func (c *column) couldBe(kind Kind) bool {
	if c.sheet.ctx.Err() != nil || !c.resembles(kind) || (kind != Time && c.holdsDates()) {
		return false
	}
	if kind == Label {
		return true
	}
	good, wrong := 0, 0
	for _, value := range c.peek(kind).values {
		if value == bad {
			wrong++
		} else if !math.IsNaN(value) {
			good++
		}
	}
	return good >= 3*wrong
}
