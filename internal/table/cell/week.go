package cell

import "time"

// Week is a numbered week. Day counts from 1 within it, or is 0 for the whole week.
type Week struct{ Year, Number, Day int }

// WeekSystem is a calendar of weeks, by the day on which they start. In both, week 1 holds 4 January.
type WeekSystem time.Weekday

// The calendars of ISO 8601, and of the CDC's Morbidity and Mortality Weekly Report.
const (
	ISO  = WeekSystem(time.Monday)
	MMWR = WeekSystem(time.Sunday)
)

// Start returns the week's first day, counted from 1970-01-01, and whether its year has such a week.
func (s WeekSystem) Start(week Week) (day int, ok bool) {
	day = s.newYear(week.Year) + 7*(week.Number-1)
	return day, week.Year > 0 && week.Number >= 1 && (week.Number <= 52 || day < s.newYear(week.Year+1))
}

func (s WeekSystem) newYear(year int) int {
	fourth := time.Date(year, time.January, 4, 0, 0, 0, 0, time.UTC)
	return int(fourth.Unix()/SecondsPerDay) - (int(fourth.Weekday())-int(s)+7)%7
}

// SetWeek places a numbered week in a calendar, and reports whether it is there.
func (d *Date) SetWeek(system WeekSystem) bool {
	day, ok := system.Start(d.Week)
	day += max(d.Week.Day-1, 0)
	d.Days, d.Fits = [Orders]int{day, day, day}, [Orders]bool{ok, ok, ok}
	return ok
}
