package grid

import (
	"fmt"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

const (
	// WarnNoHeader says that a file's first row was taken for data.
	WarnNoHeader = "no_header"
	// WarnBlankLines says that the blank lines of a single column were taken for missing values.
	WarnBlankLines = "blank_lines"
)

// part is what a record below the header is.
type part int

const (
	data      part = iota
	aside          // a comment, a rule or the header again
	summary        // a total or a unit, where a number or a date belongs
	footnote       // not data if it comes last
	indexName      // the first column's name, which pandas puts under a header of several lines
)

func (a *assembler) classify(record *Record) part {
	place := record.first()
	lead := record.Cells[place]
	if lead.Native || (lead.Text[0] >= '0' && lead.Text[0] <= '9') {
		// Row names come before the word in what R and pandas write.
		if a.grid.Header >= 0 && a.grid.Columns[0].RowNames && a.isTyped(place+1) && record.cell(place+1).Total() {
			return summary
		}
		return data
	}
	switch {
	case a.repeatsHeader(record), record.remark() && (a.isTyped(0) || len(record.Cells) == 1 || (a.grid.Rows == 0 && isTag(lead))),
		isRule(record):
		return aside
	case lead.Total() && a.isTyped(place), a.grid.Rows == 0 && record.count(isUnit) == record.filled() && !a.single:
		return summary
	case lead.Total() && !a.seenBefore(place, lead):
		return footnote
	case a.namesIndex(record):
		return indexName
	case a.single || !isWord(lead):
		return data
	case isNote(lead.Text) && record.values() == 0, record.filled() == 1 && a.isTyped(place) && !strings.ContainsAny(lead.Text[:1], "-+#"):
		return footnote
	case record.filled() == 1 && a.blank && strings.Contains(lead.Text, " ") && !a.seenBefore(place, lead):
		return footnote
	}
	return data
}

func (a *assembler) namesIndex(record *Record) bool {
	g, lead := a.grid, record.Cells[0]
	return g.Rows == 0 && g.Header >= 0 && g.Columns[0].RowNames && a.isTyped(0) &&
		len(record.Cells) == 1 && isWord(lead) && !strings.ContainsAny(lead.Text, "0123456789")
}

func (a *assembler) repeatsHeader(record *Record) bool {
	return slices.Equal(record.Cells, a.header.Cells)
}

// seenBefore reports whether one of the last rows has this cell, which is then a label like any other.
func (a *assembler) seenBefore(place int, value cell.Cell) bool {
	if place >= len(a.grid.Columns) {
		return false
	}
	for row := max(a.grid.Rows-headRecords, 0); row < a.grid.Rows; row++ {
		if a.grid.Columns[place].Cell(row) == value {
			return true
		}
	}
	return len(a.held) > 0 && a.held[len(a.held)-1].cell(place) == value
}

// isRule reports whether a record is a line drawn under the header.
func isRule(record *Record) bool {
	const shortest, longest = 3, 200
	for _, c := range record.Cells {
		if c.Text != "" && (len(c.Text) < shortest || len(c.Text) > longest || strings.Trim(c.Text, "-=:+ ") != "") {
			return false
		}
	}
	return record.filled() > 1 || len(record.Cells[record.first()].Text) > 4
}

func isNote(text string) bool {
	if strings.HasPrefix(text, "* ") || strings.HasPrefix(text, "©") {
		return true
	}
	word, _, found := strings.Cut(text[:min(len(text), len("sources :"))], ":")
	return found && slices.Contains([]string{"source", "sources", "note", "notes", "quelle", "fuente", "fonte"},
		strings.ToLower(cell.Trim(word)))
}

// skips remembers the totals and footnotes that were left out.
type skips struct {
	count    int
	examples []string
}

func (s *skips) add(record *Record) {
	s.count++
	if s.count <= listed {
		word := max(slices.IndexFunc(record.Cells, isWord), 0)
		s.examples = append(s.examples, fmt.Sprintf("line %d (%s)", record.Line, problem.Quote(record.Cells[word].Text)))
	}
}

func (s *skips) report(g *Grid) {
	if s.count == 0 {
		return
	}
	lines := strings.Join(s.examples, ", ")
	if s.count > listed {
		lines += fmt.Sprintf(" and %d more", s.count-listed)
	}
	g.RowWarnings = append(g.RowWarnings, api.Warning{
		Code:    api.WarnRowsSkipped,
		Message: "Left out as a total, units or a note, and not read as data: " + lines + ".",
	})
}
