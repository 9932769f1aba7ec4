// Package cell knows how people spell numbers, dates, flags and missing values.
package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Cell is one trimmed value of a table.
type Cell struct {
	Text string
	// Native marks a number that JSON or a workbook stored as one, so that no locale applies.
	Native bool
}

// Text returns the cell for a piece of text.
func Text(text string) Cell { return Cell{Text: Trim(text)} }

// Trim removes spaces, control characters and invisible marks from both ends.
func Trim(text string) string {
	if text == "" || (visibleASCII(text[0]) && visibleASCII(text[len(text)-1])) {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool {
		return r <= ' ' || unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)
	})
}

func visibleASCII(b byte) bool { return b > ' ' && b < utf8.RuneSelf }

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// Digits reports whether text is one or more digits and nothing else.
func Digits(text string) bool { return text != "" && leadingDigits(text) == len(text) }

func leadingDigits(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

// Unnamed reports whether the cell is missing in a column of names. Case
// matters here, since Nan and Na are places.
func (c Cell) Unnamed() bool {
	switch c.Text {
	case "", "NA", "<NA>", "NaN", "nan", "NaT", "N/A", "n/a", "#N/A", "NULL", "null", `\N`:
		return true
	}
	return false
}

// Missing reports whether the cell is missing in a column of numbers, dates or
// flags. A dash is not: accounting formats write zero that way.
func (c Cell) Missing() bool {
	if c.Text == "" {
		return true
	}
	if isDigit(c.Text[0]) || len(c.Text) > len("missing") {
		return false
	}
	switch strings.ToLower(c.Text) {
	case "na", "<na>", "nan", "nat", "n/a", "n.a.", "#n/a", "#nv", "null", "none", "missing", ".", `\n`:
		return true
	}
	return false
}

// Flag reads a yes or a no.
func (c Cell) Flag() (value, ok bool) {
	switch c.Text {
	case "0":
		return false, true
	case "1":
		return true, true
	}
	switch strings.ToLower(c.Text) {
	case "true", "t", "yes", "y", "vrai", "oui", "wahr", "waar", "ja", "verdadero", "verdadeiro", "vero", "sí", "si", "sim":
		return true, true
	case "false", "f", "no", "n", "faux", "non", "falsch", "onwaar", "nein", "nee", "falso", "não":
		return false, true
	}
	number, ok := c.Number().Only()
	return number == 1, ok && (number == 0 || number == 1)
}

// Value reports whether the cell is a number or a date in some spelling.
func (c Cell) Value() bool {
	if c.Text == "" {
		return false
	}
	if c.Number().Valid() {
		return true
	}
	_, isDate := ParseDate(c.Text)
	return isDate
}

// Fold returns a column name without its case, spaces and punctuation.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
}

// Total reports whether the cell announces a row that sums up other rows.
func (c Cell) Total() bool {
	const shortest, longest = 3, 40
	if len(c.Text) < shortest || len(c.Text) > longest || isDigit(c.Text[0]) {
		return false
	}
	text := strings.ToLower(strings.TrimRight(c.Text, ": ."))
	switch text {
	case "total", "totals", "subtotal", "sub-total", "grand total", "sum", "overall", "average", "mean",
		"totaux", "totale", "totaal", "totalt", "somme", "summe", "gesamt", "insgesamt", "suma", "soma",
		"all plots", "all sites", "all quadrats", "all populations", "all regions":
		return true
	}
	return strings.HasPrefix(text, "total ") || strings.HasSuffix(text, " total")
}
