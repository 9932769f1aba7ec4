package charts

import (
	"math"
	"time"

	"gonum.org/v1/plot"
)

// The days, from 1970, that lie in the years 1 to 9999.
const (
	firstDay = -719162
	lastDay  = 2932896

	secondsPerDay = 86400
	firstMonday   = 4
)

func date(day float64) time.Time { return time.Unix(int64(day)*secondsPerDay, 0).UTC() }

// dateTicks falls on days, Mondays, first days of months or new years.
func dateTicks(low, high float64, wanted int) []plot.Tick {
	least := (high - low) / float64(wanted)
	for _, days := range []float64{1, 2, 4, 7, 14} {
		if days >= least {
			return dayTicks(low, high, days)
		}
	}
	for _, months := range []int{1, 2, 3, 6} {
		if float64(months)*31 >= least {
			return monthTicks(low, high, months, "Jan 2006")
		}
	}
	return monthTicks(low, high, 12*int(max(roundStep(least/365.25), 1)), "2006")
}

// dayTicks names the year at the first tick and where it changes.
func dayTicks(low, high, step float64) []plot.Tick {
	var ticks []plot.Tick
	year := 0
	first := math.Ceil((low-firstMonday)/step)*step + firstMonday
	if first > high {
		first = math.Ceil(low)
	}
	for day := first; day <= high; day += step {
		layout := "2 Jan"
		if date(day).Year() != year {
			layout, year = "2 Jan 2006", date(day).Year()
		}
		ticks = append(ticks, plot.Tick{Value: day, Label: date(day).Format(layout)})
	}
	return ticks
}

func monthTicks(low, high float64, step int, layout string) []plot.Tick {
	var ticks []plot.Tick
	for month := date(low).Year() * 12 / step * step; ; month += step {
		start := time.Date(month/12, time.Month(month%12+1), 1, 0, 0, 0, 0, time.UTC)
		day := float64(start.Unix() / secondsPerDay)
		if day > high {
			return ticks
		}
		ticks = append(ticks, plot.Tick{Value: day, Label: start.Format(layout)})
	}
}
