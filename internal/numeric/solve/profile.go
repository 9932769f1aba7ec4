package solve

import "math"

// ProfileBound returns one end of a profile-likelihood interval: the first
// point from estimate towards limit where fall, the log-likelihood's distance
// below its maximum, reaches drop. It returns limit, which may be infinite, if
// that never happens, and NaN if fall does. guess is a rough distance to the
// bound, such as z standard errors; any value will do.
func ProfileBound(fall func(float64) float64, estimate, limit, guess, drop float64) float64 {
	// The root of the fall is nearly linear, so few evaluations are needed.
	excess := func(x float64) float64 { return math.Sqrt(max(fall(x), 0)) - math.Sqrt(drop) }
	if !(guess > 0) || math.IsInf(guess, 1) {
		guess = max(math.Abs(estimate)/2, 1e-3)
	}
	inner, atInner := estimate, -math.Sqrt(drop)
	for distance, growth := guess, 2.0; inner != limit; distance, growth = distance*growth, growth*1.5 {
		outer := estimate + math.Copysign(distance, limit-estimate)
		if distance >= math.Abs(limit-estimate) {
			outer = limit
		}
		if math.IsInf(outer, 0) {
			break
		}
		atOuter := excess(outer)
		if !(atOuter < 0) {
			span := math.Abs(outer - estimate)
			bound := Root(excess, inner, outer, atInner, atOuter, 1e-10*span)
			found := math.Abs(bound - estimate)
			if !(found < 0.01*span) || estimate+1e-10*span == estimate || span < 1e-290 {
				return bound
			}
			// The search overshot so far that its tolerance was too coarse: go again from nearer.
			distance, growth = found+1e-10*span, 2
			continue
		}
		inner, atInner = outer, atOuter
	}
	return limit
}
