package stages

import (
	"math"
	"slices"

	"progeny/internal/families/family"
)

// Counts as low as these make it likely that some are 0.
const small, verySmall = 5, 2

// smallestRow returns the least total of a row's plants or, if some row has none, of all its counts.
func (r *records) smallestRow() float64 {
	plants, everything := math.Inf(1), math.Inf(1)
	for i := range r.all {
		counts := r.all[i].counts[:]
		plants, everything = min(plants, total(counts[slices.Index(censusRoles[:], roleRosettes):])), min(everything, total(counts))
	}
	if plants > 0 {
		return plants
	}
	return everything
}

// total is infinite if nothing was counted.
func total(counts []float64) (sum float64) {
	if !slices.ContainsFunc(counts, counted) {
		return math.Inf(1)
	}
	for _, count := range counts {
		if counted(count) {
			sum += count
		}
	}
	return sum
}

// warnOfMissingZeros speaks up when rows are absent and none is all zero. Counts that stay far from 0 need no zeros,
// so the gaps must then be many. Records may rightly differ in length, so gaps at their ends need counts nearer to 0.
func (r *records) warnOfMissingZeros(report *family.Report) {
	const manyGaps = 0.1
	absent, smallest := int(r.filledRows())-len(r.all), r.smallestRow()
	if absent == 0 || smallest == 0 {
		return
	}
	// Of the gaps within records, passedOver counts those in years when other populations were counted.
	unlisted, within, passedOver := r.unlistedYears(), 0, 0
	var afterGaps []int
	for i, given := range r.all {
		if r.starts(i) || given.year == r.all[i-1].year+1 {
			continue
		}
		gap := int(given.year-r.all[i-1].year) - 1
		from, _ := slices.BinarySearch(unlisted, r.all[i-1].year)
		to, _ := slices.BinarySearch(unlisted, given.year)
		within, passedOver, afterGaps = within+gap, passedOver+gap-(to-from), append(afterGaps, given.row)
	}
	if smallest <= verySmall || (smallest <= small && within > 0) || float64(passedOver) >= manyGaps*float64(len(r.all)) {
		report.Warnings = append(report.Warnings, r.data.RowWarning(warnZerosMissing, afterGaps,
			"No row is all zeros, and the table lacks %d of the %.0f rows that every population in every year would make. "+
				"If empty plots were left out, the terms are biased, and immigration most of all. "+
				`Set absent to "zero" if those plots had no plants, or to "missing" if they were not visited.`, absent, r.filledRows()))
	}
}

// warnOfBlankZeros speaks up when a count of plants is often empty, and comes near to 0 but never is 0.
func (r *records) warnOfBlankZeros(report *family.Report) {
	const fewestBlanks = 3
	// A count that a whole year lacks was not made then.
	made := r.zeroRecords()
	for _, role := range [...]string{roleRosettes, roleMature} {
		census, least := slices.Index(censusRoles[:], role), math.Inf(1)
		var blanks []int
		for _, given := range r.all {
			if count := given.counts[census]; counted(count) {
				least = min(least, count)
			} else if counted(made[int(given.year-r.firstYear)].counts[census]) {
				blanks = append(blanks, given.row)
			}
		}
		if len(blanks) >= fewestBlanks && least > 0 && least <= verySmall {
			report.WarnRows(r.data, warnZerosMissing, blanks,
				"The count of %s is empty in %s and is never 0. If an empty cell means that none was found, the terms are biased: write 0 there. "+
					`If those were not counted, set absent to "missing".`, role, rowCount(len(blanks)))
		}
	}
}
