package stagesfit

import (
	"math"
	"slices"

	"progeny/internal/numeric/solve"
)

// profile finds the ends of one quantity's profile-likelihood interval.
type profile struct {
	*hiddenFit
	quantity
	// estimate is the quantity at the maximum, and drop the fall in
	// log-likelihood at the interval's ends.
	estimate, drop float64
}

// holding returns a climber that keeps the quantity at value.
func (p *profile) holding(value float64) *climber {
	held := *p.climber
	if p.coordinate >= 0 {
		held.free[p.coordinate] = false
		return &held
	}
	if p.coordinate == growthFunction {
		held.lower[perPlant] = 0
	}
	// The spring gives way by a ten-thousandth of the distance from the estimate.
	distance := max(math.Abs(value-p.estimate), 1e-12*math.Abs(value), 1e-100)
	held.spring = &spring{p.quantity, value, 2e4 * p.drop / (distance * distance)}
	return &held
}

// pinned returns at with the quantity set to value, if it is a coordinate. λ needs g ≥ 0.
func (p *profile) pinned(at vector, value float64) vector {
	switch p.coordinate {
	case linearFunction:
	case growthFunction:
		at[perPlant] = max(at[perPlant], 0)
	case ratio:
		return p.moved(at, at[survival], value)
	default:
		at[p.coordinate] = value
	}
	return at
}

func (p *profile) fall(loss float64) float64 { return loss - p.best.value }

// end returns the end of the interval towards limit, and the point there. A
// walk follows one ridge of the likelihood, so wherever it stops, the other
// ridges are tried too. guess is a rough distance to the end.
func (p *profile) end(limit, guess float64) (float64, vector) {
	if p.ctx.Err() != nil {
		return nan, p.best.at
	}
	if p.coordinate < 0 {
		p.remember(p.offBounds())
	}
	direction := math.Copysign(1, limit-p.estimate)
	from, value := p.best.at, p.estimate
	for _, seen := range p.visited {
		if p.fall(seen.loss) >= p.within() {
			break
		}
		if other := p.of(&seen.at).value; (other-value)*direction > 0 {
			from, value = seen.at, other
		}
	}
	guess = max(guess-math.Abs(value-p.estimate), guess/8)
	for range 6 {
		if (limit-value)*direction <= 0 {
			return limit, from
		}
		if value, from = p.walk(from, value, limit, guess); value == limit {
			break
		}
		// A walk that slid onto a lower ridge stops short of the contour.
		other, found := from, p.coordinate >= 0 && p.fall(p.evaluate(from).value) < 0.995*p.drop
		if !found {
			other, found = p.otherRidge(value, &from)
		}
		if !found {
			break
		}
		from, guess = other, math.Abs(value-p.estimate)/8
	}
	p.remember(place{from, p.evaluate(from).value})
	return value, from
}

// offBounds returns a place inside the contour where no free term is 0. A product
// of two terms that are both 0 has no slope, so a spring could not move it.
func (p *profile) offBounds() place {
	for share := 0.25; ; share /= 8 {
		at := between(&p.best.at, &p.generic, share)
		if loss := p.evaluate(at).value; p.fall(loss) < p.drop || share < 1e-12 {
			return place{at, loss}
		}
	}
}

// walk moves the quantity from value, which is inside the interval, towards limit.
func (p *profile) walk(from vector, value, limit, guess float64) (float64, vector) {
	inside := from
	end := solve.ProfileBound(func(trial float64) float64 {
		top := p.holding(trial).climb(p.pinned(inside, trial), near*p.drop)
		fall := p.fall(top.value)
		if math.Abs(fall-p.drop) < 2e-4*p.drop {
			fall = p.drop
		}
		if fall <= p.drop {
			inside = top.at
		}
		return fall
	}, value, limit, guess, p.drop)
	if end != limit && p.coordinate < 0 {
		return p.of(&inside).value, inside
	}
	return end, inside
}

// Limits on the search for other ridges at each end of an interval.
const (
	mostRidgeTrials = 24
	mostRidgeClimbs = 3 // on each side
)

// otherRidge looks for a point with the quantity at value that is well inside
// the interval's contour. It climbs from the most promising places visited.
func (p *profile) otherRidge(value float64, reached *vector) (vector, bool) {
	held := p.holding(value)
	if !held.free[survival] && !held.free[ratio] && held.spring == nil {
		return vector{}, false
	}
	var starts []place
	var tried []vector
	for _, seen := range p.visited {
		if p.fall(seen.loss) > 3*p.drop || len(starts) == mostRidgeTrials {
			break
		}
		at := p.pinned(seen.at, value)
		if !slices.ContainsFunc(tried, func(other vector) bool { return beside(&at, &other) }) {
			start := held.relax(at, rough*p.drop)
			tried, starts = append(tried, at), append(starts, place{start.at, start.value})
		}
	}
	slices.SortStableFunc(starts, byLoss)
	var climbs [2]int
	var bankless [2]bool
	starts = slices.DeleteFunc(starts, func(start place) bool {
		// With next to no seed buried, a hardly matters, and one start stands for all.
		if on := side(&start.at); held.free[ratio] && start.at[ratio] < 0.005 {
			if bankless[on] {
				return true
			}
			bankless[on] = true
		}
		climbs[side(&start.at)]++
		return climbs[side(&start.at)] > mostRidgeClimbs
	})
	for _, at := range held.outskirts(&point{at: *reached, jet: jet{value: p.best.value + p.drop}}) {
		starts = append(starts, place{at: at})
	}
	held.known = reached
	for _, start := range starts {
		if top := held.climb(start.at, 1e-3*p.drop); p.fall(top.value) < 0.995*p.drop {
			return top.at, true
		}
	}
	return vector{}, false
}

// beside reports two points so close in a and k that they would climb alike.
func beside(x, y *vector) bool {
	k, other := bounded(x[ratio]), bounded(y[ratio])
	return side(x) == side(y) && math.Abs(x[survival]-y[survival]) < 0.04 && math.Abs(k-other) <= 0.002+0.2*min(k, other, 1-k, 1-other)
}

// remember keeps a place for later profiles to start from.
func (h *hiddenFit) remember(places ...place) {
	h.visited = append(h.visited, places...)
	slices.SortStableFunc(h.visited, byLoss)
}

// outruns reports whether some place visited lies inside the contour, yet outside the interval.
func (p *profile) outruns(lower, upper float64) bool {
	slack := 1e-3 * min(upper-lower, 1+math.Abs(p.estimate))
	return slices.ContainsFunc(p.visited, func(seen place) bool {
		value := p.of(&seen.at).value
		return p.fall(seen.loss) < p.within() && (value < lower-slack || value > upper+slack)
	})
}

// within is the fall up to which a place counts as inside the contour.
func (p *profile) within() float64 { return p.drop * (1 + 3e-4) }

// flat reports whether the maximum is also reached a little way towards an end of the interval.
func (p *profile) flat(lower, upper float64) bool {
	for _, end := range [...]float64{lower, upper} {
		room := min(math.Abs(end-p.estimate), 1+math.Abs(p.estimate))
		if room == 0 {
			continue
		}
		value := p.estimate + math.Copysign(room/50, end-p.estimate)
		top := p.holding(value).climb(p.pinned(p.best.at, value), exact)
		if p.fall(top.value) < 1e-8+p.noise(&top) {
			return true
		}
	}
	return false
}
