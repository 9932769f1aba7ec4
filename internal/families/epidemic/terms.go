package epidemic

import (
	"context"
	"math"

	"progeny/api"
	model "progeny/internal/models/epidemic"
)

// derived is every term at one θ.
type derived struct {
	theta, reproduction, rate, rateSlope float64
	model.Outlook
}

// derive returns the terms at θ, given the pressure still to come from the cases so far.
func derive(kernel *model.Kernel, theta, pendingA, pendingB float64) derived {
	d := derived{theta: theta, reproduction: kernel.Reproduction(theta), Outlook: kernel.Outlook(theta, pendingA, pendingB)}
	d.rate, d.rateSlope = kernel.GrowthRate(theta)
	return d
}

// term is a quantity that rises or falls with θ, so that θ's interval gives its own.
type term struct {
	name  string
	value func(*derived) float64
	falls bool
	// slope is the derivative in θ, for terms that are given a standard error.
	slope func(*derived, *model.Kernel) float64
}

// modelTerms follow from θ alone, and outlookTerms from the latest cases too.
var (
	modelTerms = []term{
		{
			name: "theta", value: func(d *derived) float64 { return d.theta },
			slope: func(*derived, *model.Kernel) float64 { return 1 },
		},
		{
			name: "reproduction_number", value: func(d *derived) float64 { return d.reproduction },
			slope: func(_ *derived, kernel *model.Kernel) float64 { return kernel.ReproductionSlope() },
		},
		{
			name: "growth_factor", value: func(d *derived) float64 { return math.Exp(d.rate) },
			slope: func(d *derived, _ *model.Kernel) float64 { return math.Exp(d.rate) * d.rateSlope },
		},
		{
			name: "growth_rate", value: func(d *derived) float64 { return d.rate },
			slope: func(d *derived, _ *model.Kernel) float64 { return d.rateSlope },
		},
		{
			name: "doubling_time", value: func(d *derived) float64 { return math.Ln2 / d.rate }, falls: true,
			slope: func(d *derived, _ *model.Kernel) float64 { return math.Ln2 * d.rateSlope / (d.rate * d.rate) },
		},
	}
	outlookTerms = []term{
		{name: "no_further_cases_probability", value: func(d *derived) float64 { return d.NoFurtherCases }, falls: true},
		{name: "extinction_probability", value: func(d *derived) float64 { return d.Extinction }, falls: true},
		{name: "remaining_cases", value: func(d *derived) float64 { return d.Remaining }},
	}
	allTerms = append(modelTerms[:len(modelTerms):len(modelTerms)], outlookTerms...)
)

func (a *analysis) addTerms() {
	fit, terms := &a.result.Last, modelTerms
	var pendingA, pendingB float64
	if a.data != nil {
		terms = allTerms
		pendingA, pendingB = a.kernel.Pending(a.data.Infectious())
	}
	at := derive(a.kernel, fit.Theta, pendingA, pendingB)
	lower, upper := derive(a.kernel, fit.Lower, pendingA, pendingB), derive(a.kernel, fit.Upper, pendingA, pendingB)
	a.report.Estimates = make([]api.Estimate, 0, len(terms))
	for _, term := range terms {
		estimate := api.NewEstimate(term.name, term.value(&at))
		// Where R may be 1, cases may double or halve arbitrarily slowly: that is no interval.
		split := term.name == "doubling_time" && lower.rate <= 0 && upper.rate >= 0
		if kind := api.Interval(fit.Interval); kind != api.IntervalNone && !split {
			if estimate = estimate.WithInterval(kind, term.value(&lower), term.value(&upper)); term.falls {
				estimate.Lower, estimate.Upper = estimate.Upper, estimate.Lower
			}
			if term.slope != nil {
				estimate = estimate.WithError(fit.StdError * term.slope(&at, a.kernel))
			}
		}
		a.report.Add(estimate)
	}
}

func (a *analysis) addFit(ctx context.Context) {
	fit, goodness := &a.result.Last, a.result.Goodness
	if goodness.N > 0 {
		a.report.SetLikelihood(goodness.N, goodness.LogLikelihood, goodness.Free)
	}
	var criticality, recommended, step any
	if a.known() {
		criticality = criticalityOf(a.kernel.Reproduction(fit.Theta))
		parameters := &api.EpidemicParameters{Theta: fit.Theta, A: a.kernel.A, B: a.kernel.B}
		if a.history != a.kernel.Lags() {
			parameters.History = new(a.history)
		}
		a.report.Parameters = parameters
	}
	if a.known() && !a.given() {
		recommended = string(a.data.Recommended(ctx, fit))
	}
	if a.data != nil {
		step = a.line.String()
	}
	a.report.Fit.Extra = api.Fields{
		{Name: "dispersion", Value: goodness.Pearson().Dispersion()},
		{Name: "criticality", Value: criticality},
		{Name: "critical_theta", Value: a.kernel.Theta(1)},
		{Name: "recommended_method", Value: recommended},
		{Name: "step", Value: step},
	}
}

// known reports that θ was given, or that the data say something about it.
func (a *analysis) known() bool { return a.given() || a.result.Last.Determined() }

func criticalityOf(reproduction float64) string {
	switch {
	case model.Critical(reproduction):
		return "critical"
	case reproduction < 1:
		return "subcritical"
	default:
		return "supercritical"
	}
}
