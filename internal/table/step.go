package table

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Step is the length of one step of a series.
type Step struct {
	// Length is in Unit, which is "day", "week", "month" and so on, or empty if the
	// times are numbers of nothing stated.
	Length float64
	Unit   string
	// Assumed says that the length was read from the times, and is not simply 1.
	Assumed bool
	// dayOfMonth is above 0 when the steps are calendar months.
	dayOfMonth int
}

// Daily reports that nothing suggests a step other than one day.
func (s Step) Daily() bool { return s.Length == 1 && (s.Unit == "day" || s.Unit == "") }

var daysIn = map[string]float64{"": 1, "hour": 1.0 / 24, "day": 1, "week": 7, "month": 365.25 / 12, "quarter": 365.25 / 4, "year": 365.25}

// Days returns the mean length of a step in days, taking bare numbers to be days.
func (s Step) Days() float64 { return s.Length * daysIn[s.Unit] }

// Words names so many steps, such as "3 weeks". write formats the number.
func (s Step) Words(steps float64, write func(float64) string) string {
	length, unit := s.Length, s.Unit
	switch {
	case unit == "" && length == 1:
		unit = "step"
	case unit == "":
		unit = "time unit"
	case unit == "day" && math.Mod(length, 7) == 0:
		length, unit = length/7, "week"
	case unit == "day" && length < 1:
		length, unit = length*24, "hour"
	case unit == "month" && math.Mod(length, 12) == 0:
		length, unit = length/12, "year"
	}
	amount := write(steps * length)
	if amount != "1" {
		unit += "s"
	}
	return amount + " " + unit
}

// Duration is Words without rounding.
func (s Step) Duration(steps int) string { return s.Words(float64(steps), nineDigits) }

func (s Step) String() string { return s.Duration(1) }

func nineDigits(value float64) string { return strconv.FormatFloat(value, 'g', 9, 64) }

// after returns the time so many steps after another.
func (s Step) after(start float64, steps int) float64 {
	if s.dayOfMonth == 0 {
		moved := start + float64(steps)*s.Length
		if s.Length != math.Trunc(s.Length) {
			moved = Tidy(moved)
		}
		return moved
	}
	year, month, _ := DateOf(start).Date()
	month += time.Month(steps * int(s.Length))
	date := time.Date(year, month, min(s.dayOfMonth, lastDayOf(year, month)), 0, 0, 0, 0, time.UTC)
	return DaysOf(date) + start - math.Floor(start)
}

func lastDayOf(year int, month time.Month) int {
	return time.Date(year, month+1, 0, 0, 0, 0, 0, time.UTC).Day()
}

// Tidy rounds a time or an age to 15 digits, so that three steps of 0.1 end at 0.3.
func Tidy(value float64) float64 {
	if value == math.Trunc(value) {
		return value
	}
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64) // a formatted number always parses
	return tidied
}

// unitWords are names that do not hold their unit's English name, or hold another's.
var unitWords = map[string]string{
	"day": "day", "days": "day", "weekday": "day", "dayofyear": "day", "yearday": "day",
	"wk": "week", "semaine": "week", "semana": "week", "settimana": "week", "woche": "week", "kw": "week",
	"mois": "month", "mes": "month", "monat": "month", "yr": "year", "année": "year", "año": "year", "jahr": "year",
}

// unitNamed returns the unit of time that a column's name mentions, if any.
func unitNamed(column string) string {
	name := strings.ToLower(column)
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	for _, word := range words {
		if unit := unitWords[word]; unit == "day" || (unit != "" && len(words) == 1) {
			return unit
		}
	}
	for _, unit := range []string{"hour", "week", "month", "quarter", "year"} {
		if strings.Contains(name, unit) {
			return unit
		}
	}
	return ""
}
