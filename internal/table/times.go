package table

import (
	"math"
	"strconv"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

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
	for row, seen := 0, 0; row < c.Len() && seen < sample; row++ {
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
	"d": "day", "day": "day", "w": "week", "wk": "week", "week": "week", "month": "month", "y": "year", "year": "year", season: "year", "t": "",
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

// Epoch milliseconds in this range lie between April 1970 and 2286, or as far before.
const leastEpochMilliseconds, mostEpochMilliseconds = 1e10, 1e13

const millisecondsPerSecond = 1000

// recogniseDates turns numbers that can only be meant as dates into dates.
func (c *column) recogniseDates(r *reading) {
	low, high := math.Inf(1), math.Inf(-1)
	// least is the smallest size, leaving out round values such as those of days in early 1970.
	least := math.Inf(1)
	whole, midnights, compact := true, true, true
	for _, value := range r.values {
		if math.IsNaN(value) || value == bad {
			continue
		}
		low, high = min(low, value), max(high, value)
		whole = whole && value == math.Trunc(value)
		if size := math.Abs(value); size < least && int64(value)%millisecondsPerSecond != 0 {
			least = size
		}
		midnights = midnights && whole && int64(value)%cell.SecondsPerDay == 0
		if compact {
			_, compact = compactDate(value)
		}
	}
	named, size := strings.Contains(c.folded, "date") || strings.Contains(c.folded, "stamp"), max(-low, high)
	const excelEpoch = 25569 // 1970-01-01 as a spreadsheet's serial number
	switch {
	case low > high:
	case compact:
		r.convert(func(value float64) float64 { day, _ := compactDate(value); return day * cell.SecondsPerDay }, false)
	case size >= leastEpochMilliseconds && least < size/1e4:
		// One huge number among small ones is a slip, and makes none of them a date.
	case whole && size >= 1e17 && size < 1e19:
		r.convert(func(value float64) float64 { return math.Round(value/1e6) / 1e3 }, true)
	case whole && size >= 1e14 && size < 1e16:
		r.convert(func(value float64) float64 { return value / 1e6 }, true)
	case whole && size >= leastEpochMilliseconds && size < mostEpochMilliseconds:
		r.convert(func(value float64) float64 { return value / 1e3 }, true)
	case low >= 1e8 && high < leastEpochMilliseconds && (named || midnights):
		r.convert(func(value float64) float64 { return value }, true)
	case named && low >= 30_000 && high < 60_000:
		r.convert(func(value float64) float64 { return math.Round((value - excelEpoch) * cell.SecondsPerDay) }, false)
	}
}

// convert turns a column of numbers into dates, by way of seconds since 1970.
func (r *reading) convert(toSeconds func(float64) float64, utc bool) {
	for row, value := range r.values {
		if !math.IsNaN(value) && value != bad {
			r.values[row] = toSeconds(value)
		}
	}
	r.axis.zone.Zoned = utc
	r.toDays(utc)
}

// compactDate reads 20240301.
func compactDate(number float64) (day float64, ok bool) {
	if number < 1800_01_01 || number > 2200_01_01 || number != math.Trunc(number) {
		return 0, false
	}
	digits := strconv.Itoa(int(number))
	date, ok := cell.ParseDate(digits[:4] + "-" + digits[4:6] + "-" + digits[6:])
	return float64(date.Days[cell.YearFirst]), ok
}
