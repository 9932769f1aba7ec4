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

// inactive returns the free coordinates that the gradient does not press against a bound.
func (b *box) inactive(at, gradient *vector) (inactive mask) {
	for i, free := range b.free {
		pressed := (at[i] <= b.lower[i] && gradient[i] >= 0) || (at[i] >= b.upper[i] && gradient[i] <= 0)
		inactive[i] = free && !pressed
	}
	return inactive
}

// minimiseQuadratic returns the lowest point in the box of the convex quadratic with this
// gradient and Hessian at from, and how far the quadratic falls on the way. It
// is the primal active-set method (Nocedal and Wright 2006, section 16.5).
func (b *box) minimiseQuadratic(from vector, gradient *vector, hessian *matrix) (at vector, gain float64) {
	var factored cholesky
	at = from
	current, inactive := *gradient, b.inactive(&from, gradient)
	for range 4 * size {
		factored.factor(hessian, inactive)
		ascent := factored.solve(&current)
		length, blocking, bound := b.ratioTest(&at, &ascent)
		gain += length * (1 - length/2) * current.dot(&ascent)
		at.add(-length, &ascent)
		change := hessian.times(&ascent)
		current.add(-length, &change)
		if blocking >= 0 {
			at[blocking], inactive[blocking] = bound, false
			continue
		}
		released := -1
		for i, inward := range b.inactive(&at, &current) {
			if inward && !inactive[i] {
				released = i
			}
		}
		if released < 0 {
			break
		}
		inactive[released] = true
	}
	return b.clamp(at), gain
}

// ratioTest returns how much of the step against ascent stays in the box, and the
// coordinate that stops it, or −1, with its bound.
func (b *box) ratioTest(at, ascent *vector) (length float64, blocking int, bound float64) {
	length, blocking = 1, -1
	for i, component := range ascent {
		edge := b.lower[i]
		if component < 0 {
			edge = b.upper[i]
		}
		if share := (at[i] - edge) / component; component != 0 && share < length {
			length, blocking, bound = max(share, 0), i, edge
		}
	}
	return length, blocking, bound
}
