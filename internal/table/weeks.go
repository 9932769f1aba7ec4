package table

import (
	"maps"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

var weekSystems = map[string]cell.WeekSystem{"iso": cell.ISO, "mmwr": cell.MMWR}

// weekSystem returns the calendar of the column's numbered weeks: that of the option, or ISO's unless they fit only the CDC's.
func (c *column) weekSystem() cell.WeekSystem {
	return c.weeks.get(func() cell.WeekSystem {
		if system, given := weekSystems[c.sheet.options.WeekSystem]; given {
			return system
		}
		seen := map[cell.Week]bool{}
		const mostWeeks = 50_000
		previous := ""
		for row := 0; row < c.Len() && len(seen) < mostWeeks && !c.sheet.stopped(row); row++ {
			if text := c.Cell(row).Text; text != previous {
				previous = text
				if date, _ := cell.ParseDate(c.spellPeriod(text)); date.Week.Number > 0 {
					seen[cell.Week{Year: date.Week.Year, Number: date.Week.Number}] = true
				}
			}
		}
		weeks := slices.SortedFunc(maps.Keys(seen), func(a, b cell.Week) int { return 100*(a.Year-b.Year) + a.Number - b.Number })
		iso, mmwr := misfits(weeks, cell.ISO), misfits(weeks, cell.MMWR)
		if (mmwr < iso && !strings.HasPrefix(c.folded, "iso")) || (mmwr == iso && strings.Contains(c.folded, "mmwr")) {
			return cell.MMWR
		}
		return cell.ISO
	})
}

// misfits counts the sorted weeks that a calendar lacks, and the new years at which it breaks their step.
func misfits(weeks []cell.Week, system cell.WeekSystem) (count int) {
	step := 0
	for i := 1; i < len(weeks); i++ {
		if gap := weeks[i].Number - weeks[i-1].Number; weeks[i].Year == weeks[i-1].Year && (step == 0 || gap < step) {
			step = gap
		}
	}
	for i, week := range weeks {
		day, exists := system.Start(week)
		if !exists {
			count += len(weeks) // which outweighs any gaps
		}
		if i > 0 && week.Year != weeks[i-1].Year {
			if before, _ := system.Start(weeks[i-1]); (day-before)/7 != max(step, 1) {
				count++
			}
		}
	}
	return count
}

// noteCalendar says how the times were placed, where that was a choice.
func (f *Frame) noteCalendar() {
	weekly := false
	for _, role := range f.layout.Roles {
		c := f.column(role.Name)
		if role.Kind != Time || c == nil {
			continue
		}
		axis := c.asTimes().axis
		weekly = weekly || axis.weekly
		if axis.shifted {
			f.warn(WarnDatesShifted,
				"The times in %s look like local midnights written in UTC, so each was read as the day that begins then. Send plain dates to be sure.",
				problem.Quote(c.Name))
		}
		if axis.mmwr && f.sheet.options.WeekSystem == "" {
			f.warn(WarnCalendarAssumed,
				"The weeks in %s fit the CDC's (MMWR) calendar, so each was read as starting on its Sunday. Set week_system to mmwr or iso to be sure.",
				problem.Quote(c.Name))
		}
	}
	if f.sheet.options.WeekSystem != "" && !weekly {
		f.warnings = append(f.warnings, problem.Ignored("week_system", "the times are not numbered weeks of a year"))
	}
}
