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

func (a *analysis) term(name string) api.Estimate {
	term, _ := a.Term(name)
	return term
}

func (a *analysis) phrase(name string) string {
	return family.Phrase(a.term(name), a.request.Level, family.Round)
}

func (a *analysis) summary() string {
	finding := a.finding()
	if a.fit == nil {
		finding = "At the given rates, " + strings.ToLower(finding[:1]) + finding[1:]
	}
	switch {
	case a.fit == nil && a.misfit:
		return finding + " The data do not fit these rates."
	case a.misfit:
		return finding + " The data do not follow the model, so these figures are less certain than they look."
	case a.fewGaps() && !a.fit.Flat:
		return finding + " With so few censuses the intervals are only a guide."
	default:
		return finding
	}
}

func (a *analysis) finding() string {
	unit, units := a.survey.timeUnits()
	arrival, death, level := a.term(termArrival), a.term(termDeath), family.Level(a.request.Level)
	arrivals := fmt.Sprintf("Arrivals per %s are %s", unit, a.phrase(termArrival))
	switch {
	case a.fit != nil && a.fit.Flat && a.term(termEquilibrium).Estimate == 0:
		return "Nobody was ever found, so the data cannot show how fast individuals arrive or die."
	case a.fit != nil && a.fit.Flat && a.term(termEquilibrium).Estimate.Defined():
		return fmt.Sprintf("The count settles near %s, but the data cannot show how fast individuals arrive or die.", a.phrase(termEquilibrium))
	case a.fit != nil && a.fit.Flat:
		return "The data cannot show how fast individuals arrive or die: every death rate fits them equally well."
	case a.fit != nil && a.fit.Independent && death.Lower > 0 && !(a.term(termEquilibrium).Estimate > 0):
		return fmt.Sprintf("Nobody was left at any later census: at the %s level, the mean lifetime is at most %s %s.", level, family.Round(1/float64(death.Lower)), units)
	case a.fit != nil && a.fit.Independent && death.Lower > 0:
		return fmt.Sprintf("The count settles near %s, but the censuses are too far apart to measure the rates: at the %s level, the mean lifetime is at most %s %s.",
			a.phrase(termEquilibrium), level, family.Round(1/float64(death.Lower)), units)
	case a.fit != nil && a.fit.Independent:
		return "The data cannot show how fast individuals arrive or die: very fast and very slow turnover both fit them."
	case death.Estimate == 0:
		return fmt.Sprintf("%s and the death rate is %s, so the rates alone set no level for the count to settle at.", arrivals, a.phrase(termDeath))
	case arrival.Estimate == 0:
		return fmt.Sprintf("%s and the mean lifetime in %s is %s; with no arrivals the population dies out.", arrivals, units, a.phrase(termLifetime))
	default:
		return fmt.Sprintf("%s and the mean lifetime in %s is %s, so the count settles near %s.", arrivals, units, a.phrase(termLifetime), a.phrase(termEquilibrium))
	}
}
