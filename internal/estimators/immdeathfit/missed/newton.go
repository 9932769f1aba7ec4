package missed

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// space is the coordinates of a search, and the box that holds them.
type space struct {
	free         [dimensions]bool
	lower, upper vector
	// byEquilibrium puts the equilibrium in the place of the arrival rate.
	byEquilibrium bool
}

// point is an evaluation, in the coordinates of a space.
type point struct {
	x vector
	evaluation
	byEquilibrium bool
}

// in returns the point in the coordinates of s.
func (p point) in(s space) point {
	if p.byEquilibrium == s.byEquilibrium {
		return p
	}
	sign := -1.0
	if s.byEquilibrium {
		sign = 1
	}
	p.byEquilibrium = s.byEquilibrium
	p.x[arrival] -= sign * p.x[death]
	p.gradient[death] += sign * p.gradient[arrival]
	for _, m := range []*matrix{&p.hessian, &p.outer} {
		m[death].add(sign, m[arrival])
		for i := range m {
			m[i][death] += sign * m[i][arrival]
		}
	}
	return p
}

func (s space) model(x vector) Model {
	return modelAt(point{x: x, byEquilibrium: s.byEquilibrium}.in(space{}).x)
}

func (s space) holding(coordinate int) space {
	s.free[coordinate] = false
	return s
}

func (s space) clamp(x vector) vector {
	for i, free := range s.free {
		if free {
			x[i] = min(max(x[i], s.lower[i]), s.upper[i])
		}
	}
	return x
}

func (s space) blocks(x, direction vector, i int) bool {
	return (direction[i] < 0 && x[i] <= s.lower[i]) || (direction[i] > 0 && x[i] >= s.upper[i])
}

func (l *likelihood) point(s space, x vector) point {
	p := point{evaluation: l.at(s.model(x), nil)}.in(s)
	p.x = x
	return p
}

// axis is a direction that the Hessian makes independent of the others.
type axis struct {
	direction   vector
	information float64
}

// axes diagonalises the Hessian in the free coordinates.
func (s space) axes(hessian matrix) (axes []axis) {
	var free []int
	var scale vector
	for i := range dimensions {
		if s.free[i] {
			free, scale[i] = append(free, i), 1/math.Sqrt(max(math.Abs(hessian[i][i]), 1))
		}
	}
	if free == nil {
		return nil
	}
	information := mat.NewSymDense(len(free), nil)
	for a, i := range free {
		for b, j := range free {
			information.SetSym(a, b, -hessian[i][j]*scale[i]*scale[j])
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(information, true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	for a, value := range eigen.Values(nil) {
		next := axis{information: value}
		for b, i := range free {
			next.direction[i] = vectors.At(b, a) * scale[i]
		}
		axes = append(axes, next)
	}
	return axes
}

// longestMove bounds a step along one axis, in the logarithms of the parameters.
const longestMove = 2

// ascent returns Newton's step for a gradient. It goes uphill even where the likelihood is
// not concave, and leaves alone the coordinates that it would push through a bound.
func (s space) ascent(p point, gradient vector, longest float64) (move vector) {
	for _, a := range s.axes(p.hessian) {
		const leastInformation = 1e-12
		most := longest / math.Sqrt(a.direction.dot(a.direction))
		move.add(min(max(a.direction.dot(gradient)/max(math.Abs(a.information), leastInformation), -most), most), a.direction)
	}
	for i := range dimensions {
		if s.free[i] && s.blocks(p.x, move, i) {
			return s.holding(i).ascent(p, gradient, longest)
		}
	}
	return move
}

// loose returns the space without the coordinates that the gradient holds against a bound.
func (s space) loose(p point) space {
	for i := range dimensions {
		s.free[i] = s.free[i] && !s.blocks(p.x, p.gradient, i)
	}
	return s
}

// advance goes so far along a move, or to the first bound on the way.
func (s space) advance(x, move vector, share float64) (vector, float64) {
	for i, free := range s.free {
		if free && move[i] != 0 {
			const overshoot = 1 + 1e-9 // so that rounding never stops short of the bound
			share = min(share, overshoot*max((s.lower[i]-x[i])/move[i], (s.upper[i]-x[i])/move[i]))
		}
	}
	x.add(share, move)
	return s.clamp(x), share
}

// maximise climbs from x until a step promises less than tolerance, and takes that last one on trust.
func (l *likelihood) maximise(s space, x vector, tolerance float64) (p point, converged bool) {
	const mostSteps = 200
	p = l.point(s, s.clamp(x))
	for i := 0; i < mostSteps && !math.IsInf(p.logLikelihood, -1); i++ {
		move := s.loose(p).ascent(p, p.gradient, longestMove)
		gain := move.dot(p.gradient) / 2
		if gain < tolerance {
			x, share := s.advance(p.x, move, 1)
			p.x, p.logLikelihood = x, p.logLikelihood+gain*share*(2-share)
			p.gradient.add(share, p.hessian.times(move))
			return p, true
		}
		next, found := l.searchLine(s, p, move)
		if !found {
			const roundingGain = 1e-3
			return p, gain < roundingGain
		}
		p = next
	}
	return p, false
}

func (l *likelihood) searchLine(s space, from point, move vector) (point, bool) {
	const mostTries, shrinking = 14, 0.3
	x, share := s.advance(from.x, move, 1)
	for try := range mostTries {
		p := l.point(s, x)
		if try < 2 && p.logLikelihood <= from.logLikelihood && !math.IsInf(p.logLikelihood, -1) {
			// Large counts make a narrow, curved ridge. A step that fell off it may be worth a climb back.
			back := s.loose(p).ascent(p, p.gradient, math.Sqrt(move.dot(move))*share/4)
			if p.logLikelihood+back.dot(p.gradient)/2 > from.logLikelihood {
				x, _ = s.advance(p.x, back, 1)
				p = l.point(s, x)
			}
		}
		if p.logLikelihood > from.logLikelihood {
			return p, true
		}
		x, share = s.advance(from.x, move, share*shrinking)
	}
	return from, false
}
