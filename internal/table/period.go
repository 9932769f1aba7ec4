package table

import "math"

// Period returns the unit that the times are known to, or nothing if they do not show it. Dates that all
// fall on one day of the week, or of the month, stand for weeks or months.
func (a Axis) Period(times []float64) string {
	const fewestDays = 5 // true days fall so by chance once in 2,400 tables
	switch {
	case a.weekly:
		return "week"
	case !a.Dates:
		return a.Unit
	}
	days, weekdays, monthDays := map[float64]bool{}, map[int]bool{}, map[int]bool{}
	for _, time := range times {
		if math.IsNaN(time) || days[math.Floor(time)] {
			continue
		}
		date := DateOf(time)
		days[math.Floor(time)], weekdays[int(date.Weekday())], monthDays[date.Day()] = true, true, true
		if len(weekdays) > 1 && len(monthDays) > 1 {
			return ""
		}
	}
	switch {
	case len(days) < fewestDays:
		return ""
	case len(weekdays) == 1:
		return "week"
	}
	return "month"
}
