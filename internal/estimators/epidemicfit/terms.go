package epidemicfit

import (
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
)

// Terms holds what follows from θ. The last three, those of epidemic.Outlook, depend on the latest counts too.
type Terms struct {
	Theta, Reproduction, GrowthFactor, GrowthRate, DoublingTime inference.Estimate
	NoFurtherCases, Extinction, Remaining                       inference.Estimate
}

// Terms returns the terms of the last span.
func (r *Result) Terms() Terms {
	terms := TermsOf(r.Kernel, r.Last.Estimate, r.latest(), r.substeps())
	switch {
	case r.Trend != nil:
		terms.setGrowth(r.Trend.Steps[r.Len()-1].GrowthRate)
	case len(r.nodes) > 0 && r.Last.Value > 0 && r.Last.Interval != inference.NoInterval:
		terms.setGrowth(r.doubtedGrowth())
	}
	return terms
}

// latest returns the infectious cases up to the end, at the kernel's lags. Gaps there are filled at the last θ.
func (r *Result) latest() []float64 {
	if r.Trend != nil {
		return r.Trend.Infectious
	}
	end := r.lastSource()
	if r.fine == nil || end == r.Len() || !r.Last.Known() {
		return r.before(r.Len())
	}
	past := recent(r.before(end), r.Kernel)
	return slices.Concat(past, r.Kernel.Means(r.Last.Value, past, (r.Len()-end)*r.substeps()))
}

// recent returns those of the counts that the kernel reaches back to.
func recent(counts []float64, kernel *epidemic.Kernel) []float64 {
	return counts[max(0, len(counts)-kernel.Lags()):]
}

// growthOf returns the growth rate in a step of so many lags.
func growthOf(kernel *epidemic.Kernel, theta inference.Estimate, substeps int) inference.Estimate {
	rate, derivative := kernel.GrowthRate(theta.Value)
	growth := inference.Point(rate)
	if theta.Interval != inference.NoInterval {
		growth.Interval, growth.StdError = theta.Interval, theta.StdError*derivative
		growth.Lower, _ = kernel.GrowthRate(theta.Lower)
		growth.Upper, _ = kernel.GrowthRate(theta.Upper)
	}
	return growth.Times(float64(substeps))
}

// setGrowth sets the terms that follow from the growth rate.
func (t *Terms) setGrowth(rate inference.Estimate) {
	t.GrowthRate, t.GrowthFactor = rate, rate.Map(math.Exp, math.Exp(rate.Value))
	t.DoublingTime = inference.Point(math.Ln2 / rate.Value)
	// Where R may be 1, cases may double or halve arbitrarily slowly: that is no interval.
	if rate.Interval != inference.NoInterval && !(rate.Lower <= 0 && rate.Upper >= 0) {
		t.DoublingTime.Interval, t.DoublingTime.Lower, t.DoublingTime.Upper = rate.Interval, math.Ln2/rate.Upper, math.Ln2/rate.Lower
		t.DoublingTime.StdError = rate.StdError * math.Ln2 / (rate.Value * rate.Value)
	}
}

// TermsOf returns the terms at an estimate of θ, after these counts. Each is monotone in θ, so
// the ends of θ's interval give its own. Standard errors are by the delta method.
func TermsOf(kernel *epidemic.Kernel, theta inference.Estimate, counts []float64, substeps int) Terms {
	term := func(value, lower, upper float64) inference.Estimate {
		estimate := inference.Point(value)
		if theta.Interval != inference.NoInterval {
			estimate.Interval, estimate.Lower, estimate.Upper = theta.Interval, lower, upper
		}
		return estimate
	}
	a, b := kernel.Pending(counts)
	at, low, high := kernel.Outlook(theta.Value, a, b), kernel.Outlook(theta.Lower, a, b), kernel.Outlook(theta.Upper, a, b)
	terms := Terms{
		Theta:          theta,
		Reproduction:   theta.Map(kernel.Reproduction, kernel.SumA()),
		NoFurtherCases: term(at.NoFurtherCases, high.NoFurtherCases, low.NoFurtherCases),
		Extinction:     term(at.Extinction, high.Extinction, low.Extinction),
		Remaining:      term(at.Remaining, low.Remaining, high.Remaining),
	}
	terms.setGrowth(growthOf(kernel, theta, substeps))
	return terms
}
