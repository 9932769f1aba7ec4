package mbt

import (
	"cmp"
	"math"
	"slices"

	"progeny/internal/problem"
	"progeny/internal/table"
)

// diedHoldsTimes knows a column died that, beside born, says when.
func diedHoldsTimes(f *table.Frame) bool {
	if _, err := f.Flags("died"); err == nil || f.Has("death") {
		return false
	}
	times, axis, err := f.SomeTimes("died")
	const highestCode = 9
	return err == nil && (axis.Dates || slices.ContainsFunc(times, func(time float64) bool { return time > highestCode }))
}

// readDates turns dates into ages in years, and other times into ages in their own unit.
func (w *wholeLives) readDates() error {
	frame, deathRole := w.frame, "death"
	birth, axis, err := frame.Times("birth")
	if err != nil {
		return err
	}
	flags, notFlags := frame.Flags("death")
	switch {
	case diedHoldsTimes(frame):
		deathRole = "died"
	case flags != nil && notFlags == nil && frame.Has("exit") && lacksFlags(frame):
		w.died, deathRole = flags, "" // a column death of 0 and 1
	default:
		w.died, err = readFates(frame)
	}
	var deaths []float64
	var errs [3]error
	w.entry, errs[0] = agesAt(frame, "entry", birth, axis)
	w.exit, errs[1] = agesAt(frame, "exit", birth, axis)
	deaths, errs[2] = agesAt(frame, deathRole, birth, axis)
	if err := cmp.Or(err, errs[0], errs[1], errs[2]); err != nil {
		return err
	}
	w.reading, w.born = "ages are in the unit of the times", slices.Clone(birth)
	if axis.Dates {
		for row := range w.born {
			w.born[row] /= daysInYear
		}
		w.reading = "ages are in years"
	}
	if slices.ContainsFunc(w.entry, math.IsNaN) {
		w.reading += ", and a life with no entry was watched from birth"
	}
	for row, age := range w.entry {
		if math.IsNaN(age) {
			w.entry[row] = 0
		}
	}
	if deaths != nil {
		return w.joinDeaths(deaths, deathRole)
	} else if w.died == nil {
		w.reading += ", and every life is taken to have ended in death"
	}
	return nil
}

func lacksFlags(f *table.Frame) bool { return !hasAny(f, "died", "survived") }

// agesAt returns the ages at a column's times, with NaN for an empty cell, or nil without the column.
func agesAt(frame *table.Frame, role string, birth []float64, axis table.Axis) ([]float64, error) {
	times, own, err := frame.SomeTimes(role)
	if times == nil {
		return nil, err
	}
	if own.Dates != axis.Dates && anyKnown(times) {
		return nil, frame.Refuse(-1, role, "One of this column and %s holds dates, and the other numbers. Write both as dates, or both as years; "+
			"if this one holds ages, list %[1]s in ignore.", problem.Quote(frame.Name("birth")))
	}
	var faults problem.List
	ages := make([]float64, len(times))
	for row := 0; row < len(ages) && !faults.Full(); row++ {
		ages[row] = times[row] - birth[row]
		if ages[row] < 0 {
			faults.Add(frame.Fault(row, role, "This, %s, comes before the birth, %s. Correct one of them; if the column holds ages, list %s in ignore.",
				axis.Format(times[row]), axis.Format(birth[row]), problem.Quote(frame.Name("birth"))))
		}
		if axis.Dates {
			ages[row] /= daysInYear
		}
	}
	return ages, faults.Err()
}

// joinDeaths ends each life at its death if it has one, and else at its exit.
func (w *wholeLives) joinDeaths(deaths []float64, deathRole string) error {
	var faults problem.List
	exits, said := w.exit, w.died
	w.exit, w.died = slices.Clone(deaths), make([]float64, len(deaths))
	w.exitRole = func(row int) string {
		if math.IsNaN(deaths[row]) {
			return "exit"
		}
		return deathRole
	}
	for row := 0; row < len(deaths) && !faults.Full(); row++ {
		switch dated := !math.IsNaN(deaths[row]); {
		case dated && said != nil && said[row] == 0:
			faults.Add(w.frame.Fault(row, deathRole, "This life has a time of death, but is marked as alive. Correct one of them."))
		case dated:
			w.died[row] = 1
		case exits == nil || math.IsNaN(exits[row]):
			faults.Add(w.frame.Fault(row, deathRole, "This life has no end. For one not seen to die, give the time at which it was last seen alive in a column exit."))
		case said != nil && said[row] == 1:
			w.exit[row], w.died[row] = exits[row], 1
		default:
			w.exit[row] = exits[row]
		}
	}
	return faults.Err()
}
