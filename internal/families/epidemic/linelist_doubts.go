package epidemic

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
)

// dated counts some cases, and those of them that have an onset.
type dated struct{ cases, known float64 }

func (d dated) share() float64 { return d.known / d.cases }

// datedShares compares the reports of the last week with those of the four weeks before.
func (l *lineList) datedShares() (recent, earlier dated) {
	for row, reported := range l.reported {
		age, tally := l.asOf-reported, &earlier
		if !(age >= 0 && age < 5*week) {
			continue
		}
		if age < week {
			tally = &recent
		}
		tally.cases += l.weight(row)
		if !math.IsNaN(l.onsets[row]) {
			tally.known += l.weight(row)
		}
	}
	return recent, earlier
}

// noteUndated is serious where onsets are filled in late, since the cases that are left out then pass for a fall.
func (s *series) noteUndated(rows []int, recent, earlier dated) {
	const clearlyFewer, leastZ = 0.85, 3
	pooled := dated{recent.cases + earlier.cases, recent.known + earlier.known}.share()
	z := (earlier.share() - recent.share()) / math.Sqrt(pooled*(1-pooled)*(1/recent.cases+1/earlier.cases))
	severity, effect := api.Note, "If recent cases lack it more often, R reads too low."
	switch {
	case len(rows) == 0:
		return
	case z > leastZ && recent.share() < clearlyFewer*earlier.share():
		severity = api.Serious
		effect = "Only " + family.Percent(recent.share()) + " of the last week's reports have one, against " + family.Percent(earlier.share()) +
			" before, so R reads too low. Fill them in, or count by the date of report: name it in columns.onset, " +
			`and set columns.reported to "none".`
	case 10*len(rows) > len(s.list.onsets):
		severity = api.Caution
	}
	s.note(api.WarnRowsSkipped, rows, "%s of %d were left out for having no date of onset. %s",
		family.Count(len(rows), "row", "rows"), len(s.list.onsets), effect)
	s.notes[len(s.notes)-1].Severity = severity
}

// accumulates reports counts that almost never fall from one report of an onset to the next, as in a table of what was known on each day.
func (l *lineList) accumulates() bool {
	const leastRises = 20
	if l.weights == nil || l.reported == nil {
		return false
	}
	type dates struct{ onset, reported float64 }
	cells := map[dates]float64{}
	for row, onset := range l.onsets {
		if !math.IsNaN(onset + l.reported[row]) {
			cells[dates{onset, l.reported[row]}] += l.weights[row]
		}
	}
	order := slices.SortedFunc(maps.Keys(cells), func(a, b dates) int {
		return cmp.Or(cmp.Compare(a.onset, b.onset), cmp.Compare(a.reported, b.reported))
	})
	rises, falls := 0, 0
	for i := 1; i < len(order); i++ {
		switch change := cells[order[i]] - cells[order[i-1]]; {
		case order[i].onset != order[i-1].onset:
		case change > 0:
			rises++
		case change < 0:
			falls++
		}
	}
	return rises >= leastRises && falls <= rises/leastRises
}

// warnOfLastDate covers a busy line list that one or two late dates have stretched by a run of empty days.
func (r *reporter) warnOfLastDate() bool {
	const stragglers, busy = 2, 20
	l := r.list
	if l == nil || r.options.AsOf != nil || r.options.DropLast > 0 {
		return false
	}
	// latest holds the rows that became known last, the latest first.
	var latest []int
	for row := range l.onsets {
		at := slices.IndexFunc(latest, func(other int) bool { return l.knownAt(row) > l.knownAt(other) })
		if at < 0 {
			at = len(latest)
		}
		if at <= stragglers && !math.IsNaN(l.onsets[row]) {
			latest = slices.Insert(latest, at, row)[:min(len(latest)+1, stragglers+1)]
		}
	}
	end, lastWeek := l.knownAt(latest[len(latest)-1]), 0.0
	for row := range l.onsets {
		if known := l.knownAt(row); known <= end && known > end-week {
			lastWeek++
		}
	}
	late := slices.DeleteFunc(latest, func(row int) bool { return l.knownAt(row) <= end+float64(l.grain+3) })
	if l.weights != nil || lastWeek < busy || lastWeek*(l.asOf-end)/week < busy {
		return false
	}
	r.WarnRows(r.frame, warnTail, late, "The table's last date, %s, was taken as today, but all but %s were known by %s. "+
		"Correct the date if it is mistyped, or give as_of.",
		r.calendar.Axis.Format(l.asOf), family.Count(len(late), "case", "cases"), r.calendar.Axis.Format(end))
	return len(late) > 0
}

// knownAt returns the later of a row's dates, or NaN if it is left out.
func (l *lineList) knownAt(row int) float64 {
	if l.reported != nil && l.reported[row] > l.onsets[row] {
		return l.reported[row]
	}
	return l.onsets[row]
}
