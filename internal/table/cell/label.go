package cell

import (
	"math"
	"strconv"
	"strings"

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
	// Macs write an accent as a separate character, and East Asian keyboards write digits at full width.
	return norm.NFC.String(width.Fold.String(strings.ReplaceAll(text, "\u00a0", " ")))
}
