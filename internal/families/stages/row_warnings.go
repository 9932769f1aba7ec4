package stages

import (
	"fmt"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
)

// frameRows returns rows of the survey as rows of the frame.
func (s *survey) frameRows(rows []int) []int {
	mapped := make([]int, len(rows))
	for i, row := range rows {
		mapped[i] = s.rows[row]
	}
	return mapped
}

// warnOfRows says what was changed or left out, for a method that does or does not use seeds.
func (s *survey) warnOfRows(report *family.Report, withSeeds bool) {
	s.warnOfRaisedCounts(report)
	incomplete, cut := s.gaps(withSeeds)
	var said []string
	if len(s.unstarted) > 0 {
		said = append(said, fmt.Sprintf("Skipped %s with no counts before a population's first.", rowCount(len(s.unstarted))))
	}
	if len(incomplete) > 0 {
		said = append(said, fmt.Sprintf("A count is empty in %s, so the terms that need it were left out. If it means none, write 0.", rowCount(len(incomplete))))
	}
	if len(cut) > 0 && withSeeds {
		said = append(said, fmt.Sprintf("The year before is missing for %s, so the step from that year was left out.", rowCount(len(cut))))
	} else if len(cut) > 0 {
		said = append(said, fmt.Sprintf("After a skipped year or an empty count of mature plants, a population's seed supply is unknown, "+
			"so %s told only of survival within the year. Add the missing counts if you have them, or set absent to \"zero\" if a skipped year had no plants.", rowCount(len(cut))))
	}
	skipped := slices.Concat(s.unstarted, s.frameRows(incomplete), s.frameRows(cut))
	report.WarnRows(s.data, api.WarnRowsSkipped, skipped, "%s", strings.Join(said, " "))
	if withSeeds {
		s.warnOfMissedSeeds(report)
	}
}

func (s *survey) warnOfRaisedCounts(report *family.Report) {
	withPlants := 0
	for row, rosettes := range s.Rosettes {
		if rosettes > 0 || s.Mature[row] > 0 {
			withPlants++
		}
	}
	if 2*len(s.raised) > withPlants {
		s.warnSeriously(report, warnCountsRaised, s.raised,
			"In %s, which is most of those with plants, a later stage outnumbers an earlier one, whose count was raised to it. "+
				"Check that the columns are not swapped, and that a row holds one life cycle: an autumn's rosettes with the next summer's mature plants.")
		return
	}
	report.WarnRows(s.data, warnCountsRaised, s.frameRows(s.raised),
		"In %s a later stage outnumbers an earlier one, so plants were missed. The earlier count was raised to the later. "+
			"Other missed plants cannot be seen, and make survival look higher than it is.", rowCount(len(s.raised)))
}

func (s *survey) warnOfMissedSeeds(report *family.Report) {
	const message = "In %s the rosettes and next year's old seeds outnumber the seeds counted, so seeds were missed and their rates are too high. " +
		"If the seed counts come from soil samples, scale them to the whole plot, or set method to hidden-seeds."
	if missed := s.missedSeeds(); 10*len(missed) > len(s.rows) {
		s.warnSeriously(report, warnSeedsMissed, missed, message)
	} else {
		report.WarnRows(s.data, warnSeedsMissed, s.frameRows(missed), message, rowCount(len(missed)))
	}
}

// warnSeriously warns of one row or more, whose number the message takes.
func (s *survey) warnSeriously(report *family.Report, code string, rows []int, message string) {
	report.WarnRows(s.data, code, s.frameRows(rows), message, rowCount(len(rows)))
	report.Warnings[len(report.Warnings)-1].Severity = api.Serious
}

func rowCount(n int) string { return family.Count(n, "row", "rows") }

// gaps returns the rows with an empty count, and those cut off from their past.
func (s *survey) gaps(withSeeds bool) (incomplete, cut []int) {
	empty := func(column []float64, row int) bool { return column != nil && !counted(column[row]) }
	has := func(column []float64, row int) bool { return column != nil && counted(column[row]) }
	for population := range s.Populations() {
		first, unbroken := s.Unbroken(population)
		end := s.Starts[population+1]
		for row := first; row < end; row++ {
			seedsOnly := row == end-1 && (has(s.OldSeeds, row) || has(s.NewSeeds, row)) &&
				!has(s.Rosettes, row) && !has(s.Vernalized, row) && !has(s.Mature, row)
			if (!seedsOnly && (empty(s.Rosettes, row) || empty(s.Vernalized, row) || empty(s.Mature, row))) ||
				(withSeeds && (empty(s.OldSeeds, row) || empty(s.NewSeeds, row))) {
				incomplete = append(incomplete, row)
			}
			if (withSeeds && row > first && !s.Follows(row)) || (!withSeeds && row >= unbroken && has(s.Rosettes, row)) {
				cut = append(cut, row)
			}
		}
	}
	return incomplete, cut
}

// missedSeeds returns the rows that gave more than their seeds could.
func (s *survey) missedSeeds() (rows []int) {
	for population := range s.Populations() {
		end := s.Starts[population+1]
		for row := s.Starts[population]; row < end; row++ {
			given := 0.0
			if counted(s.Rosettes[row]) {
				given = s.Rosettes[row]
			}
			if row+1 < end && s.Follows(row+1) && counted(s.OldSeeds[row+1]) {
				given += s.OldSeeds[row+1]
			}
			if given > s.OldSeeds[row]+s.NewSeeds[row] {
				rows = append(rows, row)
			}
		}
	}
	return rows
}
