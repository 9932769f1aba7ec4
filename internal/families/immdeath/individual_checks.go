package immdeath

import (
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
)

// warnOfAbsentCensuses speaks up when the series seem to share a schedule, and
// some lack part of it: a plot that died out looks the same as one not visited.
func (s *survey) warnOfAbsentCensuses() {
	sizes, schedule := make([]int, len(s.seriesNames)), map[float64]bool{}
	for _, c := range s.censuses {
		sizes[c.series]++
	}
	most, least := slices.Max(sizes), slices.Min(sizes)
	for _, c := range s.censuses {
		schedule[c.time] = true
		if len(schedule) > most {
			return
		}
	}
	if least < most {
		s.notes.Warn(warnAbsent, "Series %s has no rows at some of the others' census times, and counts as not visited then. If it was found empty, list all the censuses in times.",
			problem.Quote(s.seriesNames[slices.Index(sizes, least)]))
	}
}

// statusNames are those of columns that usually tell the living from the dead.
var statusNames = []string{"status", "alive", "dead", "living", "fate", "survived", "state", "present"}

// checkRowsAreIndividuals looks for tables whose rows are not all living individuals.
func (s *survey) checkRowsAreIndividuals(e *estimator) error {
	input := s.frame.Input()
	name := input.Columns["individual"]
	if s.frame.Rows() == len(s.censuses) && !s.frame.Has("x") && !strings.EqualFold(name, "individual") && e.Columns["individual"] == "" {
		return problem.Option("/columns", "Each time has one row, so %s may number the rows and not name individuals. Name your column of counts in columns.count, or this one in columns.individual.", problem.Quote(name))
	}
	for _, ignored := range input.Ignored {
		if slices.Contains(statusNames, strings.ToLower(ignored)) {
			s.notes.Warn(api.WarnColumnIgnored, "The column %s is not read: every row counts as an individual alive at that census. Remove any rows of dead ones.", problem.Quote(ignored))
		}
	}
	return nil
}
