package popcounts

import (
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
)

// warnOfGap covers a gap that is longer than the rest of the series, and so sets the trend.
// It is probably a slip if it also breaks the order of the rows, as a mistyped year or 99 before 00 does.
func (r *reporter) warnOfGap() {
	const fewestCounts = 5
	at := 1
	for at < r.Len() && 3*(r.Times[at]-r.Times[at-1]) <= 2*r.Span() {
		at++
	}
	if r.Len() < fewestCounts || at == r.Len() {
		return
	}
	breaks := 0
	for i := 1; i < r.Len(); i++ {
		if r.rows[i] < r.rows[i-1] {
			breaks++
		}
	}
	// Rows may run either way in time.
	const farFuture = 2100
	before, after := r.times[at-1], r.times[at]
	oddYear := r.InYears && !r.axis.Dates && after > earliestYear && (before < earliestYear || after > farFuture)
	severity := api.Caution
	if min(breaks, r.Len()-1-breaks) == 1 || oddYear {
		severity = api.Serious
	}
	r.WarnRows(r.frame, warnLongGap, r.rows[at-1:at+1], "The gap from %s to %s is most of the series, so the trend rests on it. "+
		"Check those times, and write years in full; if they are right, fit the longer run of counts alone too.",
		r.axis.Format(before), r.axis.Format(after))
	r.Warnings[len(r.Warnings)-1].Severity = severity
}

func (r *reporter) warnOfSeasons() {
	if years, known := yearsIn[r.unit]; known && r.Seasonal(1/years) {
		r.Warn(warnSeasonal, "The counts rise and fall with the seasons, which these models take for good and bad years or for regulation. "+
			"Send one count for each year, from the same season, or each year's mean.")
	}
}

// warnOfCode covers a row of nines far above the counts. Several would hide each other from the test for an outlier.
func (r *reporter) warnOfCode() bool {
	const farAbove = 2
	code, highest := slices.Max(r.sent), 0.0
	var rows []int
	for i, count := range r.sent {
		if count == code {
			rows = append(rows, r.rows[i])
		} else {
			highest = max(highest, count)
		}
	}
	if !slices.Contains([]float64{999, 9999, 99999, 999999}, code) || code < farAbove*highest || 2*len(rows) > r.Len() {
		return false
	}
	r.WarnRows(r.frame, warnOutlier, rows, "The count %.0f is far above the others, which reach %s, and may be a code for no survey. If so, leave those cells empty.",
		code, family.Round(highest))
	r.Warnings[len(r.Warnings)-1].Severity = api.Serious
	return true
}
