package stagesfit

// box is a range for each coordinate, and the coordinates that may move.
type box struct {
	lower, upper vector
	free         mask
}

func (b *box) clamp(at vector) vector {
	for i, free := range b.free {
		if free {
			at[i] = min(max(at[i], b.lower[i]), b.upper[i])
		}
	}
	return at
}

// loose returns the free coordinates that the slope does not press against a bound.
func (b *box) loose(at, slope *vector) (loose mask) {
	for i, free := range b.free {
		pressed := (at[i] <= b.lower[i] && slope[i] >= 0) || (at[i] >= b.upper[i] && slope[i] <= 0)
		loose[i] = free && !pressed
	}
	return loose
}

// minimum returns the lowest point in the box of the convex quadratic with this
// slope and curvature at from, and how far the quadratic falls on the way. It
// is the primal active-set method (Nocedal and Wright 2006, section 16.5).
func (b *box) minimum(from vector, slope *vector, curve *matrix) (at vector, gain float64) {
	var factored cholesky
	at = from
	here, loose := *slope, b.loose(&from, slope)
	for range 4 * size {
		factored.factor(curve, loose)
		uphill := factored.solve(&here)
		length, blocker, bound := b.reach(&at, &uphill)
		gain += length * (1 - length/2) * here.dot(&uphill)
		at.add(-length, &uphill)
		change := curve.times(&uphill)
		here.add(-length, &change)
		if blocker >= 0 {
			at[blocker], loose[blocker] = bound, false
			continue
		}
		released := -1
		for i, inward := range b.loose(&at, &here) {
			if inward && !loose[i] {
				released = i
			}
		}
		if released < 0 {
			break
		}
		loose[released] = true
	}
	return b.clamp(at), gain
}

// reach returns how much of the step against uphill stays in the box, and the
// coordinate that stops it, or −1, with its bound.
func (b *box) reach(at, uphill *vector) (length float64, blocker int, bound float64) {
	length, blocker = 1, -1
	for i, rise := range uphill {
		edge := b.lower[i]
		if rise < 0 {
			edge = b.upper[i]
		}
		if share := (at[i] - edge) / rise; rise != 0 && share < length {
			length, blocker, bound = max(share, 0), i, edge
		}
	}
	return length, blocker, bound
}
