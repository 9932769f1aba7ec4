package epidemicfit

import (
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
)

// Terms holds what follows from θ. The last three, those of epidemic.Outlook, depend on the latest counts too.
type Terms struct {
	Theta, Reproduction, GrowthFactor, GrowthRate, DoublingTime inference.Estimate
	NoFurtherCases, Extinction, Remaining                       inference.Estimate
}

// Terms returns the terms of the last span.
func (r *Result) Terms() Terms { return TermsOf(r.Kernel, r.Last.Estimate, r.infectious) }

// TermsOf returns the terms at an estimate of θ, after these counts. Each is monotone in θ, so
// the ends of θ's interval give its own. Standard errors are by the delta method.
func TermsOf(kernel *epidemic.Kernel, theta inference.Estimate, counts []float64) Terms {
	term := func(value, lower, upper, derivative float64) inference.Estimate {
		estimate := inference.Point(value)
		if theta.Interval != inference.NoInterval {
			estimate.Interval, estimate.Lower, estimate.Upper, estimate.StdError = theta.Interval, lower, upper, theta.StdError*derivative
		}
		return estimate
	}
	rate, derivative := kernel.GrowthRate(theta.Value)
	least, _ := kernel.GrowthRate(theta.Lower)
	most, _ := kernel.GrowthRate(theta.Upper)
	a, b := kernel.Pending(counts)
	at, low, high := kernel.Outlook(theta.Value, a, b), kernel.Outlook(theta.Lower, a, b), kernel.Outlook(theta.Upper, a, b)
	terms := Terms{
		Theta:          theta,
		Reproduction:   theta.Map(kernel.Reproduction, kernel.SumA()),
		GrowthFactor:   term(math.Exp(rate), math.Exp(least), math.Exp(most), math.Exp(rate)*derivative),
		GrowthRate:     term(rate, least, most, derivative),
		DoublingTime:   term(math.Ln2/rate, math.Ln2/most, math.Ln2/least, math.Ln2*derivative/(rate*rate)),
		NoFurtherCases: term(at.NoFurtherCases, high.NoFurtherCases, low.NoFurtherCases, math.NaN()),
		Extinction:     term(at.Extinction, high.Extinction, low.Extinction, math.NaN()),
		Remaining:      term(at.Remaining, low.Remaining, high.Remaining, math.NaN()),
	}
	if least <= 0 && most >= 0 {
		// Where R may be 1, cases may double or halve arbitrarily slowly: that is no interval.
		terms.DoublingTime = inference.Point(terms.DoublingTime.Value)
	}
	return terms
}
