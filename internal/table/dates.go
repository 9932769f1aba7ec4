package table

import (
	"math"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
)

var orderNames = [cell.Orders]string{"dmy", "mdy", "ymd"}

// dateSurvey is what a column's dates show about their order and their zones.
type dateSurvey struct {
	// misfits counts the dates that do not fit each order; low and high span those that do.
	misfits, low, high [cell.Orders]int
	// differs is the first row whose date depends on the order, or −1; loose the first such as Mar-24.
	differs, loose int
	dates          int
	first          cell.Clock
	// sameClock says that all dates have one time of day, whatever their zones.
	sameClock, utc bool
}

func (s *dateSurvey) see(row int, date cell.Date) {
	s.dates++
	if s.dates == 1 {
		s.first = date.Clock
	}
	s.sameClock = s.sameClock && date.Seconds == s.first.Seconds
	s.utc = s.utc && date.Zoned && date.Offset == 0
	if date.Loose && s.loose < 0 {
		s.loose = row
	}
	for order, fits := range date.Fits {
		if !fits {
			s.misfits[order]++
			continue
		}
		day := date.Days[order]
		if s.dates-s.misfits[order] == 1 {
			s.low[order], s.high[order] = day, day
		}
		s.low[order], s.high[order] = min(s.low[order], day), max(s.high[order], day)
		if next := (order + 1) % len(date.Fits); s.differs < 0 && date.Fits[next] && date.Days[next] != day {
			s.differs = row
		}
	}
}

func (c *column) parseDate(value cell.Cell) (cell.Date, bool) {
	date, ok := cell.ParseDate(c.spellPeriod(value.Text))
	if date.Week.Number > 0 {
		ok = date.SetWeek(c.weekSystem())
	}
	return date, ok
}

// spellPeriod writes 2024-05 and 202405 as the week or the month that the column's name says.
func (c *column) spellPeriod(text string) string {
	if len(text) >= 6 && len(text) <= 7 && text >= "1800" && text < "2200" && cell.Digits(text[:4]) && c.calendarUnit() != "" {
		if number := strings.TrimLeft(text[4:], "-/_ "); cell.Digits(number) {
			return text[:4] + c.calendarUnit() + number
		}
	}
	return text
}

func (c *column) calendarUnit() string {
	switch {
	case strings.Contains(c.folded, "week"):
		return "W"
	case strings.Contains(c.folded, "month"):
		return "M"
	}
	return ""
}

// eachDate parses a run of equal cells once.
func (c *column) eachDate(visit func(row int, value cell.Cell, date cell.Date, ok bool)) {
	var previous cell.Cell
	var date cell.Date
	var ok bool
	for row := 0; row < c.sheet.Rows && !c.sheet.stopped(row); row++ {
		if value := c.Cell(row); value != previous {
			previous = value
			date, ok = c.parseDate(value)
		}
		visit(row, previous, date, ok)
	}
}

func (c *column) readDates() *reading {
	r := &reading{values: make([]float64, c.sheet.Rows)}
	survey := dateSurvey{differs: -1, loose: -1, sameClock: true, utc: true}
	order, zoned := cell.DayFirst, false
	fill := func(row int, value cell.Cell, date cell.Date, ok bool) {
		switch {
		case ok && date.Fits[order]:
			r.values[row] = float64(date.Days[order])*cell.SecondsPerDay + date.Seconds
			if zoned && date.Zoned {
				r.values[row] += float64(survey.first.Offset - date.Offset)
			}
		case value.Missing():
			r.values[row] = math.NaN()
		default:
			r.values[row] = bad
		}
	}
	offsets := false
	c.eachDate(func(row int, value cell.Cell, date cell.Date, ok bool) {
		fill(row, value, date, ok)
		if ok {
			survey.see(row, date)
			r.axis.weekly = r.axis.weekly || date.Week.Number > 0
			offsets = offsets || date.Offset != survey.first.Offset
		}
	})
	order, r.doubt = c.chooseOrder(&survey)
	// Local midnights keep their dates across a change of offset; other times are put in the first one's zone.
	zoned = offsets && !survey.sameClock
	if zoned || order != cell.DayFirst {
		c.eachDate(fill)
	}
	r.axis.zone = survey.first
	r.axis.mmwr = c.sheet.options.WeekSystem == "mmwr" || (r.axis.weekly && c.weekSystem() == cell.MMWR)
	c.sheet.toDays(r, survey.utc)
	if survey.loose >= 0 && !everyMonth(r.values) {
		r.doubt = c.doubt(survey.loose, "", "%s could be a month and its year, or a day with no year. Write dates in full, as 2024-03-01.",
			problem.Quote(c.Cell(survey.loose).Text))
	}
	r.explain = func(value cell.Cell) string {
		date, ok := c.parseDate(value)
		if value.Text == grid.Uncomputed {
			return uncomputed
		}
		if date.Week.Number > 0 {
			return problem.Quote(value.Text) + " is a week that its year lacks, in the calendar of this column. Correct it, or set week_system to iso or mmwr."
		}
		if ok {
			return problem.Quote(value.Text) + " is not a date in the order " + orderNames[order] + ", in which this column is read. Correct it, or set date_order."
		}
		if value.Native {
			return problem.Quote(value.Text) + " is a number, but the other times are dates. Write it as 2024-03-01; in a spreadsheet, format the cell as a date."
		}
		return problem.Quote(value.Text) + " is not a date, as the other times are. Check that the day exists, and write it as 2024-03-01."
	}
	return r
}

// chooseOrder takes the order that the option or the dates show.
func (c *column) chooseOrder(s *dateSurvey) (cell.Order, error) {
	if given := slices.Index(orderNames[:], c.sheet.options.DateOrder); given >= 0 {
		return cell.Order(given), nil
	}
	order := cell.DayFirst
	if s.misfits[cell.MonthFirst] < s.misfits[order] {
		order = cell.MonthFirst
	}
	if s.misfits[cell.YearFirst] < s.misfits[order] {
		order = cell.YearFirst
	}
	if s.differs < 0 {
		return order, nil
	}
	text := problem.Quote(c.Cell(s.differs).Text)
	span := func(order cell.Order) int { return s.high[order] - s.low[order] }
	switch dmy, mdy := s.misfits[cell.DayFirst], s.misfits[cell.MonthFirst]; {
	case order == cell.YearFirst:
	case dmy > 0 && mdy > 0:
		return order, c.doubt(s.differs, "/date_order",
			"Some dates here have the day first and others the month, so %s could be either. Write them all one way; date_order (dmy or mdy) will show which rows differ.",
			text)
	case dmy == mdy && !c.sameEitherWay():
		return order, c.doubt(s.differs, "/date_order",
			"%s could have the day or the month first, and no date in the column shows which. Set date_order to dmy or mdy.", text)
	case s.misfits[cell.YearFirst] == 0 && span(cell.YearFirst) <= span(order):
		return order, c.doubt(s.differs, "/date_order", "%s could have its year first or last. Set date_order to ymd or %s.",
			text, orderNames[order])
	}
	return order, nil
}

func (c *column) sameEitherWay() bool {
	same := true
	c.eachDate(func(_ int, _ cell.Cell, date cell.Date, ok bool) {
		same = same && (!ok || date.Days[cell.DayFirst] == date.Days[cell.MonthFirst])
	})
	return same
}

// everyMonth reports whether the days are a run of months with none left out.
func everyMonth(days []float64) bool {
	distinct := map[float64]bool{}
	low, high := math.Inf(1), math.Inf(-1)
	for _, day := range days {
		if !math.IsNaN(day) && day != bad {
			distinct[day], low, high = true, min(low, day), max(high, day)
		}
	}
	const daysPerMonth = 365.25 / 12
	return len(distinct) > 1 && int(math.Round((high-low)/daysPerMonth)) == len(distinct)-1
}
