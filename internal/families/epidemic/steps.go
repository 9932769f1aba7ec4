package epidemic

import (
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

func readTimeline(frame *table.Frame, request *api.EpidemicRequest) (*timeline, error) {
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
	if err != nil {
		return nil, err
	}
	r := &stepReader{frame: frame, request: request, axis: axis, times: make([]float64, len(times))}
	if r.order, err = frame.Order("time", times, axis, nil); err != nil {
		return nil, err
	}
	for i, row := range r.order {
		r.times[i] = times[row]
	}
	r.measure()
	if err := r.chooseStep(); err != nil {
		return nil, err
	}
	return r.layOut()
}

// measure finds the unit of the times and the distances between them.
func (r *stepReader) measure() {
	r.unit, r.distances = "day", make([]float64, len(r.times)-1)
	for i := range r.distances {
		r.distances[i] = r.times[i+1] - r.times[i]
	}
	switch {
	case !r.axis.Dates:
		r.unit = unitNamed(r.frame.Input().Columns["time"])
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
		anchor = max(anchor, dateOf(moment).Day())
	}
	months, allLast := make([]float64, len(r.times)), true
	for i, moment := range r.times {
		year, month, day := dateOf(moment).Date()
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

// unitNamed returns the unit of time that a column's name mentions, if any.
func unitNamed(column string) string {
	name := strings.ToLower(column)
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	if slices.Contains(words, "day") || slices.Contains(words, "days") {
		return "day"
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
		singles := slices.DeleteFunc(slices.Clone(r.distances), func(distance float64) bool { return distance > 1.5*shortest })
		r.length = tidy(singles)
	}
	r.assumed = r.length != 1 || r.dayOfMonth > 0
	if r.request.Missing == "refuse" && multiples(shortest, r.length) == 1 {
		return nil
	}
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
	if r.assumed && r.request.Missing != "refuse" && seen < 4 && !(familiar && seen >= 2) {
		return problem.Option("/step", "The times fit steps of %s, but are too few to rule out shorter steps with rows missing. "+
			"Give step, the length of one step: 1 for daily counts, 7 for weekly dates.", r.spacing)
	}
	return nil
}

func (r *stepReader) distanceWords(distance float64) string {
	return spacing{length: distance, unit: r.unit}.String()
}

// commonDivisor returns the greatest common divisor of whole numbers, or 0 if one is not whole.
func commonDivisor(values []float64) float64 {
	divisor := 0.0
	for _, value := range values {
		if value != math.Trunc(value) {
			return 0
		}
		for value != divisor && value != 0 {
			divisor, value = value, math.Mod(divisor, value)
		}
	}
	return divisor
}

// tidy returns the mean of some distances, or the short decimal that it stands for.
func tidy(distances []float64) float64 {
	mean := 0.0
	for _, distance := range distances {
		mean += distance / float64(len(distances))
	}
	if short := math.Round(mean*1e4) / 1e4; math.Abs(short-mean) < 1e-8*mean {
		return short
	}
	return mean
}

// usualDistance returns the median distance if most lie near it, and otherwise 0.
func usualDistance(distances []float64) float64 {
	sorted := slices.Sorted(slices.Values(distances))
	median, near := sorted[len(sorted)/2], 0
	for _, distance := range sorted {
		if math.Abs(distance-median) <= 0.2*median {
			near++
		}
	}
	if 2*near <= len(sorted) {
		return 0
	}
	return median
}

// multiples returns the number of steps in a distance, or 0 if that is not whole.
// Fractions get some slack, since users round them.
func multiples(distance, step float64) float64 {
	steps, slack := math.Round(distance/step), 0.0
	if step != math.Trunc(step) || distance != math.Trunc(distance) {
		slack = 0.03 * step
	}
	if math.Abs(distance-steps*step) > slack {
		return 0
	}
	return steps
}

// layOut gives every step a time, whether or not it has a row.
func (r *stepReader) layOut() (*timeline, error) {
	added, err := r.countAdded()
	if err != nil {
		return nil, err
	}
	line := &timeline{axis: r.axis, spacing: r.spacing, times: r.times, rows: r.order}
	if added == 0 {
		return line, nil
	}
	line.times, line.rows = make([]float64, 0, len(r.times)+added), make([]int, 0, len(r.times)+added)
	for i, moment := range r.times {
		line.times, line.rows = append(line.times, moment), append(line.rows, r.order[i])
		for step := 1; i < len(r.distances) && step < int(multiples(r.distances[i], r.length)); step++ {
			line.times, line.rows = append(line.times, r.after(moment, step)), append(line.rows, -1)
		}
	}
	return line, nil
}

// countAdded returns the number of steps without a row, or refuses them.
func (r *stepReader) countAdded() (int, error) {
	var faults problem.List
	added, widest := 0.0, 0
	for i := 0; i < len(r.distances) && !faults.Full(); i++ {
		steps := multiples(r.distances[i], r.length)
		if steps == 1 {
			continue
		}
		row, from, to := r.order[i+1], r.axis.Format(r.times[i]), r.axis.Format(r.times[i+1])
		switch {
		case steps == 0:
			faults.Add(r.frame.Fault(row, "time", "From %s to %s is not a whole number of steps of %s. The model needs equal steps: correct the times, or step.", from, to, r.spacing))
		case !r.axis.Dates && calendarCodes(r.times[i], r.times[i+1]):
			faults.Add(r.frame.Fault(row, "time", "%s and %s look like calendar codes, which jump where a year or month ends. Give dates, or number the steps 1, 2, 3, ….", from, to))
		case r.request.Missing == "refuse":
			faults.Add(r.frame.Fault(row, "time", "The times jump from %s to %s, but a step is %s. %s", from, to, r.spacing, mendMissing))
		}
		if added += steps - 1; r.distances[i] > r.distances[widest] {
			widest = i
		}
	}
	if most := min(maxAddedSteps, maxAddedPerRow*len(r.times)); faults.Err() == nil && added > float64(most) {
		return 0, problem.At(api.CodeTooMuchWork, r.frame.Fault(r.order[widest+1], "time",
			"Filling the gaps would add %s steps, and these rows allow %d. The widest runs from %s to %s: check those times, or split the series there.",
			plain(added), most, r.axis.Format(r.times[widest]), r.axis.Format(r.times[widest+1])))
	}
	return int(added), faults.Err()
}

const mendMissing = `Give the count, or set missing to "zero" if there were no cases, or to "expected" if the count is unknown.`

// calendarCodes recognises a jump such as 202352 to 202401, or 20240131 to 20240201.
func calendarCodes(from, to float64) bool {
	coded := func(value float64) bool {
		return (value > 190000 && value < 210100) || (value > 19000100 && value < 21010000)
	}
	return coded(from) && coded(to) && math.Floor(from/100) != math.Floor(to/100) && math.Mod(from, 100) <= 53 && to-from > 40
}
