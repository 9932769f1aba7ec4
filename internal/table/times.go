package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

var clockForm = regexp.MustCompile(`^\d\d?(:\d\d)+$`)

func (c *column) asTimes() *reading {
	return c.times.get(func() *reading {
		if c.Numbers != nil {
			return c.asNumbers()
		}
		dates, steps, numbers := c.sampleTimes()
		switch {
		case dates > numbers:
			return c.readDates()
		case steps > numbers:
			return c.readSteps()
		}
		r := c.readNumbers(false)
		r.explain = func(value cell.Cell) string {
			if value.Number().Valid() || strings.HasPrefix(value.Text, "#") {
				return c.explainNumber(value)
			}
			if clockForm.MatchString(value.Text) {
				return problem.Quote(value.Text) + " is a time of day with no date. Join it to its date in one column, or give the hours as a number."
			}
			if value.Value() {
				return problem.Quote(value.Text) + " is a date, but the other times are numbers. Write them all one way."
			}
			return problem.Quote(value.Text) + " is not a number or a date. Write a date in full, as 2024-03-01."
		}
		if r.doubt == nil {
			c.recogniseDates(r)
		}
		return r
	})
}

// sampleTimes counts how the first cells tell time.
func (c *column) sampleTimes() (dates, steps, numbers int) {
	const sample = 200
	seasons := 0
	for row, seen := 0, 0; row < c.Len() && seen < sample && !c.sheet.stopped(row); row++ {
		value := c.Cell(row)
		if value.Missing() {
			continue
		}
		seen++
		unit, _ := cutStep(value.Text)
		if unit == season {
			seasons++
		}
		if _, ok := c.parseDate(value); ok {
			dates++
		} else if value.Number().Valid() {
			numbers++
		} else if unit != "" {
			steps++
		}
	}
	// 2011-12 alone is December, but not after 2010-11.
	if seasons > 1 && seasons >= dates+steps {
		return 0, seasons, numbers
	}
	return dates, steps, numbers
}

const season = "season"

// stepUnits gives the unit of time that each word before a step's number names.
var stepUnits = map[string]string{
	"d": "day", "day": "day", "w": "week", "wk": "week", "week": "week", "month": "month", "y": "year", "year": "year", season: "year",
	"t": "",
}

// cutStep reads a time such as "Day 3" or "W12", or a season such as 2019/20 as its first year.
func cutStep(text string) (unit string, number float64) {
	if (len(text) == len("2019/20") || len(text) == len("2019/2020")) && (text[4] == '/' || text[4] == '-') {
		if year, err := strconv.Atoi(text[:4]); err == nil && strings.HasSuffix(strconv.Itoa(year+1), text[5:]) {
			return season, float64(year)
		}
	}
	digits := strings.IndexAny(text, "0123456789")
	if digits < 1 || digits > len("month_ ") || !cell.Digits(text[digits:]) {
		return "", 0
	}
	unit = strings.ToLower(strings.TrimRight(text[:digits], " _"))
	if _, known := stepUnits[unit]; known {
		number, _ = strconv.ParseFloat(text[digits:], 64) // infinite, and so bad, if it overflows
		return unit, number
	}
	return "", 0
}

func (c *column) readSteps() *reading {
	r := &reading{values: make([]float64, c.sheet.Rows), explain: func(value cell.Cell) string {
		return problem.Quote(value.Text) + " is not written like the other times. Give every time as a number or as a date."
	}}
	first := ""
	for row := 0; row < len(r.values) && !c.sheet.stopped(row); row++ {
		value := c.Cell(row)
		unit, number := cutStep(value.Text)
		if first == "" {
			first = unit
		}
		if value.Missing() {
			number = math.NaN()
		} else if unit == "" || unit != first {
			number = bad
		}
		r.values[row] = number
	}
	r.axis.Unit = stepUnits[first]
	return r
}
