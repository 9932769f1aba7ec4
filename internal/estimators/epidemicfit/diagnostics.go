package epidemicfit

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
)

// The numbers of cases below which intervals miss their level: those from the
// likelihood or the posterior, and the others.
const (
	FewCases          = 12
	FewCasesForNormal = 50
)

// SmallSample reports too few cases for the interval to be sure of its level.
func (f *Fit) SmallSample() bool {
	normal := f.Interval == inference.Wald || f.Interval == inference.Bootstrap
	return f.Determined() && (f.Totals.Cases < FewCases || (normal && f.Totals.Cases < FewCasesForNormal))
}

// PriorDominated reports that the prior has over half the weight in a fit's posterior mean.
func (r *Result) PriorDominated(fit *Fit) bool {
	return r.Method == Bayes && r.Prior.Rate > fit.Totals.A
}

// Early reports a span that ends within one mean lag of the first step, in a fit by windows.
func (r *Result) Early(fit *Fit) bool {
	return r.plan.Window > 0 && fit.From < r.StepsOf(r.Kernel.Reach()) && float64(fit.To) <= r.Generation()
}

// DiedOut reports that the outbreak ended within the last span.
func (r *Result) DiedOut() bool { return r.conditioned(r.Last.Span).diedOut() }

// FarFromLeastSquares reports an estimate over one standard error from that of least squares.
func (f *Fit) FarFromLeastSquares() bool {
	return math.Abs(f.Value-f.Totals.LeastSquares()) > f.Totals.stdError()
}

// Ended reports that the last count is known, and that no case so far can still infect.
func (d *Data) Ended() bool {
	a, b := d.Kernel.Pending(d.before(d.Len()))
	return a+b == 0 && !math.IsNaN(d.Cases[d.Len()-1])
}

// Suspect returns the steps whose cases have no possible source, and so count as imported, and
// those with so faint a source that under a thousandth of a case would be expected at R = 1.
func (d *Data) Suspect() (unexplained, unlikely []int) {
	neutral := d.neutralTheta()
	for step := d.History; step < d.Len(); step++ {
		if d.unexplained(step) > 0 {
			unexplained = append(unexplained, step)
		} else if d.Cases[step] > 0 && d.mean(step, neutral) < 1e-3*d.share(step) {
			unlikely = append(unlikely, step)
		}
	}
	return unexplained, unlikely
}

// FewFounders returns the number of lines of infection in the last span, and whether they are so
// few that all may have failed by luck. No interval can allow for that: given that it dies out, a
// growing outbreak has exactly the distribution of a shrinking one.
func (r *Result) FewFounders() (founders float64, few bool) {
	const enough = 15
	last := &r.Last
	generations := float64(last.To-last.From) / r.Generation()
	if !last.Determined() || r.Method == ConditionedCLSE || r.Kernel.Reproduction(last.Lower) > 1 || generations < 2 {
		return 0, false
	}
	// At R = 1, n lines all fail within g generations with a chance of about exp(−2n/g).
	founders, left := r.founders(last.Span), r.founders(Span{last.To, last.To})
	return founders, founders < max(enough, 1.5*generations) && left < max(enough, founders)
}

// founders counts the infections that earlier cases would cause in a span or after it at R = 1, and its imported cases.
func (d *Data) founders(span Span) float64 {
	a, b := d.Kernel.Pending(d.before(span.From))
	founders := epidemic.Mean(d.neutralTheta(), a, b)
	for step := span.From; step < span.To; step++ {
		founders += d.imported(step) + d.unexplained(step)
	}
	return founders
}

// StartsMidOutbreak reports that the first counts are level with the first that is known and
// well above their fitted means, and that as many cases a step before that one
// would lower the estimate of θ by more than its Poisson standard error.
func (r *Result) StartsMidOutbreak() bool {
	fit, first, parts := &r.Last, r.FirstKnown(), r.substeps()
	if r.Given || !fit.Determined() || first >= fit.To {
		return false
	}
	opening, from, to := r.infectious[first], max(0, fit.From-first), fit.To-first
	if first > 0 {
		from = max(from, 1)
	}
	var steps, observed, expected, unseen float64
	for lag := from*parts + 1; lag <= r.Kernel.Reach(); lag++ {
		unseen += opening / float64(parts) * r.Kernel.A[lag-1] * float64(min(lag, to*parts)-from*parts)
	}
	if unseen*math.Sqrt(fit.Totals.Cases) <= fit.Totals.A+unseen {
		return false
	}
	// In a short series θ rises to meet the later of these counts, so the earliest are tried alone too.
	for step, end := first+max(from, 1), first+min(to, r.StepsOf(r.Kernel.LagQuantile(0.5))+1); step < end; step++ {
		if count := r.Cases[step]; !math.IsNaN(count) {
			steps, observed, expected = steps+1, observed+count, expected+r.mean(step, fit.Value)
		}
		// A single count says too little when the counts are known to be overdispersed.
		tried := step == end-1 || !r.Dispersed
		if tried && observed >= 3 && 2*opening*steps >= observed && improbablyMany(observed, 1.2*expected) {
			return true
		}
	}
	return false
}

// FirstKnown returns the step at which the series begins, after any leading gaps without an imported case.
func (d *Data) FirstKnown() int {
	for p := range d.periods {
		if !math.IsNaN(p.count) || d.imported(p.From) > 0 {
			return p.From
		}
	}
	return d.Len()
}

// Unreported reports that no step of a span has a count, or that none of its cases can have been reported yet.
func (d *Data) Unreported(span Span) bool {
	for step := span.From; step < span.To; step++ {
		if !math.IsNaN(d.Cases[step]) && d.share(step) > 0 {
			return false
		}
	}
	return true
}

// improbablyMany reports a count that a Poisson variable of this mean reaches under once in 200 times.
func improbablyMany(count, mean float64) bool {
	return count > mean && (count > mean+10*math.Sqrt(mean)+10 || mathext.GammaIncReg(count, mean) < 0.005)
}
