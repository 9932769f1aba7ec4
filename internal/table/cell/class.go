package cell

import (
	"math"
	"regexp"
	"strings"
)

// Class is a range of ages as it is written.
type Class struct {
	// Low is the text of the first number, so that the column decides its decimal mark.
	Low string
	// High is the last number, or +Inf.
	High float64
	// Excluded says that High is written as lying outside the class, as in <1 and [0,5).
	Excluded bool
}

const (
	classNumber = `(\d+(?:[.,]\d+)?)`
	classUnit   = ` ?(?:y|yrs?|years?(?: old)?|ans?|jahre?|años?|anos?|anni|jaar)?`
)

var (
	closedClass  = regexp.MustCompile(`^` + classNumber + ` ?(?:-|–|—|to|bis|à|a) ?` + classNumber + classUnit + `$`)
	bracketClass = regexp.MustCompile(`^\[(\d+(?:\.\d+)?)[,;] ?(\d+(?:\.\d+)?|inf) ?([)\[\]])$`)
	firstClass   = regexp.MustCompile(`^(?:<|under|less than|unter|moins de|menos de) ?` + classNumber + classUnit + `$`)
	lastClass    = regexp.MustCompile(`^(?:(?:>=|≥) ?` + classNumber + classUnit + `|` + classNumber + classUnit +
		` ?(?:\+|plus|(?:and|or|&) (?:over|older|above|more|up)|et plus|ou plus|und älter|und mehr|y más|e mais)` + classUnit + `)$`)
)

// Class reads 1-4, <1, 85+ and their kin.
func (c Cell) Class() (Class, bool) {
	const longest = 40
	if c.Native || c.Text == "" || len(c.Text) > longest || Digits(strings.Replace(c.Text, ".", "", 1)) {
		return Class{}, false
	}
	text := strings.ToLower(c.Text)
	value := func(number string) float64 { return finite(strings.Replace(number, ",", ".", 1)) }
	if parts := closedClass.FindStringSubmatch(text); parts != nil {
		return Class{Low: parts[1], High: value(parts[2])}, value(parts[1]) <= value(parts[2])
	}
	if parts := firstClass.FindStringSubmatch(text); parts != nil {
		return Class{Low: "0", High: value(parts[1]), Excluded: true}, true
	}
	if parts := lastClass.FindStringSubmatch(text); parts != nil {
		return Class{Low: parts[1] + parts[2], High: math.Inf(1)}, true
	}
	parts := bracketClass.FindStringSubmatch(text)
	switch {
	case parts == nil:
		return Class{}, false
	case parts[2] == "inf":
		return Class{Low: parts[1], High: math.Inf(1)}, true
	}
	return Class{Low: parts[1], High: value(parts[2]), Excluded: parts[3] != "]"}, value(parts[1]) < value(parts[2])
}
