package epidemic

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"unicode"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// stepReader finds the step of a time column, and so each row's place in the series.
type stepReader struct {
	frame   *table.Frame
	request *api.EpidemicRequest
	axis    table.Axis
	// order lists the rows by time, and times their times.
	order []int
	times []float64
	// distances holds the distance from each time to the next, in the spacing's unit.
	distances []float64
	spacing
}

func readTimeline(ctx context.Context, frame *table.Frame, request *api.EpidemicRequest) (*timeline, error) {
	if !frame.Has("time") {
		if request.Step != nil {
			return nil, problem.Option("/step", "The data have no time column, so each row is one step. Remove step, or add the times.")
		}
		line := &timeline{spacing: spacing{length: 1}, times: make([]float64, frame.Rows()), rows: make([]int, frame.Rows())}
		for row := range line.rows {
			line.times[row], line.rows[row] = float64(row+1), row
		}
		return line, nil
	}
	times, axis, err := frame.Times("time")
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	r := &stepReader{frame: frame, request: request, axis: axis, times: make([]float64, len(times))}
	if r.order, err = frame.Order("time", times, axis, nil); err != nil {
		return nil, err
	}
	for i, row := range r.order {
		r.times[i] = times[row]
	}
	if r.measure(); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err := cmp.Or(r.chooseStep(), ctx.Err()); err != nil {
		return nil, err
	}
	line, err := r.layOut()
	return line, cmp.Or(err, ctx.Err())
}

// measure finds the unit of the times and the distances between them.
func (r *stepReader) measure() {
	r.unit, r.distances = "day", make([]float64, len(r.times)-1)
	for i := range r.distances {
		r.distances[i] = r.times[i+1] - r.times[i]
	}
	switch {
	case !r.axis.Dates:
		r.unit = cmp.Or(r.axis.Unit, unitNamed(r.frame.Input().Columns["time"]))
	case len(r.distances) == 0 || slices.Min(r.distances) < 0.9:
	case r.request.Step == nil && slices.Min(r.distances) > 27 && r.measureMonths():
	default:
		// Daily stamps move by an hour when the clocks change.
		for i, distance := range r.distances {
			if math.Abs(distance-math.Round(distance)) < 0.1 {
				r.distances[i] = math.Round(distance)
			}
		}
	}
}

// measureMonths counts in months if every date has one day of the month, or is
// the last of a month too short for it.
func (r *stepReader) measureMonths() bool {
	anchor := 0
	for _, moment := range r.times {
		anchor = max(anchor, table.DateOf(moment).Day())
	}
	months, allLast := make([]float64, len(r.times)), true
	for i, moment := range r.times {
		year, month, day := table.DateOf(moment).Date()
		if day != min(anchor, lastDay(year, month)) {
			return false
		}
		months[i], allLast = float64(12*year+int(month)), allLast && day == lastDay(year, month)
	}
	for i := range r.distances {
		r.distances[i] = months[i+1] - months[i]
	}
	if r.unit, r.dayOfMonth = "month", anchor; allLast {
		r.dayOfMonth = 31
	}
	return true
}

// unitWords are names that do not hold their unit's English name, or hold another's.
var unitWords = map[string]string{
	"day": "day", "days": "day", "weekday": "day", "dayofyear": "day", "yearday": "day",
	"wk": "week", "semaine": "week", "semana": "week", "settimana": "week", "woche": "week", "kw": "week",
	"mois": "month", "mes": "month", "monat": "month", "yr": "year", "année": "year", "año": "year", "jahr": "year",
}

// unitNamed returns the unit of time that a column's name mentions, if any.
func unitNamed(column string) string {
	name := strings.ToLower(column)
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	for _, word := range words {
		if unit := unitWords[word]; unit == "day" || (unit != "" && len(words) == 1) {
			return unit
		}
	}
	for _, unit := range []string{"hour", "week", "month", "quarter", "year"} {
		if strings.Contains(name, unit) {
			return unit
		}
	}
	return ""
}

// chooseStep takes the longest step of which every distance is a multiple, and
// refuses when the times could as well mean another.
func (r *stepReader) chooseStep() error {
	if r.length = 1; r.request.Step != nil {
		r.length = *r.request.Step
	}
	if r.request.Step != nil || len(r.distances) == 0 {
		return nil
	}
	shortest, longest := slices.Min(r.distances), slices.Max(r.distances)
	if math.IsInf(longest, 1) {
		return r.frame.Refuse(-1, "time", "These times are too far apart to be steps of one series. Check the first and the last.")
	}
	r.length = commonDivisor(r.distances)
	if r.length == 0 {
		// Fractions: the mean of the single steps is freer of rounding than any one.
		singles := slices.DeleteFunc(slices.Clone(r.distances), func(distance float64) bool { return distance > 1.1*shortest })
		r.length = tidy(singles)
	}
	r.assumed = r.length != 1 || r.dayOfMonth > 0
	if r.request.Missing == "refuse" && multiples(longest, r.length) == 1 {
		return nil
	}
	return r.checkStep()
}

// checkStep keeps uneven weeks from being read as days with gaps, and days with
// gaps from being read as longer steps.
func (r *stepReader) checkStep() error {
	seen := 0
	for _, distance := range r.distances {
		if multiples(distance, r.length) == 1 {
			seen++
		}
	}
	if usual := usualDistance(r.distances); usual >= 5*r.length {
		odd := slices.IndexFunc(r.distances, func(distance float64) bool { return multiples(distance, usual) == 0 })
		if odd >= 0 {
			return r.frame.Refuse(r.order[odd+1], "time", "Most rows are about %s apart, but %s comes %s after the time before. The model needs equal steps: "+
				"correct the times, or replace them by 1, 2, 3, …. If the steps really are shorter, with rows missing, give step and missing.",
				r.distanceWords(usual), r.axis.Format(r.times[odd+1]), r.distanceWords(r.distances[odd]))
		}
	}
	familiar := r.dayOfMonth > 0 || (r.axis.Dates && r.length == 7)
	if r.assumed && r.request.Missing != "refuse" && (seen < 2 || (seen < 4 && !familiar)) {
		return problem.Option("/step", "The times fit steps of %s, but are too few to rule out shorter steps with rows missing. "+
			"Give step, the length of one step: 1 for daily counts, 7 for weekly dates.", r.spacing)
	}
	return nil
}

func (r *stepReader) distanceWords(distance float64) string {
	return spacing{length: distance, unit: r.unit}.String()
}
