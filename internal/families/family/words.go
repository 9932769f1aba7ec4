package family

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"progeny/api"
)

// Round writes a number for a sentence, to three significant digits.
func Round(value float64) string {
	switch size := math.Abs(value); {
	case math.IsNaN(value):
		return "unknown"
	case math.IsInf(value, 0):
		return "unbounded"
	case size >= 100 && size < 1e9:
		return strconv.FormatFloat(value, 'f', 0, 64)
	case size != 1 && math.Abs(size-1) < 0.005:
		// Near 1 the side matters, so keep the digits that show it.
		return strconv.FormatFloat(value, 'f', min(8, 1-int(math.Floor(math.Log10(math.Abs(size-1))))), 64)
	default:
		return strconv.FormatFloat(value, 'g', 3, 64)
	}
}

// Percent writes a probability for a sentence, and never rounds it to certainty.
func Percent(probability float64) string {
	switch {
	case math.IsNaN(probability):
		return "unknown"
	case probability > 0 && probability < 0.001:
		return "under 0.1%"
	case probability < 1 && probability > 0.999:
		return "over 99.9%"
	default:
		return strings.TrimSuffix(strconv.FormatFloat(100*probability, 'f', 1, 64), ".0") + "%"
	}
}

// Level writes an interval's level, such as 95%.
func Level(level float64) string { return strconv.FormatFloat(100*level, 'g', 10, 64) + "%" }

// Phrase writes a term with its interval, such as "1.61 (95% interval 0.97 to
// 2.47)". write is Round or Percent.
func Phrase(term api.Estimate, level float64, write func(float64) string) string {
	value, lower, upper := write(float64(term.Estimate)), write(float64(term.Lower)), write(float64(term.Upper))
	switch {
	case term.Lower.Defined() && term.Upper.Defined():
		return fmt.Sprintf("%s (%s interval %s to %s)", value, Level(level), lower, upper)
	case term.Lower.Defined():
		return fmt.Sprintf("%s (%s interval %s or more)", value, Level(level), lower)
	case term.Upper.Defined():
		return fmt.Sprintf("%s (%s interval %s or less)", value, Level(level), upper)
	default:
		return value
	}
}

// List joins names for a sentence: "a, b and c".
func List(names []string) string {
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// Count writes a number of things, such as "1 year" or "3 years".
func Count(n int, singular, plural string) string {
	if n == 1 {
		return "1 " + singular
	}
	return strconv.Itoa(n) + " " + plural
}
