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

func (f *fit) summary(r *family.Report) string {
	finding := f.finding(r)
	if f.Free == 0 {
		finding = "At the given rates, " + strings.ToLower(finding[:1]) + finding[1:]
	}
	misfit := f.Residuals.Overdispersed() || f.Residuals.Autocorrelated() || f.impossible()
	switch {
	case f.Free == 0 && misfit:
		return finding + " The data do not fit these rates."
	case misfit:
		return finding + " The data do not follow the model, so these figures are less certain than they look."
	case f.fewGaps() && !f.Flat:
		return finding + " With so few censuses the intervals are only a guide."
	default:
		return finding
	}
}

func (f *fit) finding(r *family.Report) string {
	phrase := func(name string) string {
		term, _ := r.Term(name)
		return family.Phrase(term, f.asked.Level, family.Round)
	}
	unit, units := f.survey.timeUnits()
	level, longest, equilibrium := family.Level(f.asked.Level), family.Round(f.Lifetime().Upper), api.Number(f.Equilibrium.Value)
	arrivals := fmt.Sprintf("Arrivals per %s are %s", unit, phrase(termArrival))
	switch {
	case f.Flat && equilibrium == 0:
		return "Nobody was ever found, so the data cannot show how fast individuals arrive or die."
	case f.Flat && equilibrium.Defined():
		return fmt.Sprintf("The count settles near %s, but the data cannot show how fast individuals arrive or die.", phrase(termEquilibrium))
	case f.Flat:
		return "The data cannot show how fast individuals arrive or die: every death rate fits them equally well."
	case f.Independent && f.Death.Lower > 0 && !(equilibrium.Defined() && equilibrium > 0):
		return fmt.Sprintf("Nobody was left at any later census: at the %s level, the mean lifetime is at most %s %s.", level, longest, units)
	case f.Independent && f.Death.Lower > 0:
		return fmt.Sprintf("The count settles near %s, but the censuses are too far apart to measure the rates: at the %s level, the mean lifetime is at most %s %s.",
			phrase(termEquilibrium), level, longest, units)
	case f.Independent:
		return "The data cannot show how fast individuals arrive or die: very fast and very slow turnover both fit them."
	case f.Death.Value == 0:
		return fmt.Sprintf("%s and the death rate is %s, so the rates alone set no level for the count to settle at.", arrivals, phrase(termDeath))
	case f.Arrival.Value == 0:
		return fmt.Sprintf("%s and the mean lifetime in %s is %s; with no arrivals the population dies out.", arrivals, units, phrase(termLifetime))
	default:
		return fmt.Sprintf("%s and the mean lifetime in %s is %s, so the count settles near %s.", arrivals, units, phrase(termLifetime), phrase(termEquilibrium))
	}
}
