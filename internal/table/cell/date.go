package cell

import (
	"strconv"
	"strings"
	"time"
)

// Order is the order of day, month and year in a date made of numbers alone.
type Order int

// The orders.
const (
	DayFirst Order = iota
	MonthFirst
	YearFirst
	Orders
)

// SecondsPerDay is the length of a day on the time axis.
const SecondsPerDay = 86400

// Date is a cell read as a date in every order that fits it.
type Date struct {
	// Days counts from 1970-01-01, in each order that Fits.
	Days [Orders]int
	Fits [Orders]bool
	// Loose marks a date such as Mar-24, which may be a month or a day with no year.
	Loose bool
	// Week is set for a numbered week, even one that the ISO calendar lacks.
	Week Week
	Clock
}

// ParseDate reads a date, with or without a time of day.
func ParseDate(text string) (date Date, ok bool) {
	const shortest, longest = 5, 64
	if len(text) < shortest || len(text) > longest {
		return date, false
	}
	// pandas writes a week as 2024-03-04/2024-03-10.
	if day := len(time.DateOnly); len(text) == 2*day+1 && text[day] == '/' {
		_, ok = ParseDate(text[day+1:])
		if ok {
			text = text[:day]
		}
	}
	if colon := strings.IndexByte(text, ':'); colon >= 0 {
		text, date.Clock, ok = cutClock(text, colon)
		if !ok {
			return date, false
		}
	}
	if !date.readNumeric(text) && !date.readPeriod(text) {
		date.readWords(text)
	}
	return date, date.Fits != [Orders]bool{}
}

func (d *Date) set(order Order, year, month, day int) {
	if month < 1 || month > 12 || day < 1 || day > 31 || year < 1 {
		return
	}
	moment := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	d.Days[order], d.Fits[order] = int(moment.Unix()/SecondsPerDay), day <= 28 || moment.Day() == day
}

// fix sets a date that means the same in every order.
func (d *Date) fix(year, month, day int) {
	d.set(YearFirst, year, month, day)
	days, fits := d.Days[YearFirst], d.Fits[YearFirst]
	d.Days, d.Fits = [Orders]int{days, days, days}, [Orders]bool{fits, fits, fits}
}

// readNumeric takes two or three numbers joined by one of - / and the point.
func (d *Date) readNumeric(text string) bool {
	var parts [3]string
	var joint byte
	count := 0
	for ; text != "" && count < len(parts); count++ {
		n := leadingDigits(text)
		if n == 0 || n == 3 || n > 4 {
			return false
		}
		parts[count], text = text[:n], text[n:]
		if text == "" {
			continue
		}
		if count == 0 {
			joint = text[0]
		}
		if text[0] != joint || strings.IndexByte("-/.", joint) < 0 {
			return false
		}
		text = strings.TrimPrefix(text[1:], " ")
	}
	first, second, third := integer(parts[0]), integer(parts[1]), integer(parts[2])
	switch {
	case text != "" || count < 2 || (count == 2 && joint == '.'):
		return false
	case count == 2 && len(parts[0]) == 4:
		d.fix(first, second, 1)
	case count == 2 && len(parts[1]) == 4:
		d.fix(second, first, 1)
	case len(parts[0]) == 4:
		d.fix(first, second, third)
	case len(parts[2]) >= 2:
		d.set(DayFirst, fullYear(parts[2]), second, first)
		d.set(MonthFirst, fullYear(parts[2]), first, second)
		if len(parts[0]) == 2 && len(parts[2]) == 2 {
			d.set(YearFirst, fullYear(parts[0]), second, third)
		}
	}
	return true
}

// readPeriod takes an ISO week (2024-W05, 2024-W05-3), a month (2024M03) or a
// quarter (2024-Q1), as its first day.
func (d *Date) readPeriod(text string) bool {
	if leadingDigits(text) != 4 || len(text) < 6 {
		return false
	}
	year, rest := integer(text[:4]), strings.TrimLeft(text[4:], "- ")
	if rest == "" {
		return false
	}
	number, weekday, hasDay := strings.Cut(rest[1:], "-")
	if !Digits(number) || len(number) > 2 {
		return false
	}
	switch unit, n := strings.ToUpper(rest[:1]), integer(number); {
	case unit == "Q" && !hasDay:
		d.fix(year, 3*n-2, 1)
	case unit == "M" && !hasDay:
		d.fix(year, n, 1)
	case unit == "W" && (!hasDay || (len(weekday) == 1 && weekday >= "1" && weekday <= "7")):
		d.Week = Week{Year: year, Number: n, Day: integer(weekday)}
		d.SetWeek(ISO)
	}
	return true
}

func integer(digits string) int {
	if digits == "" {
		return 0
	}
	value, _ := strconv.Atoi(digits) // callers pass a few digits
	return value
}

// fullYear puts a year of two digits in 1969–2068, as POSIX does.
func fullYear(digits string) int {
	switch year := integer(digits); {
	case len(digits) > 2:
		return year
	case year < 69:
		return 2000 + year
	default:
		return 1900 + year
	}
}

// Year reports whether text is four digits that could be a year of observation.
func Year(text string) bool { return len(text) == 4 && Digits(text) && text >= "1600" && text < "2200" }
