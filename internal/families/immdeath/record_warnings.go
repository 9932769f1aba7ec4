package immdeath

import (
	"math"
	"slices"
	"time"

	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/immdeathfit/missed"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// warnOfRecords finds the traces of ways of keeping records that a fit would take for biology.
func (f *fit) warnOfRecords(r *family.Report) {
	switch s := f.survey; {
	case s.tracked:
		f.warnOfLateDeaths(r)
		s.warnOfNewTags(r)
	case s.misses:
		s.seen.warnOfRange(r)
	}
	f.survey.warnOfHeaders(r)
}

// warnOfLateDeaths finds a table that lists the dead once more, unmarked: each death then comes a census late, and the first gap has none.
func (f *fit) warnOfLateDeaths(r *family.Report) {
	const surely = 8 // deaths expected, of which none would be seen once in 3,000
	s, expected := f.survey, 0.0
	for i, t := range s.data.Transitions {
		if end := int(s.ends[i]); !s.opens(end) && s.opens(end-1) {
			if t.Survivors < t.From {
				return
			}
			expected -= t.From * math.Expm1(-f.Death.Value*t.Gap)
		}
	}
	if expected > surely && !s.frame.Has("status") {
		r.Warn(warnRecords, "Nobody died before the second census, though about %.0f should have, so the rows may include those found dead. "+
			"Mark the dead in a column status, or remove their rows.", expected)
	}
}

// warnOfNewTags finds a census at which all are new, although most survive the other gaps.
func (s *survey) warnOfNewTags(r *family.Report) {
	const many = 20
	var from, survivors, longest float64
	for _, t := range s.data.Transitions {
		if t.Survivors > 0 {
			from, survivors, longest = from+t.From, survivors+t.Survivors, max(longest, t.Gap)
		}
	}
	renamed := slices.IndexFunc(s.data.Transitions, func(t immdeathfit.Transition) bool {
		return t.Survivors == 0 && min(t.From, t.To) >= many && t.Gap < 2*longest
	})
	if renamed >= 0 && survivors > from/2 {
		r.Warn(warnRecords, "No tag at time %s was in the census before, though most survive the other gaps, so the tags may have changed. "+
			"Give each individual one tag throughout, or make the two periods two series.", s.axis.Format(s.censuses[s.ends[renamed]].time))
	}
}

// warnOfRange finds counts that are often 1, but never 0 or never 2.
func (seen *sightings) warnOfRange(r *family.Report) {
	// A site's counts are much alike, so it is sites that give evidence.
	const fewestSites, commonShare = 20, 0.15
	counts := slices.Concat(seen.counts...)
	hasOne := func(c missed.Census) bool { return slices.Contains(c.Counts, 1) }
	ones, sites := 0.0, 0
	for _, count := range counts {
		if count == 1 {
			ones++
		}
	}
	for _, series := range seen.Series {
		if slices.ContainsFunc(series, hasOne) {
			sites++
		}
	}
	switch {
	case sites < fewestSites || ones < commonShare*float64(len(counts)):
	case slices.Min(counts) > 0:
		r.Warn(warnRecords, "The count is often 1 but never 0, so visits that found nobody may have been left out, which makes the detection too high. "+
			"Give each of them a row with 0.")
	case slices.Max(counts) == 1:
		r.Warn(warnRecords, "The count is often 1 but never more, so it may record presence and not numbers. Send the numbers counted, or use a model of occupancy.")
	}
}

// warnOfHeaders doubts a wide table whose columns may be visits within seasons: unmarked's y.1, y.2, …, or 2010.1, 2010.2, 2011.1, … read as months.
// It also doubts one whose rows may be individuals, present or absent.
func (s *survey) warnOfHeaders(r *family.Report) {
	if s.frame.Form() != table.Wide || s.frame.Layout() != countsLayout {
		return
	}
	if counts, _ := s.frame.Counts("count"); slices.Contains(counts, 1) && !slices.ContainsFunc(counts, func(n float64) bool { return n > 1 }) {
		r.Warn(warnRecords, "No cell is above 1, so each row may be one individual, but each was read as a series, and the rates are for one row. "+
			"If they are individuals, send the columns time and individual, with a row for each 1. If they are plots, send a row for each count.")
	}
	const mend = "If they are repeat visits, give each site a row for each season, with the columns visit1, visit2 and so on."
	if s.axis.Dates && s.firstMonthsOnly() {
		r.Warn(warnRecords, "The headers were read as the first few months of each year. %s If they are months, send a row for each date.", mend)
	} else if !s.axis.Dates && s.frame.Name("count") == "y" && !s.misses {
		r.Warn(warnRecords, "The columns are named as the R package unmarked names its visits, but were read as censuses that miss nobody. %s If not, set detection.", mend)
	}
}

func (s *survey) firstMonthsOnly() bool {
	const mostVisits = 6
	januaries := map[float64]bool{}
	for _, c := range s.censuses {
		date, err := time.Parse(time.DateOnly, s.axis.Format(c.time))
		if err != nil || date.Day() != 1 || date.Month() > mostVisits {
			return false
		}
		if date.Month() == time.January {
			januaries[c.time] = true
		}
	}
	return len(januaries) > 1 && s.frame.Distinct("time") >= 2*len(januaries)
}
