package cell

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Label returns the name that a cell stands for. 3.0 is 3, as pandas writes it
// beside a missing value, and 1e+05 is 100000, as R writes it; but 007, 1.10
// and 2E3 may be codes, and stay as they are.
func (c Cell) Label() string {
	text := c.Text
	if text == "" || Digits(text) {
		return text
	}
	if whole, ok := strings.CutSuffix(text, ".0"); ok && Digits(strings.TrimPrefix(whole, "-")) {
		return whole
	}
	if c.Native || (isDigit(text[0]) && strings.Contains(text, "e+")) {
		if number := finite(text); math.Abs(number) < 1<<53 && math.Abs(number) > 1e-9 {
			return strconv.FormatFloat(number, 'f', -1, 64)
		}
	}
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return text
	}
	// Macs write an accent as a separate character, and East Asian keyboards write digits at full width.
	return norm.NFC.String(width.Fold.String(strings.ReplaceAll(text, "\u00a0", " ")))
}

// Category returns what is left of a label without its case, its spacing and a last
// stop. One of under three letters is returned as it is, since a and A may differ.
func Category(label string) string {
	const fewestLetters, longest = 3, 200
	if len(label) > longest {
		return label
	}
	var key strings.Builder
	letters, previous, spaced := 0, ' ', false
	for _, r := range strings.TrimSuffix(label, ".") {
		if unicode.IsSpace(r) {
			spaced = true
			continue
		}
		if spaced && unicode.IsDigit(previous) && unicode.IsDigit(r) {
			key.WriteByte(' ')
		}
		if unicode.IsLetter(r) {
			letters++
		}
		key.WriteRune(unicode.ToLower(r))
		previous, spaced = r, false
	}
	if letters < fewestLetters {
		return label
	}
	return key.String()
}
