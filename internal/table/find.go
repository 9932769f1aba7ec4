package table

import (
	"fmt"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// called returns the columns with exactly this name, or else those with it in any case and punctuation.
func (s *sheet) called(name string) []*column {
	var exact, alike []*column
	name, folded := cell.Trim(name), cell.Fold(name)
	for _, c := range s.columns {
		if c.Name == name {
			exact = append(exact, c)
		} else if c.folded == folded && folded != "" {
			alike = append(alike, c)
		}
	}
	if len(exact) == 0 {
		return alike
	}
	return exact
}

// find returns the column that the option at pointer names.
func (s *sheet) find(name, pointer string) (*column, error) {
	found := s.called(name)
	if len(found) == 0 {
		return nil, s.noColumn(name, pointer)
	}
	if slices.ContainsFunc(found[1:], found[0].differs) {
		return nil, problem.Option(pointer, "The table has %d different columns called %s. Rename all but one.",
			len(found), problem.Quote(name))
	}
	return found[0], nil
}

func (s *sheet) noColumn(name, pointer string) error {
	var names []string
	for _, c := range s.columns[:min(len(s.columns), MaxColumns)] {
		names = append(names, shorten(c.Name))
	}
	return problem.Option(pointer, "The table has no column %s. %s", problem.Quote(name), problem.Suggest(name, names))
}

func shorten(text string) string {
	const longest = 60
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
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
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	return quoteList(names)
}

func quoteList(texts []string) string {
	const most = 30
	var quoted []string
	for _, text := range texts[:min(len(texts), most)] {
		quoted = append(quoted, problem.Quote(text))
	}
	if len(texts) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(texts)-most)
	}
	return strings.Join(quoted, ", ")
}
