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
	// The spring gives way by a ten-thousandth of the distance from the estimate.
	distance := max(math.Abs(value-p.estimate), 1e-12*math.Abs(value), 1e-100)
	held.spring = &spring{p.quantity, value, 2e4 * p.drop / (distance * distance)}
	return &held
}

// pinned returns at with the quantity set to value, if it is a coordinate.
func (p *profile) pinned(at vector, value float64) vector {
	if p.coordinate == ratio {
		return p.moved(at, at[survival], value)
	}
	if p.coordinate >= 0 {
		at[p.coordinate] = value
	}
	return at
}

func (p *profile) fall(loss float64) float64 { return loss - p.best.value }

// end returns the end of the interval towards limit, and the point there. A
// walk follows one ridge of the likelihood, so wherever it stops, the other
// ridges are tried too. guess is a rough distance to the end.
func (p *profile) end(limit, guess float64) (float64, vector) {
	direction := math.Copysign(1, limit-p.estimate)
	from, value := p.best.at, p.estimate
	for _, seen := range p.visited {
		if p.fall(seen.loss) >= p.drop {
			break
		}
		if other := p.of(&seen.at).value; (other-value)*direction > 0 {
			from, value = seen.at, other
		}
	}
	guess = max(guess-math.Abs(value-p.estimate), guess/4)
	for range 6 {
		if (limit-value)*direction <= 0 {
			return limit, from
		}
		if value, from = p.walk(from, value, limit, guess); value == limit {
			break
		}
		other, found := p.otherRidge(value, &from)
		if !found {
			break
		}
		from, guess = other, math.Abs(value-p.estimate)/8
	}
	return value, from
}

// walk moves the quantity from value, which is inside the interval, towards limit.
func (p *profile) walk(from vector, value, limit, guess float64) (float64, vector) {
	inside, last := from, from
	end := solve.ProfileBound(func(trial float64) float64 {
		top := p.holding(trial).climb(p.pinned(last, trial), near*p.drop)
		fall := p.fall(top.value)
		if math.Abs(fall-p.drop) < 2e-4*p.drop {
			fall = p.drop
		}
		if fall <= p.drop {
			inside = top.at
		}
		if last = inside; fall < 3*p.drop {
			last = top.at
		}
		return fall
	}, value, limit, guess, p.drop)
	if end != limit && p.coordinate < 0 {
		return p.of(&inside).value, inside
	}
	return end, inside
}

// otherRidge looks for a point with the quantity at value that is well inside
// the interval's contour. It climbs from the best of the grid on each side.
func (p *profile) otherRidge(value float64, reached *vector) (vector, bool) {
	held := p.holding(value)
	if !held.free[survival] && !held.free[ratio] {
		return vector{}, false
	}
	starts := [2]place{{loss: inf}, {loss: inf}}
	var tried [][2]float64
	for _, seen := range p.visited {
		if p.fall(seen.loss) > 3*p.drop || len(tried) == 16 {
			break
		}
		at := p.pinned(seen.at, value)
		// Climbs that met at one peak are tried once.
		spot := [2]float64{math.Round(1e4 * at[survival]), math.Round(1e4 * bounded(at[ratio]))}
		if slices.Contains(tried, spot) {
			continue
		}
		tried = append(tried, spot)
		if start := held.relax(at, rough*p.drop); start.value < starts[side(&at)].loss {
			starts[side(&at)] = place{start.at, start.value}
		}
	}
	for i, start := range starts {
		if !(start.loss < inf) || (len(tried) == 1 && i == side(reached)) {
			continue
		}
		if top := held.climb(start.at, 1e-4*p.drop); p.fall(top.value) < 0.995*p.drop {
			return top.at, true
		}
	}
	return vector{}, false
}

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
