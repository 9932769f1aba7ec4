package table

import (
	"math"
	"slices"

	"progeny/internal/table/cell"
)

// toDays turns seconds since 1970 into days. Times that share an hour of the
// day, give or take daylight saving, are dates; in UTC they are local midnights.
func (s *sheet) toDays(r *reading, utc bool) {
	r.axis.Dates = true
	clock, daily := s.sharedClock(r.values)
	const noon, hour = cell.SecondsPerDay / 2, 3600
	straddles := clock.late >= cell.SecondsPerDay
	// New Zealand's midnight is 11:00 or 12:00 in UTC; a steady 12:00 is more likely noon.
	eastern := clock.late > noon || (clock.early == noon-hour && clock.late == noon)
	r.axis.clock, r.axis.daily = clock, daily
	r.axis.shifted = daily && (straddles || (utc && eastern && math.Mod(clock.early, hour/4) == 0))
	for row, seconds := range r.values {
		switch {
		case r.axis.shifted:
			r.values[row] = math.Floor((seconds-clock.early)/cell.SecondsPerDay) + 1
		case daily:
			r.values[row] = math.Floor(seconds / cell.SecondsPerDay)
		default:
			r.values[row] = seconds / cell.SecondsPerDay
		}
	}
}

// placeClock reads an option's time of day as toDays read the data's.
func (a Axis) placeClock(day float64, at cell.Clock) float64 {
	const hour = 1.0 / 24
	if at == (cell.Clock{}) {
		return day
	}
	// The data's own time of day keeps its date across a change of offset.
	if at.Zoned && a.zone.Zoned && !(a.daily && at.Seconds == a.zone.Seconds) {
		at.Seconds += float64(a.zone.Offset - at.Offset)
	}
	if !a.daily {
		return day + at.Seconds/cell.SecondsPerDay
	}
	day += (at.Seconds - a.clock.early) / cell.SecondsPerDay
	if a.shifted {
		day++
	}
	if a.clock.late != a.clock.early && math.Abs(day-math.Floor(day)-hour) < 1e-9 {
		return math.Floor(day)
	}
	return day
}

// clockRange is one time of day in seconds, or two an hour apart; late may pass midnight.
type clockRange struct{ early, late float64 }

func (s *sheet) sharedClock(moments []float64) (clock clockRange, ok bool) {
	const hour = 3600
	ofDay := func(seconds float64) float64 {
		return seconds - cell.SecondsPerDay*math.Floor(seconds/cell.SecondsPerDay)
	}
	var clocks []float64
	for _, moment := range moments {
		if at := ofDay(moment); !math.IsNaN(at) && !slices.Contains(clocks, at) {
			clocks = append(clocks, at)
			if len(clocks) > 2 {
				return clock, false
			}
		}
	}
	switch {
	case len(clocks) == 0:
		return clock, false
	case len(clocks) == 1:
		return clockRange{clocks[0], clocks[0]}, true
	case ofDay(clocks[0]+hour) == clocks[1]:
		clock = clockRange{clocks[0], clocks[0] + hour}
	case ofDay(clocks[1]+hour) == clocks[0]:
		clock = clockRange{clocks[1], clocks[1] + hour}
	default:
		return clock, false
	}
	// Two times on one day are two observations, not a change of the clocks.
	early := map[float64]bool{}
	for row := 0; row < len(moments) && !s.stopped(row); row++ {
		if ofDay(moments[row]) == clock.early {
			early[moments[row]] = true
		}
	}
	for row, moment := range moments {
		if early[moment-hour] || s.stopped(row) {
			return clock, false
		}
	}
	return clock, true
}
