package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// Epoch milliseconds in this range lie between April 1970 and 2286, or as far before.
const leastEpochMilliseconds, mostEpochMilliseconds = 1e10, 1e13

const millisecondsPerSecond = 1000

// recogniseDates turns numbers that can only be meant as dates into dates.
func (c *column) recogniseDates(r *reading) {
	low, high := math.Inf(1), math.Inf(-1)
	// least is the smallest size, leaving out round values such as those of days in early 1970.
	least := math.Inf(1)
	whole, midnights, compact := true, true, true
	for row, value := range r.values {
		if c.sheet.stopped(row) {
			return
		}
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
	epoch := 25569.0 // 1970-01-01 as a spreadsheet's serial number
	if c.sheet.Dates1904 {
		epoch = 24107
	}
	switch {
	case low > high:
	case compact:
		c.convert(r, func(value float64) float64 { day, _ := compactDate(value); return day * cell.SecondsPerDay }, false)
	case size >= leastEpochMilliseconds && least < size/1e4:
		// One huge number among small ones is a slip, and makes none of them a date.
	case whole && size >= 1e17 && size < 1e19:
		c.convert(r, func(value float64) float64 { return math.Round(value/1e6) / 1e3 }, true)
	case whole && size >= 1e14 && size < 1e16:
		c.convert(r, func(value float64) float64 { return value / 1e6 }, true)
	case whole && size >= leastEpochMilliseconds && size < mostEpochMilliseconds:
		c.convert(r, func(value float64) float64 { return value / 1e3 }, true)
	case low >= 1e8 && high < leastEpochMilliseconds && (named || midnights):
		c.convert(r, func(value float64) float64 { return value }, true)
	case named && low >= 30_000 && high < 60_000:
		c.convert(r, func(value float64) float64 { return math.Round((value - epoch) * cell.SecondsPerDay) }, false)
	case c.holdsCalendarCodes(r.values, low, high, whole):
		row := slices.Index(r.values, high)
		r.doubt = c.doubt(row, "", "%s looks like a calendar code, in which equal gaps are not equal differences. Write dates as 2024-03-01, months as 2024-03 "+
			"and weeks as 2024-W09. If these are plain numbers, count them from the first.", problem.Quote(c.Cell(row).Text))
	}
}

// holdsCalendarCodes recognises numbers such as 230102, 202352 or 2023.52, which no one reading fits.
func (c *column) holdsCalendarCodes(values []float64, low, high float64, whole bool) bool {
	dated := strings.Contains(c.folded, "date")
	// parts reports that every value is so many hundredths or ones into a year.
	parts := func(scale, most float64) bool {
		return !slices.ContainsFunc(values, func(value float64) bool {
			part := math.Mod(value*scale, 100)
			return math.Abs(part-math.Round(part)) > 1e-6 || part < 0.5 || part > most+0.5
		})
	}
	switch julianDays := low > 2.4e6 && high < 2.5e6; {
	case whole && dated:
		return high >= 60_000 && high < 1e8 && !julianDays
	case whole:
		return low > 1900_00 && high < 2101_00 && math.Floor(low/100) != math.Floor(high/100) && parts(1, 53)
	case low < 1800 || high > 2200:
		return false
	case c.calendarUnit() == "W":
		return parts(100, 53)
	default:
		return (dated || c.calendarUnit() == "M") && parts(100, 12)
	}
}

// convert turns a column of numbers into dates, by way of seconds since 1970.
func (c *column) convert(r *reading, toSeconds func(float64) float64, utc bool) {
	for row, value := range r.values {
		if c.sheet.stopped(row) {
			return
		}
		if !math.IsNaN(value) && value != bad {
			r.values[row] = toSeconds(value)
		}
	}
	r.axis.zone.Zoned = utc
	c.sheet.toDays(r, utc)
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
