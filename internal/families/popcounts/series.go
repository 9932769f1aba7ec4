package popcounts

import (
	"cmp"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/popcountsfit"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

const daysInYear = 365.25

var yearsIn = map[string]float64{"year": 1, "month": 1.0 / 12, "week": 7 / daysInYear, "day": 1 / daysInYear}

// series is one population's counts, read and checked. Its zero value stands for no data.
type series struct {
	popcountsfit.Series
	frame *table.Frame
	axis  table.Axis
	unit  string
	// rows, times and sent go with the Series: the frame's rows, the times on the axis, and the counts with their zeros.
	rows        []int
	times, sent []float64
	// These are rows of the frame: those with no count, zeros that were left out, and zeros that standIn replaced.
	empty, skipped, replaced []int
	standIn                  float64
}

// read sorts the counts, and settles what each zero means. fewest is how many counts must be left.
func read(frame *table.Frame, whole bool, fewest int) (*series, error) {
	s := &series{frame: frame, unit: "step"}
	if frame.Rows() > maxCounts {
		return nil, problem.New(api.CodeTooMuchWork, "The series has %d rows, and the limit is %d. If the table holds several populations, "+
			"name the column that tells them apart in by; otherwise send one count for each year or season.", frame.Rows(), maxCounts)
	}
	counts, err := readCounts(frame, whole)
	if err != nil {
		return nil, err
	}
	times, axis, err := frame.Times(timeRole)
	if err != nil {
		return nil, err
	}
	s.axis, s.InYears = axis, inYears(frame, times, axis)
	if times == nil {
		for row := range counts {
			times = append(times, float64(row+1))
		}
	}
	order, err := frame.Order(timeRole, times, axis, nil)
	if err != nil {
		return nil, err
	}
	s.choose(order, counts, whole)
	if len(s.rows) < fewest {
		return nil, s.tooFew(fewest)
	}
	for _, row := range s.rows {
		s.times, s.sent = append(s.times, times[row]), append(s.sent, counts[row])
	}
	s.replaceZeros(whole)
	return s, s.setTimes()
}

func readCounts(frame *table.Frame, whole bool) ([]float64, error) {
	counts, err := frame.Numbers(countRole)
	if err != nil {
		return nil, err
	}
	var faults problem.List
	for row, count := range counts {
		fault := func(message string) { faults.Add(frame.Fault(row, countRole, "%g %s", count, message)) }
		switch {
		case math.IsNaN(count) || count == 0 || faults.Full():
		case count < 0:
			fault("is negative, which no count can be. Leave the cell empty if there was no survey; if these are logarithms, send the counts themselves.")
		case count < leastCount || count > maxCount:
			fault("is outside the range from 1e-15 to 1e15. Correct it, or rescale the index.")
		case whole && count != math.Trunc(count):
			fault("is not a whole number, and birth-death needs exact counts of individuals. For an index, use another method.")
		case whole && count > maxBirthDeathCount:
			fault("is above birth-death's limit of ten million. Chance among individuals is negligible at that size, so use another method.")
		}
	}
	return counts, faults.Err()
}

// choose keeps the rows from the first positive count on. A birth-death process cannot
// come back from 0, so it keeps only the zero that follows its last positive count.
func (s *series) choose(order []int, counts []float64, whole bool) {
	lastPositive := -1
	for i, row := range order {
		if counts[row] > 0 {
			lastPositive = i
		}
	}
	for i, row := range order {
		switch count := counts[row]; {
		case math.IsNaN(count):
			s.empty = append(s.empty, row)
		case count == 0 && (len(s.rows) == 0 || (whole && i < lastPositive)):
			s.skipped = append(s.skipped, row)
		case whole && count == 0 && counts[s.rows[len(s.rows)-1]] == 0: // extinct already, which is certain
		default:
			s.rows = append(s.rows, row)
		}
	}
}

func (s *series) tooFew(fewest int) error {
	if len(s.rows) == 0 {
		return s.frame.Refuse(-1, countRole, "No count is above 0, so there is no population to follow. Check the column, or name another in columns.count.")
	}
	mend := "Add more years"
	if len(s.rows) >= popcountsfit.Average.FewestCounts() {
		mend += `, or use the method "average"`
	}
	return s.frame.Refuse(-1, countRole, "Too few counts to estimate a variance: this method needs at least %d, and the series has %s. %s.",
		fewest, family.Count(len(s.rows), "usable count", "usable counts"), mend)
}

// replaceZeros puts half the smallest count seen in place of each zero, as is usual under a limit of detection.
func (s *series) replaceZeros(whole bool) {
	s.Counts = slices.Clone(s.sent)
	if whole {
		return
	}
	s.standIn = math.Inf(1)
	for _, count := range s.sent {
		if count > 0 {
			s.standIn = min(s.standIn, count/2)
		}
	}
	for i, count := range s.sent {
		if count == 0 {
			s.Counts[i], s.replaced = s.standIn, append(s.replaced, s.rows[i])
		}
	}
}

func (s *series) setTimes() error {
	s.Times, s.unit = slices.Clone(s.times), cmp.Or(s.axis.Unit, s.unit)
	for _, unit := range []string{"day", "week", "month"} {
		if meaning.Mentions(s.frame.Name(timeRole), unit) && !s.axis.Dates && !meaning.Mentions(s.frame.Name(timeRole), "year") {
			s.unit, s.InYears = unit, false
		}
	}
	if s.InYears {
		s.unit = "year"
	}
	for i := range s.Times {
		if s.axis.Dates {
			s.Times[i] /= daysInYear
		}
		if i > 0 && !(s.Times[i]-s.Times[i-1] >= shortestGap && s.Times[i]-s.Times[i-1] <= longestGap) {
			return s.frame.Refuse(s.rows[i], timeRole, "The gap before this time is outside the range from 1e-9 to 1e12 units. Correct it, or change the unit.")
		}
	}
	return nil
}

// ahead returns the place on the axis of so many steps after the last count. Without data, now is 0.
func (s *series) ahead(steps int) float64 {
	switch {
	case s.Len() == 0:
		return float64(steps)
	case s.axis.Dates:
		return table.DaysOf(table.DateOf(s.times[s.Len()-1]).AddDate(steps, 0, 0))
	default:
		return table.Tidy(s.times[s.Len()-1] + float64(steps))
	}
}

func (s *series) cellAhead(steps int) any { return s.axis.Cell(s.ahead(steps)) }

// duration writes a time such as "20 years".
func (s *series) duration(steps float64) string {
	if steps == 1 {
		return "1 " + s.unit
	}
	return family.Round(steps) + " " + s.unit + "s"
}
