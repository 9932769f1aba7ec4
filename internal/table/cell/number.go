package cell

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// Number is a cell's value under each decimal mark; NaN where it has none.
type Number struct{ Point, Comma float64 }

// Valid reports whether the cell is a finite number under either mark.
func (n Number) Valid() bool { return !math.IsNaN(n.Point) || !math.IsNaN(n.Comma) }

// Ambiguous reports whether the cell is a different number under each mark.
func (n Number) Ambiguous() bool {
	return !math.IsNaN(n.Point) && !math.IsNaN(n.Comma) && n.Point != n.Comma
}

// Only returns the cell's value if it has just one.
func (n Number) Only() (value float64, ok bool) {
	if math.IsNaN(n.Point) {
		return n.Comma, !math.IsNaN(n.Comma)
	}
	return n.Point, !n.Ambiguous()
}

// Under returns the value under a decimal mark.
func (n Number) Under(mark byte) float64 {
	if mark == ',' {
		return n.Comma
	}
	return n.Point
}

// longestNumber leaves room for any float64 written without an exponent.
const longestNumber = 400

// fullWidthLead starts the digits and signs that East Asian keyboards type, such as ３.
const fullWidthLead = "\xef\xbc"

// Number reads the cell under both decimal marks.
func (c Cell) Number() Number {
	if value, ok := shortInteger(c.Text); ok {
		return Number{value, value}
	}
	if len(c.Text) > longestNumber {
		return Number{math.NaN(), math.NaN()}
	}
	if c.Native {
		value := finite(c.Text)
		return Number{value, value}
	}
	text := c.Text
	if strings.HasPrefix(text, fullWidthLead) {
		text = width.Narrow.String(text)
	}
	if strings.HasPrefix(text, "−") || strings.HasPrefix(text, "–") {
		text = "-" + text[len("−"):]
	}
	if text == "" || (!isDigit(text[0]) && strings.IndexByte("+-.,", text[0]) < 0) {
		return Number{math.NaN(), math.NaN()}
	}
	if percent, ok := strings.CutSuffix(text, "%"); ok {
		text = Trim(percent) + "e-2"
	}
	point := parseNumber(text, '.', ",")
	if strings.IndexByte(text, '.') < 0 && strings.IndexByte(text, ',') < 0 {
		return Number{point, point}
	}
	return Number{point, parseNumber(text, ',', ".")}
}

func shortInteger(text string) (float64, bool) {
	const exactDigits = 15
	if text == "" || len(text) > exactDigits {
		return 0, false
	}
	value := int64(0)
	for i := range len(text) {
		if !isDigit(text[i]) {
			return 0, false
		}
		value = 10*value + int64(text[i]-'0')
	}
	return float64(value), true
}

func finite(text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(value, 0) {
		return math.NaN()
	}
	return value + 0 // turns −0 into 0
}

// parseNumber takes a sign, digits in optional groups, a fraction and an exponent.
func parseNumber(text string, mark byte, otherMark string) float64 {
	sign := 0
	if text[0] == '+' || text[0] == '-' {
		sign = 1
	}
	end := sign + leadingDigits(text[sign:])
	digits, separator := end-sign, ""
	if digits >= 1 && digits <= 3 && text[sign] != '0' && end < len(text) && text[end] != mark {
		var length int
		separator, length = groups(text[end:], otherMark)
		end += length
	}
	fraction := end < len(text) && text[end] == mark
	if fraction {
		decimals := leadingDigits(text[end+1:])
		digits, end = digits+decimals, end+1+decimals
	}
	if digits == 0 || !isExponent(text[end:]) || (separator != "" && end < len(text) && text[end:] != "e-2") {
		return math.NaN()
	}
	if separator != "" {
		text = strings.ReplaceAll(text, separator, "")
	}
	if fraction && mark == ',' {
		text = strings.Replace(text, ",", ".", 1)
	}
	return finite(text)
}

// groups measures the thousands groups at the start of text. Groups before the
// last may have two digits after a comma, as in India.
func groups(text, otherMark string) (separator string, length int) {
	for _, separator := range [...]string{otherMark, " ", "\u00a0", "\u202f", "\u2009", "'", "’"} {
		last := 0
		for strings.HasPrefix(text[length:], separator) {
			last = leadingDigits(text[length+len(separator):])
			if last != 3 && (last != 2 || separator != ",") {
				return "", 0
			}
			length += len(separator) + last
		}
		if last == 3 {
			return separator, length
		}
		if length > 0 {
			break
		}
	}
	return "", 0
}

// isExponent accepts an empty text too.
func isExponent(text string) bool {
	if text == "" {
		return true
	}
	if len(text) < 2 || (text[0] != 'e' && text[0] != 'E') {
		return false
	}
	if text[1] == '+' || text[1] == '-' {
		return Digits(text[2:])
	}
	return Digits(text[1:])
}
