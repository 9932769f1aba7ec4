package smooth

import "math"

// carry returns how far the period's infectious cases go from their mean to the count, and the relative variance left in them.
// These are the regression of the real cases on the reported ones, and its residual variance.
func (f *filter) carry(p period, e event) (gain, variance float64) {
	dispersion := 1 / f.periodSize()
	whole, seen := 1/f.total()+dispersion, 1/f.reported.value+dispersion+p.shareVariance
	switch {
	case math.IsNaN(p.count) || e == stray:
		return 0, f.transmitted * whole
	case !p.scored || e == restart:
		return 1, (1 - f.transmitted) * (1/(p.count+1) + 1/f.size)
	}
	gain = f.transmitted * min(1, whole/seen)
	return gain, f.transmitted * whole * (1 - gain)
}

// advance ends a period. Its cases join the recent ones, whose error is once more taken as a common factor.
func (f *filter) advance(p period, r *record, volatility float64) {
	gain, variance := f.carry(p, r.event)
	pending, fresh, lead := f.end(p.count, gain)
	r.transition = f.move.transition
	f.state = f.move.transition.times(&f.state)
	scale, noise := &r.transition[logScale], 0.0
	if pending.value > 1e-100 {
		*scale = vector{logTheta: pending.byTheta / pending.value, logScale: pending.byScale / pending.value}
		share := fresh / pending.value
		if lead > 0 && (p.scored || gain == 0) && r.event != restart {
			// Noise compounds through a long period, so its last cases stray further than its sum. The factors are those of
			// Brownian motion, where lead is 1: the end is 3/2 of the mean, with a residual of 3/4 of the mean's variance.
			whole := f.transmitted * (1/(f.total()+1) + 1/f.periodSize())
			variance = variance*(1+lead/2)*(1+lead/2) + 0.75*lead*lead*whole
			if pull := share * gain * lead / 2; pull > 0 {
				mean := f.reported
				f.state[logScale] = pull * logRatio(p.count, mean.value)
				*scale = scale.plus(-pull/(mean.value+0.5), &vector{logTheta: mean.byTheta, logScale: mean.byScale})
			}
		}
		noise = variance * share * share
		noise = min(noise/math.Sqrt(1+noise), 4) // Near log(1 + noise), as for a log-normal factor.
	}
	// A sum that is only conditioned on does not say when its cases fell.
	if r.event == restart || !p.scored && p.count > 0 && len(f.substeps) > 1 {
		noise += unseenVariance
	}
	if spread := f.covariance.quadratic(scale); spread > largestScaleVariance {
		*scale = new(vector).plus(math.Sqrt(largestScaleVariance/spread), scale)
	}
	f.covariance.transform(&r.transition)
	for i := range logScale {
		f.covariance[i][logTheta] += volatility * f.move.noise[i][logTheta]
		f.covariance[i][trend] += volatility * f.move.noise[i][trend]
	}
	f.covariance[logScale][logScale] += noise
}
