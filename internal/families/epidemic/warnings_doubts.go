package epidemic

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table/meaning"
)

// warnOfDoubts covers the slips that give a precise and wrong R, which no interval shows.
func (r *reporter) warnOfDoubts(ctx context.Context) {
	r.warnOfUnits()
	if r.warnOfTotals() || r.result.Given {
		return
	}
	r.warnOfSmoothing()
	r.warnOfSlips()
	if !r.warnOfLastDate() && !r.warnOfTail() && !r.warnOfStray() {
		r.warnOfChange(ctx)
	}
	if !r.smooth() && r.result.StartsMidOutbreak() {
		r.Warn(warnMidOutbreak, "The first counts are more than the rows before them can explain, as when the data begin in mid-outbreak. "+
			"Cases before the first count are taken as 0, so R then reads too high. Set history to %d, or add the earlier counts. "+
			"If the outbreak did begin here, R has probably fallen since: use the method smooth, window or phase_starts.",
			r.result.FirstKnown()+r.result.StepsOf(r.result.Kernel.LagQuantile(0.99)))
	}
}

func (r *reporter) warnOfTotals() bool {
	if r.request.Given("counts") {
		return false
	}
	if r.list != nil {
		if r.list.accumulates() {
			r.Warn(warnCumulative, "The counts of an onset almost never fall from one date of report to the next, so they may be running totals. "+
				`If so, give the cases that each report added; set counts to "new" to confirm that they are not.`)
		}
		return r.Warned(warnCumulative)
	}
	_, rarelyFalls := r.result.RarelyFalls()
	named := rarelyFalls && r.frame.Means(r.casesRole()).Has(meaning.Total)
	if named || r.result.LooksCumulative() {
		r.Warn(warnCumulative, `The counts almost never fall, so they may be running totals and not new cases. `+
			`If they are totals, set counts to "cumulative"; set it to "new" to confirm that they are not.`)
	}
	return r.Warned(warnCumulative)
}

// severalDays finds the span in names such as cases_7day and last 14 days.
var severalDays = regexp.MustCompile(`(?i)(^|\D)(7|14)[ _-]?(d|days?|tage)($|[^a-z])`)

// warnOfSmoothing covers rolling sums and means, which lag the cases, and rates, whose size says nothing of their precision.
func (r *reporter) warnOfSmoothing() {
	if r.list != nil || (r.request.Given("counts") && !r.cumulative()) {
		return
	}
	name := r.frame.Name(r.casesRole())
	evidence := "The counts are far smoother than counts of cases can be"
	if meaning.Mentions(name, "rolling", "moving", "smoothed") || (r.weekdays() && severalDays.MatchString(name)) {
		evidence = "The column " + problem.Quote(name) + " is named as if it covered several steps"
	} else if !r.result.LooksSmoothed() {
		return
	}
	mend := "Give the cases of each step as they were counted"
	if !r.cumulative() {
		mend += `, or set counts to "new" to confirm that these are`
	}
	r.Warn(warnSmoothed, "%s, so the data may be rolling sums, means or rates. Those give R a wrong interval, and rolling ones show its changes late. %s.",
		evidence, mend)
}

func (r *reporter) warnOfTail() bool {
	share, mend := 1.0/3, "give reporting_delay"
	switch {
	case r.delayed():
		mend = "check the reporting delay and as_of"
	case r.list != nil:
		// The last onsets of a line list are nearly always incomplete, so less evidence will do.
		share, mend = 2.0/3, "name the dates of report in columns.reported, or give reporting_delay"
	}
	if zeros := r.result.Batches(); len(zeros) > 0 {
		r.WarnRows(r.frame, warnTail, r.calendar.RowsAt(zeros), "The last cases seem to be reported in batches: %s has none, and later counts make up for such zeros. "+
			`Leave those counts empty and set missing to "accumulate"%s.`, r.calendar.Name(zeros[len(zeros)-1]), r.batchMend())
	} else if short := r.result.Shortfall(share); short != nil {
		r.Warn(warnTail, "The last counts look unreported: the data have %s %s, where the counts before would give %s or more. "+
			"If they are still to come, R reads too low: set drop_last to %d, or %s.",
			family.Count(int(short.Cases), "case", "cases"), r.during(short.Span), family.Round(short.Expected),
			r.options.DropLast+r.result.Len()-short.From, mend)
	}
	return r.Warned(warnTail)
}

// warnOfSlips covers falls that were taken for corrections, and are more likely a wrong total or a new start.
func (r *reporter) warnOfSlips() {
	if len(r.slips) == 0 {
		return
	}
	last, severity := slices.Max(r.slips), api.Caution
	if last >= r.result.Last.From-2*r.result.StepsOf(r.result.Kernel.LagQuantile(0.99)) {
		severity = api.Serious
	}
	r.WarnAs(severity, warnCorrected, "The fall at %s looks like a mistyped count or a total that starts again, and taking it for a correction distorts R. "+
		`Check that row and the one before; leave a wrong total empty and set missing to "accumulate", or begin the data after the fall.`,
		r.calendar.Name(last))
}

// warnOfStray covers one count that decides the answer of a method that, unlike smooth, cannot set it aside.
func (r *reporter) warnOfStray() bool {
	stray := r.result.Stray()
	if stray == nil {
		return false
	}
	r.WarnAs(api.Serious, warnStray, "The count at %s is %s, where those before it would give about %s, and it alone takes R to the other side of 1. "+
		`If it is a backlog or incomplete, correct it, leave it out with drop_last or missing, or use the method "smooth".`,
		r.calendar.Name(stray.Step), family.Round(r.result.Cases[stray.Step]), family.Round(math.Round(stray.Expected)))
	return true
}

func (r *reporter) batchMend() string {
	switch {
	case r.list != nil:
		return fmt.Sprintf(" in a table of counts, or count %s by the week with step", problem.Quote(r.frame.Name("onset")))
	case r.cumulative():
		return " (in running totals, those that repeat the one before)"
	}
	return ""
}

// warnOfChange covers one R for steps in which R moved.
func (r *reporter) warnOfChange(ctx context.Context) {
	recent, turned := r.result.Recent(ctx)
	if recent == nil {
		return
	}
	estimate := recent.Map(r.result.Kernel.Reproduction, r.result.Kernel.SumA())
	term := api.NewEstimate("", estimate.Value).WithInterval(api.Interval(estimate.Interval), estimate.Lower, estimate.Upper)
	severity, side := api.Caution, ""
	if turned {
		severity, side = api.Serious, ", on the other side of 1"
	}
	value := family.Phrase(term, r.options.Level, family.Round)
	r.WarnAs(severity, warnNotConstant, `R has not been constant: %s it is %s%s. Follow it over time with the method "smooth", or a short window.`,
		r.during(recent.Span), value, side)
}
