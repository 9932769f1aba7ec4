package families_test

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families"
	"progeny/internal/families/family"
	"progeny/internal/families/familytest"
	"progeny/internal/options"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// These tests send every example's table to the wrong family, and to its own with a column dropped, renamed or
// joined by a decoy. It must be read rightly, be refused with a cause, or get a serious warning.

// match returns how the columns are read, or nil if they are refused.
func (s sample) match(t *testing.T) *table.Frame {
	given := s.request()
	delete(given, "data")
	estimator, request, err := s.model.Estimator(options.Of(given))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := table.ReadFile(t.Context(), []byte(s.csv()), request.ReadOptions, 1<<24)
	if err != nil {
		return nil
	}
	rows.Select(request.Selection)
	frame, err := rows.Match(family.LayoutsOf(s.model, estimator), request.Columns, request.By)
	if err != nil {
		return nil
	}
	return frame
}

// check passes a table that right approves of. Any other must be refused, or answered with a serious warning.
func (s sample) check(t *testing.T, change string, right func(*table.Frame) bool) {
	t.Helper()
	if frame := s.match(t); frame != nil && right(frame) {
		return
	}
	request := s.request()
	delete(request, "by")
	result, err := familytest.TryEstimate(t.Context(), s.model, request)
	refusal, refused := errors.AsType[*problem.Error](err)
	switch {
	case refused && len(strings.Fields(refusal.Detail)) < 6:
		t.Errorf("%s: the refusal names no cause: %s", change, refusal.Detail)
	case refused:
	case err != nil:
		t.Errorf("%s: %v", change, err)
	case !slices.ContainsFunc(result.Warnings, func(w api.Warning) bool { return w.Severity == api.Serious }):
		t.Errorf("%s: a confident answer from %s", change, result.Meta.Input.Reading)
	}
}

// readAs approves of a table that is read in this layout, with these columns.
func readAs(layout string, columns map[string]string) func(*table.Frame) bool {
	return func(frame *table.Frame) bool {
		return frame.Layout() == layout && maps.Equal(frame.Input().Columns, columns)
	}
}

// readByName approves of a table whose columns all fill roles that their own names ask for, but for those that may be left.
func readByName(mayBeLeft ...string) func(*table.Frame) bool {
	return func(frame *table.Frame) bool {
		input := frame.Input()
		return !slices.ContainsFunc(slices.Collect(maps.Keys(input.Columns)), frame.Guessed) &&
			!slices.ContainsFunc(input.Ignored, func(name string) bool { return !slices.Contains(mayBeLeft, name) })
	}
}

// swapped returns the columns with one under a new name, or gone if that is empty.
func swapped(columns map[string]string, old, name string) map[string]string {
	changed := map[string]string{}
	for role, column := range columns {
		switch {
		case column != old:
			changed[role] = column
		case name != "":
			changed[role] = name
		}
	}
	return changed
}

func (s sample) layoutOf(input *api.Input) table.Layout {
	layouts := s.model.Describe().Layouts
	return layouts[slices.IndexFunc(layouts, func(layout table.Layout) bool { return layout.Name == input.Layout })]
}

// roleOf returns the role that a column fills, or one with no name.
func (s sample) roleOf(input *api.Input, name string) table.Role {
	for _, role := range s.layoutOf(input).Roles {
		if input.Columns[role.Name] == name && name != "" {
			return role
		}
	}
	return table.Role{}
}

func TestTablesSentToAnotherFamily(t *testing.T) {
	eachExampleTable(t, func(t *testing.T, s sample) {
		for _, other := range families.All() {
			if name := other.Describe().Name; name != s.model.Describe().Name {
				// Some tables, such as time and count, are rightly taken by several.
				s.sentTo(other).check(t, "sent to "+name, readByName(s.match(t).Input().Ignored...))
			}
		}
	})
}

func TestTablesWithAColumnDropped(t *testing.T) {
	eachExampleTable(t, func(t *testing.T, s sample) {
		input := s.match(t).Input()
		for i, c := range s.columns {
			if len(s.columns) == 1 {
				return
			}
			rest := readAs(input.Layout, swapped(input.Columns, c.name, ""))
			s.without(i).check(t, "without "+c.name, func(frame *table.Frame) bool { return rest(frame) || readByName()(frame) })
			for _, d := range lookalikes {
				if !s.has(d.name) {
					s.without(i).joined(d).check(t, fmt.Sprintf("%s in place of %s", d.name, c.name), func(frame *table.Frame) bool {
						// Steps numbered by the rows are the steps that no time at all would give.
						numbered := d.name == "record_id" && readAs(input.Layout, swapped(input.Columns, c.name, d.name))(frame)
						return rest(frame) || readByName(d.name)(frame) || (numbered && s.roleOf(input, c.name).Kind == table.Time)
					})
				}
			}
		}
	})
}

func TestTablesWithAColumnRenamed(t *testing.T) {
	eachExampleTable(t, func(t *testing.T, s sample) {
		input := s.match(t).Input()
		series := s.roleOf(input, input.Columns[s.layoutOf(input).Series]).Kind == table.Count
		for i, c := range s.columns {
			role := s.roleOf(input, c.name)
			if role.Name == "" {
				continue
			}
			detail := !role.Required && !role.Tally && (role.Kind != table.Time || !series)
			for _, name := range []string{strings.ToUpper(c.name), c.name + " (observed)", "obs_" + c.name, "v7"} {
				s.renamed(i, name).check(t, c.name+" as "+name, func(frame *table.Frame) bool {
					if readAs(input.Layout, swapped(input.Columns, c.name, name))(frame) {
						return true
					}
					// A column that only adds detail may be left out with a word, or without one if its name says nothing.
					told := name == "v7" || familytest.Warned(frame.Warnings(), api.WarnColumnIgnored)
					return detail && told && readAs(input.Layout, swapped(input.Columns, c.name, ""))(frame)
				})
			}
		}
	})
}

func TestTablesJoinedByADecoy(t *testing.T) {
	eachExampleTable(t, func(t *testing.T, s sample) {
		input := s.match(t).Input()
		for _, d := range lookalikes {
			s.joined(d).check(t, "with "+d.name, readAs(input.Layout, input.Columns))
		}
	})
}

func TestHarmlessColumnsRaiseNothing(t *testing.T) {
	eachExampleTable(t, func(t *testing.T, s sample) {
		if s.options["by"] != nil || s.match(t).Form() == table.Square {
			t.Skip("this needs one result, of a table that has room for more columns")
		}
		clean, cluttered := familytest.Estimate(t, s.model, s.request()), familytest.Estimate(t, s.model, s.joined(harmless...).request())
		if string(options.Of(clean.Estimates).Bytes()) != string(options.Of(cluttered.Estimates).Bytes()) {
			t.Errorf("the estimates changed, from %s", cluttered.Meta.Input.Reading)
		}
		if before, after := codes(clean.Warnings), codes(cluttered.Warnings); !reflect.DeepEqual(before, after) {
			t.Errorf("the warnings were %v, and are %v", before, cluttered.Warnings)
		}
	})
}

func codes(warnings []api.Warning) (list []string) {
	for _, warning := range warnings {
		list = append(list, warning.Code+" "+string(warning.Severity))
	}
	return list
}

func TestEveryLayoutHasAnExampleTable(t *testing.T) {
	for _, model := range families.All() {
		description, seen := model.Describe(), map[string]bool{}
		for _, s := range exampleTables(t, model) {
			seen[s.match(t).Layout()] = true
		}
		for _, layout := range description.Layouts {
			if !seen[layout.Name] {
				t.Errorf("%s has no example of its layout %s, so the tests of misreading leave it out", description.Name, layout.Name)
			}
		}
	}
}

func TestEveryWarningHasASeverity(t *testing.T) {
	for _, model := range families.All() {
		for _, warning := range model.Describe().AllWarnings() {
			if warning.Severity == "" {
				t.Errorf("%s gives %s no severity", model.Describe().Name, warning.Name)
			}
		}
	}
}
