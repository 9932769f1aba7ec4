package epidemic

import (
	"fmt"
	"math"
	"sort"
	"strconv"
	"time"

	"progeny/internal/families/family"
	"progeny/internal/table"
)

// timeline places the equal steps of a series on the axis of the user's times.
type timeline struct {
	axis table.Axis
	spacing
	// times holds each step's time, and rows its row of the frame, or −1.
	times []float64
	rows  []int
	cells []any
}

// spacing is the length of a step.
type spacing struct {
	// length is in unit, which is "day", "week", "month" and so on, or "" if the
	// times are numbers of nothing stated.
	length float64
	unit   string
	// dayOfMonth is above 0 when the steps are calendar months.
	dayOfMonth int
	// assumed says that neither an option nor the column's name gave the length.
	assumed bool
}

// daily reports that nothing suggests a step other than one day.
func (s spacing) daily() bool { return s.length == 1 && (s.unit == "day" || s.unit == "") }

var daysIn = map[string]float64{"": 1, "hour": 1.0 / 24, "day": 1, "week": 7, "month": 365.25 / 12, "quarter": 365.25 / 4, "year": 365.25}

// days returns the mean length of a step in days, taking bare numbers to be days.
func (s spacing) days() float64 { return s.length * daysIn[s.unit] }

// words names so many steps, such as "3 weeks".
func (s spacing) words(steps float64, write func(float64) string) string {
	length, unit := s.length, s.unit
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

func (s spacing) String() string { return s.words(1, plain) }

func plain(value float64) string { return strconv.FormatFloat(value, 'g', 9, 64) }

// after returns the time so many steps after another.
func (s spacing) after(start float64, steps int) float64 {
	if s.dayOfMonth == 0 {
		moved := start + float64(steps)*s.length
		if s.length != math.Trunc(s.length) {
			moved = family.Tidy(moved)
		}
		return moved
	}
	year, month, _ := table.DateOf(start).Date()
	month += time.Month(steps * int(s.length))
	date := time.Date(year, month, min(s.dayOfMonth, lastDay(year, month)), 0, 0, 0, 0, time.UTC)
	return table.DaysOf(date) + start - math.Floor(start)
}

func lastDay(year int, month time.Month) int {
	return time.Date(year, month+1, 0, 0, 0, 0, 0, time.UTC).Day()
}

// at returns the time of a step, which may lie after the last.
func (t *timeline) at(step int) float64 {
	if last := len(t.times) - 1; step > last {
		return t.after(t.times[last], step-last)
	}
	return t.times[step]
}

// cell returns a step's time as a table holds it. Several tables need each date, so they are kept.
func (t *timeline) cell(step int) any {
	if step >= len(t.times) || !t.axis.Dates {
		return t.axis.Cell(t.at(step))
	}
	if t.cells == nil {
		t.cells = make([]any, len(t.times))
	}
	if t.cells[step] == nil {
		t.cells[step] = t.axis.Cell(t.times[step])
	}
	return t.cells[step]
}

// name returns a step's time as a sentence names it.
func (t *timeline) name(step int) string {
	if t.axis.Dates {
		return t.axis.Format(t.at(step))
	}
	unit := t.unit
	if unit == "" {
		unit = "time"
	}
	return unit + " " + t.axis.Format(t.at(step))
}

// between names the steps from first to last.
func (t *timeline) between(first, last int) string {
	if first == last {
		return "at " + t.name(first)
	}
	return fmt.Sprintf("from %s to %s", t.name(first), t.name(last))
}

// firstFrom returns the first step at or after a time.
func (t *timeline) firstFrom(moment float64) int {
	return sort.SearchFloat64s(t.times, moment-1e-9*t.length)
}

// frameRows returns the row of the frame that holds each of these steps, or −1.
func (t *timeline) frameRows(steps []int) []int {
	rows := make([]int, len(steps))
	for i, step := range steps {
		rows[i] = t.rows[step]
	}
	return rows
}
