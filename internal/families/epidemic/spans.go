package epidemic

import (
	"context"
	"fmt"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// flaws are the faults that the estimate of any one span can have. Each message
// follows the name of the spans concerned.
var flaws = [...]struct {
	code, message string
	shows         func(*epidemicfit.Result, *epidemicfit.Fit) bool
}{
	{
		api.WarnNotIdentifiable, "the counts are missing, so they say nothing about R. Use a longer stretch, or drop_last.",
		func(r *epidemicfit.Result, fit *epidemicfit.Fit) bool {
			return fit.Totals.N == 0 && r.Unreported(fit.Span)
		},
	},
	{
		api.WarnNotIdentifiable, "no earlier case could have infected anybody, so the counts say nothing about R and it is null. Use a stretch that follows some cases.",
		func(r *epidemicfit.Result, fit *epidemicfit.Fit) bool { return !fit.Known() && !r.Unreported(fit.Span) },
	},
	{
		api.WarnPriorDominated, "so few earlier cases could have infected anybody that the estimate is more the prior's than the data's. Use a longer stretch, or do not read it.",
		(*epidemicfit.Result).PriorDominated,
	},
	{
		api.WarnBoundary, "the estimate is the least that it can be. Read the upper end of its interval.",
		func(_ *epidemicfit.Result, fit *epidemicfit.Fit) bool { return fit.Value == 0 },
	},
	{
		api.WarnSmallSample, fmt.Sprintf("there are too few cases for the interval to be sure of its level. "+
			"That takes %d cases, or %d for a Wald or bootstrap interval, so a longer stretch would help.", epidemicfit.FewCases, epidemicfit.FewCasesForNormal),
		func(_ *epidemicfit.Result, fit *epidemicfit.Fit) bool { return fit.SmallSample() },
	},
	{
		warnEarly, "less than one mean serial interval has passed since the first row, so R may read too high. Cases infected before it are blamed on the few known ones. Start later, with history.",
		(*epidemicfit.Result).Early,
	},
	{
		api.WarnSmallSample, "there is no interval, because too few counts are left to measure the spread. Use a longer stretch, or the method mle with dispersion \"poisson\".",
		func(_ *epidemicfit.Result, fit *epidemicfit.Fit) bool {
			return fit.Determined() && fit.Interval == inference.NoInterval
		},
	},
}

// spans takes in the fits of windows or phases one by one, and keeps only their rows and a tally of their flaws.
type spans struct {
	noun     string
	calendar *table.Calendar
	rows     *api.Table
	width    int
	flawed   [len(flaws)]struct {
		count int
		first epidemicfit.Span
	}
}

func (s *series) newSpans(described family.Table, noun string, count int) *spans {
	rows := described.New()
	if s.dispersed() {
		rows = described.New("dispersion")
	}
	return &spans{noun: noun, calendar: s.calendar, rows: rows.Grow(count), width: len(rows.Names())}
}

func (s *spans) add(result *epidemicfit.Result, fit *epidemicfit.Fit) {
	row := []any{
		s.calendar.Cell(fit.From), s.calendar.Cell(fit.To - 1), fit.Value, fit.StdError, fit.Lower, fit.Upper,
		result.Kernel.Reproduction(fit.Value), fit.Totals.Cases, fit.Dispersion,
	}
	s.rows.Append(row[:s.width]...)
	for i := range flaws {
		if tally := &s.flawed[i]; flaws[i].shows(result, fit) {
			if tally.count == 0 {
				tally.first = fit.Span
			}
			tally.count++
		}
	}
}

func (s *spans) table(context.Context) (*api.Table, error) { return s.rows, nil }

// warnOfFlaws gives one warning for each flaw. It is only a note unless the main estimate has it.
func (r *reporter) warnOfFlaws() {
	last := &r.result.Last
	for i, flaw := range flaws {
		var places []string
		severity := api.Note
		if flaw.shows(r.result, last) {
			places, severity = []string{fmt.Sprintf("the steps behind the main estimate (%s)", r.during(last.Span))}, api.Caution
		}
		for _, s := range []*spans{r.windows, r.phases} {
			if s != nil && s.flawed[i].count > 0 && s.flawed[i].first != last.Span {
				places = append(places, fmt.Sprintf("%s of %d (the first %s)",
					family.Count(s.flawed[i].count, s.noun, s.noun+"s"), s.rows.Len(), r.during(s.flawed[i].first)))
			}
		}
		if len(places) > 0 {
			r.WarnAs(severity, flaw.code, "In %s, %s", family.List(places), flaw.message)
		}
	}
	if last.Determined() && last.Value > 0 && len(r.WeakTerms("theta")) > 0 {
		name := "theta"
		if r.weights.serial != nil {
			name = "R"
		}
		r.Warn(api.WarnWeaklyIdentified, "The standard error of %s is above half its estimate. "+
			"Read the interval rather than the estimate; a longer stretch would narrow it.", name)
	}
}
