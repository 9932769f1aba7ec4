package mbt

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
)

// warnOfAssumedDeaths is serious where the exits look like last sightings, by their name or because many share the last date.
func (w *wholeLives) warnOfAssumedDeaths() []api.Warning {
	if w.died != nil || called(w.frame, "exit", deathAgeNames...) || mentions(w.frame, "exit", "death", "died") {
		return nil
	}
	const mostAtTheEnd = 0.05
	times, _, _ := w.frame.SomeTimes("exit")
	last, atTheEnd := slices.Max(times), 0
	for _, time := range times {
		if time == last {
			atTheEnd++
		}
	}
	severity := api.Caution
	if mentions(w.frame, "exit", "seen", "last", "censor") || float64(atTheEnd) > max(2, mostAtTheEnd*float64(len(times))) {
		severity = api.Serious
	}
	return []api.Warning{{Code: warnDeathsAssumed, Severity: severity, Message: "No column says who died, so every life was taken to end in death. " +
		"If some were still alive or were lost, add the column died, with 0 for them."}}
}

// warnOfWholeAges points out ages that may have been rounded down, as gravely as half a unit matters.
func (w *wholeLives) warnOfWholeAges() []api.Warning {
	sum := 0.0
	for _, age := range w.exit {
		if age != math.Floor(age) {
			return nil
		}
		sum += age
	}
	severity := api.Note
	if mean := sum / float64(len(w.exit)); mean < 2.5 {
		severity = api.Serious
	} else if mean < 25 {
		severity = api.Caution
	}
	return []api.Warning{{Code: warnWholeAges, Severity: severity, Message: fmt.Sprintf(
		"The ages in %s are whole numbers and were taken as exact, so if they count completed years each life is about half a year longer. "+
			"Set class_length to 1 to add that half, or to 0.000001 if they are exact.", problem.Quote(w.frame.Name("exit")))}}
}

// warnOfCodes finds the oldest lives standing together, far beyond all the others: what 999, a birth in year 0 or 9999-12-31 make.
func (w *wholeLives) warnOfCodes() []api.Warning {
	const together, farBeyond, fewestOthers = 0.9, 8, 10
	oldest := slices.Max(w.exit)
	next, others := 0.0, 0
	var rows []int
	for row, age := range w.exit {
		if age < together*oldest {
			next, others = max(next, age), others+1
		} else if w.died == nil || w.died[row] == 1 {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 || others < fewestOthers || next == 0 || oldest < farBeyond*next {
		return nil
	}
	return []api.Warning{w.frame.RowWarning(warnOutlyingAges, rows, "%s ended near age %s, and no other after %s. "+
		"If a code such as 999, year 0 or 9999-12-31 stands for unknown or still alive, give the real times or remove those rows.",
		family.Count(len(rows), "life", "lives"), family.Round(oldest), family.Round(next))}
}

// warnOfMissingSurvivors finds records of the dead alone, in which the late-born can only have died young.
// In cohorts followed to their end, about one life is expected to outlast the last death, however many there are.
func (w *wholeLives) warnOfMissingSurvivors() []api.Warning {
	if w.born == nil || slices.Contains(w.died, 0) {
		return nil
	}
	const byChance, harmlessShare = 5, 0.02
	ages, end := slices.Sorted(slices.Values(w.exit)), math.Inf(-1)
	for row, born := range w.born {
		end = max(end, born+w.exit[row])
	}
	lives, outlasting := float64(len(ages)), 0.0
	for _, born := range w.born {
		outlasting += 1 - float64(sort.SearchFloat64s(ages, (end-born)*(1+1e-9)+1e-9))/lives
	}
	if outlasting <= max(byChance, harmlessShare*lives) {
		return nil
	}
	return []api.Warning{{Code: warnOnlyDead, Message: "Every life ended in death, yet many began so late that only an early death fits in the records. " +
		"Without those still alive, lives seem too short. Add them, with the time last seen as exit, or keep only cohorts that have died out."}}
}
