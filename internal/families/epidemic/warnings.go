package epidemic

import (
	"fmt"
	"math"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
)

// The numbers of cases below which intervals miss their level: those from the
// likelihood or the posterior, and the others.
const (
	fewCases          = 12
	fewCasesForNormal = 50
)

func smallSample(_ *analysis, fit *epidemicfit.Fit) bool {
	normal := fit.Interval == epidemicfit.Wald || fit.Interval == epidemicfit.Bootstrap
	return fit.Determined() && (fit.Totals.Cases < fewCases || (normal && fit.Totals.Cases < fewCasesForNormal))
}

// flaws are the faults that the estimate of any one span can have. Each message
// follows the name of the spans concerned.
var flaws = []struct {
	code, message string
	shows         func(*analysis, *epidemicfit.Fit) bool
}{
	{
		api.WarnNotIdentifiable, "no earlier case could have infected anybody, so the counts say nothing about theta and it is null. Use a stretch that follows some cases.",
		func(_ *analysis, fit *epidemicfit.Fit) bool { return math.IsNaN(fit.Theta) },
	},
	{
		api.WarnPriorDominated, "so few earlier cases could have infected anybody that the estimate is more the prior's than the data's. Use a longer stretch, or do not read it.",
		(*analysis).priorDominated,
	},
	{
		api.WarnBoundary, "theta is estimated as 0, the least it can be. Read the upper end of its interval.",
		func(_ *analysis, fit *epidemicfit.Fit) bool { return fit.Theta == 0 },
	},
	{
		api.WarnSmallSample, fmt.Sprintf("there are too few cases for the interval to be sure of its level: mle and bayes need %d, the other methods %d. "+
			"A longer stretch would help.", fewCases, fewCasesForNormal),
		smallSample,
	},
	{
		warnEarly, "less than one mean serial interval has passed since the first row. Cases infected before it are blamed on the few known ones, so theta may read too high. Start later, with history.",
		func(a *analysis, fit *epidemicfit.Fit) bool {
			return a.hasWindows() && fit.From < a.kernel.Reach() && float64(fit.To) <= a.kernel.MeanLag()
		},
	},
	{
		api.WarnSmallSample, "there is no interval, because too few counts are left to measure the spread. Use a longer stretch, or the method mle with dispersion \"poisson\".",
		func(_ *analysis, fit *epidemicfit.Fit) bool {
			return fit.Determined() && fit.Interval == epidemicfit.NoInterval
		},
	},
}

// priorDominated reports that the prior has over half the weight in the posterior mean.
func (a *analysis) priorDominated(fit *epidemicfit.Fit) bool {
	return a.options.Method == epidemicfit.Bayes && a.options.Prior.Rate > fit.Totals.A
}

func (a *analysis) addWarnings() {
	a.warnOfOptions()
	if a.data == nil {
		return
	}
	a.warnOfDoubts()
	a.warnOfData()
	a.warnOfMisfit()
	if !a.given() {
		a.warnOfFlaws()
		a.warnOfMethod()
		a.warnOfFounders()
		if a.options.Method == epidemicfit.Perron {
			a.report.WarnFewDraws("resamples", a.request.Resamples)
		}
	}
}

func (a *analysis) warnOfMisfit() {
	switch pooled := a.result.Pooled.Pearson(); {
	case a.given() && math.IsInf(a.result.Goodness.LogLikelihood, -1):
		a.report.Warn(api.WarnImpossibleData, "These parameters expect no cases at a step that has some, so the data have probability 0 and no log-likelihood. Give theta a value above 0.")
	case !a.options.Dispersed && pooled.Overdispersed():
		advice := `Set dispersion to "estimated"`
		if !a.hasWindows() && !a.given() {
			advice += ", or let theta change with window or phase_starts"
		}
		a.report.Warn(api.WarnOverdispersed, "The counts vary more than Poisson counts would (dispersion %s), so intervals are too narrow. %s.",
			family.Round(pooled.Dispersion()), advice)
	}
}

func (a *analysis) warnOfFlaws() {
	last := &a.result.Last
	for i, flaw := range flaws {
		var places []string
		if flaw.shows(a, last) {
			places = append(places, fmt.Sprintf("the steps behind the main estimate (%s)", a.line.between(last.From, last.To-1)))
		}
		for _, rows := range []struct {
			*spanRows
			noun string
		}{{a.windows, "window"}, {a.phases, "phase"}} {
			if rows.spanRows != nil && rows.flagged[i].count > 0 && rows.flagged[i].first != last.Span {
				flagged := rows.flagged[i]
				places = append(places, fmt.Sprintf("%s of %d (the first %s)", family.Count(flagged.count, rows.noun, rows.noun+"s"),
					rows.table.Len(), a.line.between(flagged.first.From, flagged.first.To-1)))
			}
		}
		if len(places) > 0 {
			a.report.Warn(flaw.code, "In %s, %s", family.List(places), flaw.message)
		}
	}
	if last.Determined() && last.Theta > 0 && len(a.report.WeakTerms("theta")) > 0 {
		a.report.Warn(api.WarnWeaklyIdentified, "The standard error of theta is above half its estimate. Read the interval rather than the estimate; a longer stretch would narrow it.")
	}
}

// fewFounders is the number of lines of infection below which they may all fail by luck.
const fewFounders = 15

// warnOfFounders covers what no interval can: given that it dies out, a growing
// outbreak has exactly the law of a shrinking one.
func (a *analysis) warnOfFounders() {
	last := &a.result.Last
	generations := float64(last.To-last.From) / a.kernel.MeanLag()
	if !last.Determined() || a.options.Method == epidemicfit.ConditionedCLSE || a.kernel.Reproduction(last.Lower) > 1 || generations < 2 {
		return
	}
	// At R = 1, n lines all fail within g generations with a chance of about exp(−2n/g).
	founders, left := a.data.Founders(last.Span), a.data.Founders(epidemicfit.Span{From: last.To, To: last.To})
	if founders < max(fewFounders, 1.5*generations) && left < max(fewFounders, founders) {
		a.report.Warn(warnFounders, "The cases %s descend from only about %s. So small an outbreak often fades by luck even when R is above 1, "+
			"and then the interval lies too low. Do not take this as proof that a new introduction would fade too.", a.line.between(last.From, last.To-1),
			family.Count(max(1, int(math.Round(founders))), "infection", "infections"))
	}
}

func (a *analysis) warnOfMethod() {
	last := &a.result.Last
	switch {
	case !last.Determined():
	case a.options.Method == epidemicfit.ConditionedCLSE && a.data.DiedOut(last.Span):
		a.report.Warn(warnUnsuitable, "The outbreak died out, but conditioned-clse assumes that it never can, so the estimate is too low. Use mle.")
	case a.options.Method == epidemicfit.Perron:
		if squares := last.Totals.LeastSquares(); math.Abs(last.Theta-squares) > math.Sqrt(last.Totals.Cases)/last.Totals.A {
			a.report.Warn(warnUnsuitable, "perron needs a growth phase much longer than the %s, and here it is over one standard error from the least-squares estimate, %s. Use mle.",
				family.Count(a.kernel.Lags(), "lag", "lags"), family.Round(squares))
		}
	}
}

func (a *analysis) warnOfData() {
	warnOfSteps := func(code string, steps []int, format string) {
		if len(steps) > 0 {
			a.report.WarnRows(a.frame, code, a.line.frameRows(steps), format,
				family.Count(len(steps), "step", "steps"), a.line.name(steps[0]))
		}
	}
	warnOfSteps(warnUnexplained, a.data.Unexplained(),
		"At %s (the first is %s) there are cases that no earlier case could have caused. They count as imported: they infect others, but do not raise theta. "+
			"If they are local, lengthen the serial interval.")
	warnOfSteps(warnUnlikely, a.data.Unlikely(),
		"At %s (the first is %s) there are cases so soon or so long after the others that the serial interval barely reaches them. They inflate theta and the dispersion. "+
			"Move them to an imported column, or, if they are the outbreak's first, leave them unexplained with a larger history.")
	warnOfSteps(warnFilled, a.counts.unknown,
		"At %s (the first is %s) the count is unknown, and its expected value stands in for it. If those cases were reported later instead, theta reads too high.")
	if a.counts.unknownImports > 0 {
		a.report.Warn(warnFilled, "At %s the imported cases are unknown. The model has no expected value for them, so they count as 0; give them if you can.",
			family.Count(a.counts.unknownImports, "step", "steps"))
	}
	unitStated := a.weights.serial != nil && a.weights.serial.Unit != ""
	if a.line.assumed && (!unitStated || a.request.Missing == "zero") {
		a.report.Warn(warnStep, "The times show steps of %s, so lags, window and horizon count such steps. If the steps are shorter, with rows missing, give step.", a.line.spacing)
	}
}
