package epidemicfit

import "progeny/internal/numeric/prob"

// Stray is a step whose count is far from what the steps before it would give.
type Stray struct {
	Step     int
	Expected float64
}

// Stray returns the recent count, if any, that is out by over a factor of two, far beyond
// chance, and in whose place the expected count would put the last span's R on the other side of 1.
func (r *Result) Stray() *Stray {
	const leastChiSquare, fewestPairs, factor = 50, 6, 2
	last := &r.Last
	if r.Given || r.Method == Smooth || !last.Determined() {
		return nil
	}
	grows := func(totals Totals) bool { return r.Kernel.Reproduction(totals.LeastSquares()) > 1 }
	for step := max(last.From, last.To-tailSteps); step < last.To; step++ {
		theta := r.totals(Span{max(0, step-r.trendSteps()), step}).LeastSquares()
		count, expected := r.Cases[step], r.mean(step, theta)
		mended := last.Totals
		if r.substeps() > 1 && step > 0 && !r.accumulated(step-1) && theta > 0 {
			// The days of one step infect each other, so its mean has followed its count part of the way.
			projected := r.projected(Span{step, step + 1}, theta)
			mended.A, expected = mended.A+(projected-expected)/theta, projected
		}
		if !r.scored[step] || !(expected > 0) || (count < factor*expected && expected < factor*count) {
			continue
		}
		dispersion, pairs := r.roughness(Span{step - tailSteps, step}, theta, nil)
		mended.Cases += expected - count
		if pairs >= fewestPairs && 2*prob.Deviance(count, expected) > leastChiSquare*dispersion && grows(mended) != grows(last.Totals) {
			return &Stray{step, expected}
		}
	}
	return nil
}
