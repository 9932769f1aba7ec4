package epidemic

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/families/family"
)

// warnOfDoubts covers the slips that give a precise and wrong R, which no interval shows.
func (a *analysis) warnOfDoubts() {
	if a.unitAssumed() {
		mean := a.line.words(*a.weights.serial.Mean, family.Round)
		a.doubt = fmt.Sprintf("That takes the mean serial interval as %s; if it is in days, set its unit.", mean)
		a.report.Warn(warnUnit, `The time column counts %ss, so the mean serial interval was taken as %s. If mean and sd are in days, R is wrong: `+
			`set serial_interval.unit to "days". Set it to "steps" to confirm.`, a.line.unit, mean)
	}
	switch {
	case looksCumulative(a.counts.Cases):
		a.doubt = "The counts never fall; if they are running totals and not new cases, this is wrong."
		a.report.Warn(warnCumulative, "The counts never fall, so they may be running totals. The model needs the new cases of each step: "+
			"if these are totals, send their differences, or name the column of new cases in columns.cases.")
	case !a.given() && a.startsMidOutbreak():
		a.doubt = "The data seem to begin in mid-outbreak, and then this is too high: set history."
		a.report.Warn(warnMidOutbreak, "The first counts are more than the rows before them can explain, as when the data begin in mid-outbreak. "+
			"Cases before the first row are taken as 0, so theta then reads too high. Set history to %d, or add the earlier counts. "+
			"If the outbreak did begin here, theta has probably fallen since: use window or phase_starts.", a.lagHolding(0.99))
	}
}

// looksCumulative reports a long run that never falls although it ends up growing
// slowly. New cases do that only in fast growth, when their totals grow at the same rate.
func looksCumulative(cases []float64) bool {
	const leastSteps, leastRises, fastGrowth = 10, 5, 1.15
	first, rises, highest := len(cases), 0, 0.0
	for step, count := range cases {
		if count < highest {
			return false
		}
		if count > highest {
			first, rises, highest = min(first, step), rises+1, count
		}
	}
	steps := len(cases) - first
	if steps < leastSteps || rises < leastRises {
		return false
	}
	later := steps / 3
	return !(highest > cases[len(cases)-1-later]*math.Pow(fastGrowth, float64(later)))
}

// startsMidOutbreak reports that the first counts are level with the first row and
// well above their fitted means, and that as many cases a step before that row
// would lower θ by more than its Poisson standard error.
func (a *analysis) startsMidOutbreak() bool {
	fit, opening := &a.result.Last, a.data.Infectious()[0]
	if !fit.Determined() {
		return false
	}
	var steps, observed, expected, unseen float64
	for lag := fit.From + 1; lag <= a.kernel.Reach(); lag++ {
		unseen += opening * a.kernel.A[lag-1] * float64(min(lag, fit.To)-fit.From)
	}
	if unseen*math.Sqrt(fit.Totals.Cases) <= fit.Totals.A+unseen {
		return false
	}
	// In a short series θ rises to meet the later of these counts, so the earliest are tried alone too.
	for step, end := max(fit.From, 1), min(fit.To, a.lagHolding(0.5)+1); step < end; step++ {
		if count := a.counts.Cases[step]; !math.IsNaN(count) {
			steps, observed, expected = steps+1, observed+count, expected+a.data.Expected(step, fit.Theta)
		}
		// A single count says too little when the counts are known to be overdispersed.
		if tried := step == end-1 || !a.options.Dispersed; tried && observed >= 3 && 2*opening*steps >= observed && improbablyMany(observed, 1.2*expected) {
			return true
		}
	}
	return false
}

// improbablyMany reports a count that a Poisson law of this mean reaches under once in 200 times.
func improbablyMany(count, mean float64) bool {
	return count > mean && (count > mean+10*math.Sqrt(mean)+10 || mathext.GammaIncReg(count, mean) < 0.005)
}

// lagHolding returns the least lag by which this share of the weights a has passed.
func (a *analysis) lagHolding(share float64) int {
	left := share * a.kernel.ReproductionSlope()
	for i, weight := range a.kernel.A {
		if left -= weight; left <= 0 {
			return i + 1
		}
	}
	return a.kernel.Lags()
}
