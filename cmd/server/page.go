package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"progeny/api"
)

// page writes text for a person. All of it passes through line, so that users' text cannot act on a terminal.
type page struct{ out io.Writer }

func (p page) line(format string, args ...any) {
	fmt.Fprintln(p.out, visible(fmt.Sprintf(format, args...)))
}

// visible spells out the characters that would move the cursor, command a terminal or reorder a line. JSON stays valid.
func visible(text string) string {
	var shown strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			fmt.Fprintf(&shown, `\u%04x`, r)
		} else {
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

// table aligns the first rows of a table: text to the left, and numbers to the right. With no names, it shows every column.
func (p page) table(rows *api.Table, most int, names ...string) {
	lines := make([]string, 1+min(rows.Len(), most))
	for col, name := range rows.Names() {
		if len(names) > 0 && !slices.Contains(names, name) {
			continue
		}
		cells, width := []string{visible(name)}, 0
		for row := range len(lines) - 1 {
			cells = append(cells, visible(cellText(rows.Cell(row, col))))
		}
		for _, cell := range cells {
			width = max(width, utf8.RuneCountInString(cell))
		}
		if rows.Texts(name) != nil {
			width = -width
		}
		for i, cell := range cells {
			lines[i] += fmt.Sprintf("  %*s", width, cell)
		}
	}
	for _, line := range lines {
		p.line("%s", strings.TrimRight(line, " "))
	}
}

func cellText(cell any) string {
	switch value := cell.(type) {
	case nil:
		return "NA"
	case float64:
		return numberText(value)
	default:
		return fmt.Sprint(value)
	}
}

// numberText keeps six digits, but never rounds a count, nor a value to 1, where the side matters.
func numberText(value float64) string {
	if size := math.Abs(value); size >= 1e5 && size <= 1<<53 {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	if text := strconv.FormatFloat(value, 'g', 6, 64); text != "1" {
		return text
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}
