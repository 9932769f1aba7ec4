package table

import (
	"math"
	"slices"
	"strconv"
	"time"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// Axis is how a table tells time: by numbers, or by dates, held as days since 1970-01-01.
type Axis struct {
	Dates bool
	// Unit is the unit that times such as W12 name, or empty.
	Unit string
	// zone is the first row's. If daily, the rows share clock, which was dropped;
	// and if shifted too, each was read as the next day.
	zone           cell.Clock
	clock          clockRange
	daily, shifted bool
	// weekly says that the times were numbered weeks, and mmwr that weeks are in the CDC's calendar.
	weekly, mmwr bool
}

// Cell returns a time as a result's table should hold it: a float64, or a date such as 2024-03-01.
func (a Axis) Cell(time float64) any {
	switch {
	case !a.Dates:
		return time
	case math.IsNaN(time) || math.IsInf(time, 0):
		return nil
	}
	return a.Format(time)
}

// Format returns a time as a message should name it.
func (a Axis) Format(at float64) string {
	const farthestDay = 1e8
	if !a.Dates || !(math.Abs(at) < farthestDay) {
		if size := math.Abs(at); size >= 1e21 || (size < 1e-6 && size > 0) {
			return strconv.FormatFloat(at, 'g', -1, 64)
		}
		return strconv.FormatFloat(at, 'f', -1, 64)
	}
	const millisecondsPerDay = millisecondsPerSecond * cell.SecondsPerDay
	milliseconds := int64(math.Round(at * millisecondsPerDay))
	if milliseconds%millisecondsPerDay == 0 {
		return dateText(time.UnixMilli(milliseconds).UTC())
	}
	return time.UnixMilli(milliseconds).UTC().Format("2006-01-02T15:04:05.999")
}

// dateText is Format(time.DateOnly), which is slow enough to show in a long table.
func dateText(moment time.Time) string {
	year, month, day := moment.Date()
	if year < 0 || year > 9999 {
		return moment.Format(time.DateOnly)
	}
	digit := func(number int) byte { return byte('0' + number%10) }
	return string([]byte{
		digit(year / 1000), digit(year / 100), digit(year / 10), digit(year), '-', digit(int(month) / 10), digit(int(month)), '-',
		digit(day / 10), digit(day),
	})
}

// Place returns where the option at pointer lies on the axis. It refuses a date on an axis of numbers, and the reverse.
func (a Axis) Place(pointer string, time api.Time) (float64, error) {
	text := cell.Trim(time.Date)
	if time.Date == "" {
		if !a.Dates {
			return time.Number, nil
		}
		if day, ok := compactDate(time.Number); ok {
			return day, nil
		}
		if math.Abs(time.Number) >= leastEpochMilliseconds && math.Abs(time.Number) < mostEpochMilliseconds {
			return a.placeClock(0, cell.Clock{Seconds: time.Number / millisecondsPerSecond, Zoned: true}), nil
		}
		return 0, problem.Option(pointer, "The data's times are dates, so give a date such as 2024-03-01 in place of %s.",
			Axis{}.Format(time.Number))
	}
	date, ok := cell.ParseDate(text)
	if a.mmwr && date.Week.Number > 0 {
		ok = date.SetWeek(cell.MMWR)
	}
	switch {
	case !ok || date.Loose:
		return 0, problem.Option(pointer, "%s is not a number or a date. Write a date as 2024-03-01.", problem.Quote(text))
	case !a.Dates:
		return 0, problem.Option(pointer, "The data's times are numbers, so give a number in place of %s.", problem.Quote(text))
	}
	var days []int
	for order, fits := range date.Fits {
		if fits {
			days = append(days, date.Days[order])
		}
	}
	if slices.Min(days) != slices.Max(days) {
		return 0, problem.Option(pointer, "%s could be more than one date. Write it as 2024-03-01: year, month, day.", problem.Quote(text))
	}
	return a.placeClock(float64(days[0]), date.Clock), nil
}

// DateOf returns the start of the day in which a time on an axis of dates falls.
func DateOf(days float64) time.Time {
	return time.Unix(int64(math.Floor(days))*cell.SecondsPerDay, 0).UTC()
}

// DaysOf is the inverse of DateOf.
func DaysOf(midnight time.Time) float64 { return float64(midnight.Unix() / cell.SecondsPerDay) }
