package stagesfit

import (
	"math"
	"slices"

	"progeny/internal/numeric/solve"
)

// profile is one quantity's profile likelihood.
type profile struct {
	*hiddenFit
	quantity
	// estimate is the quantity at the maximum, and cutoff the deficit at the interval's ends.
	estimate, cutoff float64
}

// deficit is how far below its maximum the log-likelihood is at this loss.
func (p *profile) deficit(loss float64) float64 { return loss - p.best.value }

// inRegion reports a loss in the confidence region, to the tolerance with which ends are found.
func (p *profile) inRegion(loss float64) bool { return p.deficit(loss) < p.cutoff*(1+3e-4) }

// wellInRegion reports a loss that cannot be that of an end.
func (p *profile) wellInRegion(loss float64) bool { return p.deficit(loss) < 0.995*p.cutoff }

// constrainedTo returns an optimizer that keeps the quantity at value.
func (p *profile) constrainedTo(value float64) *optimizer {
	if p.isCoordinate() {
		return p.fixing(p.coordinate)
	}
	held := *p.optimizer
	if p.coordinate == growthFunction {
		held.lower[perPlant] = 0
	}
	// With this weight the quantity misses value by a ten-thousandth of its distance from the estimate.
	distance := max(math.Abs(value-p.estimate), 1e-12*math.Abs(value), 1e-100)
	held.penalty = &penalty{p.quantity, value, 2e4 * p.cutoff / (distance * distance)}
	return &held
}

// startAt returns at with the quantity set to value, if it is a coordinate. λ needs g ≥ 0.
func (p *profile) startAt(at vector, value float64) vector {
	switch p.coordinate {
	case linearFunction:
	case growthFunction:
		at[perPlant] = max(at[perPlant], 0)
	case ratio:
		return p.withBankRates(at, at[survival], value)
	default:
		at[p.coordinate] = value
	}
	return at
}

// end returns the end of the interval towards limit, and the point there. Continuation
// follows one mode, so wherever it stops, other modes are tried too. guess is a rough distance to the end.
func (p *profile) end(limit, guess float64) (float64, vector) {
	if p.ctx.Err() != nil {
		return nan, p.best.at
	}
	if !p.isCoordinate() {
		p.remember(p.interiorPoint())
	}
	direction := math.Copysign(1, limit-p.estimate)
	from, value := p.best.at, p.estimate
	for _, seen := range p.visited {
		if !p.inRegion(seen.loss) {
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
		value, from = p.continueToCutoff(from, value, limit, guess)
		if value == limit {
			break
		}
		// A continuation that jumped to a lower mode stops short of the cut-off, and can go on from where it is.
		if !p.isCoordinate() || !p.wellInRegion(p.evaluate(from).value) {
			other, found := p.restart(value, from)
			if !found {
				break
			}
			from = other
		}
		guess = math.Abs(value-p.estimate) / 8
	}
	p.remember(p.evaluate(from).candidate())
	return value, from
}

// interiorPoint returns a point of the confidence region where no free term is 0. A product
// of two terms that are both 0 has no gradient, so a penalty could not move it.
func (p *profile) interiorPoint() candidate {
	for share := 0.25; ; share /= 8 {
		if trial := p.evaluate(interpolate(&p.best.at, &p.generic, share)); p.deficit(trial.value) < p.cutoff || share < 1e-12 {
			return trial.candidate()
		}
	}
}

// continueToCutoff moves the quantity from value, which is inside the interval, towards
// limit. Each trial starts from the latest solution that was inside.
func (p *profile) continueToCutoff(inside vector, value, limit, guess float64) (float64, vector) {
	end := solve.ProfileBound(func(trial float64) float64 {
		found := p.constrainedTo(trial).maximise(p.startAt(inside, trial), mediumTolerance*p.cutoff)
		deficit := p.deficit(found.value)
		if math.Abs(deficit-p.cutoff) < 2e-4*p.cutoff {
			deficit = p.cutoff
		}
		if deficit <= p.cutoff {
			inside = found.at
		}
		return deficit
	}, value, limit, guess, p.cutoff)
	if end != limit && !p.isCoordinate() {
		return p.of(&inside).value, inside
	}
	return end, inside
}

// remember keeps a candidate for later profiles to start from.
func (h *hiddenFit) remember(seen candidate) {
	h.visited = append(h.visited, seen)
	slices.SortStableFunc(h.visited, byLoss)
}

// missesVisited reports whether some point visited lies in the confidence region, yet outside the interval.
func (p *profile) missesVisited(lower, upper float64) bool {
	slack := 1e-3 * min(upper-lower, 1+math.Abs(p.estimate))
	return slices.ContainsFunc(p.visited, func(seen candidate) bool {
		value := p.of(&seen.at).value
		return p.inRegion(seen.loss) && (value < lower-slack || value > upper+slack)
	})
}

// flat reports whether the maximum is also reached a little way towards an end of the interval.
func (p *profile) flat(lower, upper float64) bool {
	for _, end := range [...]float64{lower, upper} {
		room := min(math.Abs(end-p.estimate), 1+math.Abs(p.estimate))
		if room == 0 {
			continue
		}
		value := p.estimate + math.Copysign(room/50, end-p.estimate)
		found := p.constrainedTo(value).maximise(p.startAt(p.best.at, value), tightTolerance)
		if p.deficit(found.value) < 1e-8+p.roundoff(&found) {
			return true
		}
	}
	return false
}
