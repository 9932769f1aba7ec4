package stages

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
)

// The values of the option absent.
const (
	absentZero    = "zero"
	absentMissing = "missing"
)

// maxFilledRows is the most rows that a survey may have once its absent ones are supplied.
const maxFilledRows = 1_000_000

// filledRows counts a row for every population in every year.
func (r *records) filledRows() float64 { return float64(r.populations) * float64(r.years()) }

func (r *records) checkFilledRows() error {
	if r.filledRows() > maxFilledRows {
		return problem.TooMuchWork("/absent",
			"A row for each of %d populations in every year from %.0f to %.0f makes %.0f rows, and the limit is %d. "+
				"Look for a mistyped year, or send the survey in parts.", r.populations, r.firstYear, r.lastYear, r.filledRows(), maxFilledRows)
	}
	return nil
}

// withZeros returns the records with one for every population in every year.
// Its work is not bounded by the table's size, so it has no place in Prepare.
func (r *records) withZeros(ctx context.Context) (*records, error) {
	zeros, filled := r.zeroRecords(), *r
	filled.all = make([]record, 0, int(r.filledRows()))
	for i, given := range r.all {
		if r.starts(i) {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			for _, zero := range zeros {
				zero.population = given.population
				filled.all = append(filled.all, zero)
			}
		}
		filled.all[len(filled.all)-len(zeros)+int(given.year-r.firstYear)] = given
	}
	return &filled, nil
}

// zeroRecords returns what an absent row stands for in each year. A count that
// all of a year's rows leave empty was not made that year, and so stays empty.
func (r *records) zeroRecords() []record {
	zeros, listed := make([]record, r.years()), make([]bool, r.years())
	for year := range zeros {
		zeros[year] = record{row: -1, year: r.firstYear + float64(year)}
	}
	for _, given := range r.all {
		year := int(given.year - r.firstYear)
		for census, count := range given.counts {
			if counted(count) {
				zeros[year].counts[census] = 0
			} else if !listed[year] {
				zeros[year].counts[census] = math.NaN()
			}
		}
		listed[year] = true
	}
	return zeros
}

// unlistedYears returns the years between the first and the last that have no row at all.
func (r *records) unlistedYears() (years []float64) {
	listed := make([]bool, r.years())
	for _, given := range r.all {
		listed[int(given.year-r.firstYear)] = true
	}
	for year := range listed {
		if !listed[year] {
			years = append(years, r.firstYear+float64(year))
		}
	}
	return years
}

// warnOfFilledZeros says what withZeros supplied, and what it could not know.
func (r *records) warnOfFilledZeros(report *family.Report) {
	absent := int(r.filledRows()) - len(r.all)
	if absent == 0 {
		return
	}
	report.Warn(warnZerosFilled, "Added %s of zeros, so that every population has one for each year from %.0f to %.0f. "+
		"For a plot that was not visited in some year, give a row with empty counts.", rowCount(absent), r.firstYear, r.lastYear)
	if unlisted := r.unlistedYears(); len(unlisted) > 0 {
		report.WarnAs(api.Caution, warnZerosFilled, "Every population was taken to be empty in %s with no rows at all (the first is %.0f). "+
			"If there was no survey then, give one row for that year with empty counts.", family.Count(len(unlisted), "year", "years"), unlisted[0])
	}
	// Where many plots had plants in just one year, others had them in none.
	const manySeenOnce = 0.05
	if once := r.seenOnce(); r.smallestRow() > 0 && float64(once) > manySeenOnce*float64(r.populations) {
		report.WarnAs(api.Caution, warnZerosFilled, "Plots that never had a plant are not in the table, which makes immigration too high. "+
			"There may be some, since %d of the %d listed had plants in one year only. Give each a row of zeros in any year.", once, r.populations)
	}
}

// seenOnce counts the populations with a single record.
func (r *records) seenOnce() (count int) {
	for i := range r.all {
		if r.starts(i) && (i+1 == len(r.all) || r.starts(i+1)) {
			count++
		}
	}
	return count
}
