package immdeath

import (
	"fmt"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
)

// timeUnits returns the unit of time, in the singular and the plural.
func (s *survey) timeUnits() (one, many string) {
	if s.axis.Dates {
		return "day", "days"
	}
	return "unit of time", "units of time"
}

func (f *fit) summarise(r *family.Report) {
	finding, verdict := f.finding(r)
	if f.Free == 0 {
		finding = "At the given rates, " + strings.ToLower(finding[:1]) + finding[1:]
	}
	r.Finding = finding + "." + f.detectionFinding(r)
	r.Summary = finding + verdict + "." + f.detectionFinding(r)
}

// finding returns the main numbers, and the words that go on to say what follows from them.
func (f *fit) finding(r *family.Report) (finding, verdict string) {
	phrase := func(name string) string {
		term, _ := r.Term(name)
		return family.Phrase(term, f.asked.Level, family.Round)
	}
	unit, units := f.survey.timeUnits()
	level, longest, equilibrium := family.Level(f.asked.Level), family.Round(f.Lifetime().Upper), api.Number(f.Equilibrium.Value)
	arrivals, settling := fmt.Sprintf("Arrivals per %s are %s", unit, phrase(termArrival)), "the count settles near "+phrase(termEquilibrium)
	if f.misses != nil {
		settling = "the number present settles near " + phrase(termEquilibrium)
	}
	const cannotShow = "The data cannot show how fast individuals arrive or die"
	switch {
	case f.misses != nil && f.misses.Unidentified:
		return "The data cannot show how many individuals there are", ""
	case f.Flat && equilibrium == 0:
		return "Nobody was ever found, so the data cannot show how fast individuals arrive or die", ""
	case f.Flat && equilibrium.Defined():
		return cannotShow, ", but " + settling
	case f.Flat:
		return cannotShow + ": every death rate fits them equally well", ""
	case f.Independent && f.Death.Lower > 0 && !(equilibrium.Defined() && equilibrium > 0):
		return fmt.Sprintf("Nobody was left at any later census: at the %s level, the mean lifetime is at most %s %s", level, longest, units), ""
	case f.Independent && f.Death.Lower > 0:
		return fmt.Sprintf("The censuses are too far apart to measure the rates: at the %s level, the mean lifetime is at most %s %s",
			level, longest, units), ", and " + settling
	case f.Independent:
		return cannotShow + ": very fast and very slow turnover both fit them", ""
	case f.Death.Value == 0:
		return fmt.Sprintf("%s and the death rate is %s", arrivals, phrase(termDeath)), ", so the rates alone set no level for the count to settle at"
	case f.Arrival.Value == 0:
		return fmt.Sprintf("%s and the mean lifetime in %s is %s", arrivals, units, phrase(termLifetime)), "; with no arrivals the population dies out"
	default:
		return fmt.Sprintf("%s and the mean lifetime in %s is %s", arrivals, units, phrase(termLifetime)), ", so " + settling
	}
}
