package table

import (
	"errors"
	"slices"

	"progeny/api"
	"progeny/internal/problem"
)

// settle tries the layouts in turn. One gives way to the next only if it lacks a role or a shape.
func settle(ranked []*matching, layouts []Layout) (*Frame, error) {
	var failures []failure
	for _, m := range ranked {
		f := &Frame{matching: m}
		err := f.fill(layouts)
		lacksRole := len(m.missing()) > 0
		switch {
		case !lacksRole && slices.ContainsFunc(failures, m.neglects):
			continue
		case lacksRole:
			failures = append(failures, failure{f, err, ""})
			continue
		case err != nil:
			return f, err
		}
		if lack := f.lackingShape(); lack != "" {
			failures = append(failures, failure{f, problem.Option("/data", "%s", lack), lack})
			continue
		}
		return f, f.review()
	}
	return refuseAll(failures, layouts)
}

// failure is why a layout did not fit.
type failure struct {
	*Frame
	err error
	// lack is the shape that was not shown, or empty if a role had no column.
	lack string
}

// neglects reports whether m leaves out a column that was named for a role of a layout which only lacked another.
func (m *matching) neglects(earlier failure) bool {
	if earlier.lack != "" || earlier.sheet != m.sheet {
		return false
	}
	return earlier.anyUsed(func(c *column) bool { return len(c.parts) == 0 && !m.uses(c) })
}

// refuseAll speaks for the layout that explains the most columns, or else comes first, and adds the shapes that others lack.
func refuseAll(failures []failure, layouts []Layout) (*Frame, error) {
	place := func(f failure) int {
		return slices.IndexFunc(layouts, func(layout Layout) bool { return layout.Name == f.layout.Name })
	}
	best := failures[0]
	for _, f := range failures[1:] {
		if best.lack != "" && len(f.roles) >= len(best.roles) && place(f) < place(best) {
			best = f
		}
	}
	refusal, ok := errors.AsType[*problem.Error](best.err)
	for _, f := range failures {
		if ok && f.lack != "" && f.Frame != best.Frame && len(f.guessed) == 0 {
			refusal.Detail += " " + f.lack
			refusal.Faults = append(refusal.Faults, api.Fault{Pointer: "/data", Message: f.lack})
		}
	}
	best.unfit = true
	return best.Frame, best.err
}

// fill settles what names alone leave open, by looking at the cells.
func (f *Frame) fill(layouts []Layout) error {
	time, timed := f.layout.timeRole()
	if timed {
		f.takeDateParts(time)
	}
	for _, role := range f.layout.Roles {
		if err := f.settleRivals(role); err != nil {
			return err
		}
	}
	if timed {
		f.findDates(time)
	}
	if err := f.guessRequired(layouts); err != nil {
		return err
	}
	if err := f.checkChosen(); err != nil {
		return err
	}
	if timed && f.Has(time.Name) {
		f.dropBlankRows(time)
	} else if timed && f.layout.countsOverTime() {
		if err := f.guessTime(time); err != nil {
			return err
		}
	}
	for _, role := range f.layout.Roles {
		if err := f.takeBySign(role); err != nil {
			return err
		}
		if f.Has(role.Name) {
			f.roles[role.Name] = f.column(role.Name).as(role)
		}
	}
	f.mergeLabels()
	return nil
}

// lackingShape returns the first shape that the rows do not show, or nothing.
func (f *Frame) lackingShape() string {
	for _, shape := range f.layout.Shapes {
		if lack := shape(f); lack != "" && f.sheet.ctx.Err() == nil {
			return lack
		}
	}
	return ""
}

// review speaks of what the layout leaves out.
func (f *Frame) review() error {
	f.noteCalendar()
	raised, err := f.raiseConcerns()
	if err != nil {
		return err
	}
	for _, role := range f.layout.Roles {
		if err := f.noteOverlooked(role, raised); err != nil {
			return err
		}
	}
	f.warnOfTotals()
	f.warnOfMissingCodes()
	return nil
}
