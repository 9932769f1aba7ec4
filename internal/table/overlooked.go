package table

import (
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/meaning"
)

// noteOverlooked points out an unused column that may be meant for an optional
// role, since the answer without it would look just as sure.
func (f *Frame) noteOverlooked(role Role, raised []*column) error {
	if role.Required || (role.Kind == Time && f.layout.countsOverTime()) || f.Has(role.Name) || f.declined[role.Name] {
		return nil
	}
	names := slices.Concat([]string{role.Name}, role.Synonyms, role.Hints)
	for _, c := range f.spare() {
		named := c.mentions(names)
		switch {
		case c.RowNames || slices.Contains(raised, c) || (!named && !role.Tally) || !c.couldBe(role.Kind):
		case role.Tally && (c.mentions(names[:1]) || slices.Contains(names, c.folded) || f.looksTallied(c, role)):
			return problem.Option(rolePointer(role.Name), "The column %s may say how many individuals each row stands for. If so, name it in columns.%s; "+
				"if each row is one individual, set columns.%[2]s to %q.", problem.Quote(c.Name), role.Name, NoColumn)
		case named && (role.Kind != Label || !f.takeAtMost([]*column{c}, 1)):
			f.warn(api.WarnColumnIgnored, "The column %s was not used, but its name suggests %s. If it is that, name it in columns.%[2]s; if not, set that to %q.",
				problem.Quote(c.Name), role.Name, NoColumn)
			// Such a time only adds detail, and a name such as "travel time" may mean something else.
			if role.Kind == Time || slices.ContainsFunc(role.Unless, f.Has) || !c.means.Within(role.meanings()|meaningOfAll(role.Hints)) {
				f.warnings[len(f.warnings)-1].Severity = api.Note
				continue
			}
			return nil
		}
	}
	return nil
}

// mentions reports whether the column's name holds one of these as whole words.
// A single letter counts only by itself, or as the first word.
func (c *column) mentions(names []string) bool {
	own := spacedWords(c.Name)
	return slices.ContainsFunc(names, func(name string) bool {
		if len(name) == 1 {
			return strings.HasPrefix(own, spacedWords(name))
		}
		return strings.Contains(own, spacedWords(name))
	})
}

// spacedWords writes "newSeeds (n)" as " new seeds n ".
func spacedWords(name string) string { return " " + strings.Join(meaning.Words(name), " ") + " " }

// looksTallied reports that no two rows are alike without this column, which is
// no row number. Rows of single individuals soon repeat each other.
func (f *Frame) looksTallied(c *column, role Role) bool {
	const mostRows = 20_000
	const tallied = meaning.Abundance | meaning.Population | meaning.Total | meaning.Sex | meaning.Cases | meaning.Individual
	if f.Rows() > mostRows || f.Rows() < 2 || !c.means.Within(role.meanings()|tallied) {
		return false
	}
	counts := c.peek(Count).values
	if _, numbered := trend(counts, nil); numbered {
		return false
	}
	used := slices.DeleteFunc(slices.Clone(f.sheet.columns), func(other *column) bool { return !f.uses(other) })
	return !f.takeAtMost(used, f.Rows()-1) && slices.ContainsFunc(counts, func(count float64) bool { return count > 1 && count != bad })
}

// takeAtMost reports whether the rows take at most so many values in these columns.
func (f *Frame) takeAtMost(columns []*column, most int) bool {
	_, count := f.partition(columns, most)
	return count <= most
}
