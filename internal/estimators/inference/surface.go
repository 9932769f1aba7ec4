package inference

import (
	"context"
	"math"

	"progeny/internal/numeric/solve"
)

// Axis is the range of one parameter, and where its search starts. A limit stands for the edge of what is possible.
type Axis struct{ Low, Start, High float64 }

// Fixed returns the axis of a parameter that is known.
func Fixed(value float64) Axis { return Axis{value, value, value} }

// maximum returns the highest point of a function with one peak. A limit wins a tie.
func (a Axis) maximum(f func(float64) float64) (at, height float64) {
	at, height = a.Start, f(a.Start)
	if a.Low == a.High {
		return at, height
	}
	var bracket [2]float64
	for side, step := range [2]float64{-0.25, 0.25} {
		for ; ; step *= 2 {
			bracket[side] = min(a.High, max(a.Low, at+step))
			next := f(bracket[side])
			if !(next > height) {
				break
			}
			bracket[1-side], at, height = at, bracket[side], next
		}
	}
	if x, depth := solve.Minimum(func(x float64) float64 { return -f(x) }, bracket[0], bracket[1], 1e-7); -depth > height {
		at, height = x, -depth
	}
	for _, limit := range [2]float64{a.High, a.Low} {
		if atLimit := f(limit); atLimit >= height-1e-10-1e-14*math.Abs(height) {
			at, height = limit, atLimit
		}
	}
	return at, height
}

// Place is a point on a Surface, with the log-likelihood there.
type Place struct{ X, Y, Height float64 }

// Surface is a log-likelihood in two parameters, on scales where a step of 1 is a long one. The best x
// is found within each y, and the best y on that profile, both by bracketing and Brent's method.
type Surface struct {
	X, Y Axis
	// Slice returns it at y, as a function of x.
	Slice func(y float64) func(x float64) float64
	// Solved says that X.Start is the best x at every y.
	Solved bool
}

// Until returns the surface, made NaN once ctx is done, which soon ends every search.
func (s Surface) Until(ctx context.Context) Surface {
	slice, unknown := s.Slice, func(float64) float64 { return math.NaN() }
	s.Slice = func(y float64) func(float64) float64 {
		if ctx.Err() != nil || math.IsNaN(y) {
			return unknown
		}
		f := slice(y)
		return func(x float64) float64 {
			if ctx.Err() != nil || math.IsNaN(x) {
				return math.NaN()
			}
			return f(x)
		}
	}
	return s
}

// crest returns the highest point at y, and the slice through it.
func (s Surface) crest(y float64) (Place, func(x float64) float64) {
	f, searched := s.Slice(y), s.X
	if s.Solved {
		searched = Fixed(s.X.Start)
	}
	x, height := searched.maximum(f)
	return Place{x, y, height}, f
}

// profileY returns the greatest height at y.
func (s Surface) profileY(y float64) float64 {
	crest, _ := s.crest(y)
	return crest.Height
}

// profileX returns the greatest height at x.
func (s Surface) profileX(x float64) float64 {
	_, height := s.Y.maximum(func(y float64) float64 { return s.Slice(y)(x) })
	return height
}

// Peak returns the highest point.
func (s Surface) Peak() Place {
	y, _ := s.Y.maximum(s.profileY)
	peak, _ := s.crest(y)
	return peak
}

// stdErrors inverts the observed information at the peak. A y on a limit is taken as known, and has no error.
func (s Surface) stdErrors(peak Place) (x, y float64) {
	const step = 1e-3
	free := func(a Axis, at float64) bool { return at-step > a.Low && at+step < a.High }
	if !free(s.X, peak.X) {
		return math.NaN(), math.NaN()
	}
	less, more, through := peak.X-step, peak.X+step, s.Slice(peak.Y)
	xx := (2*peak.Height - through(less) - through(more)) / (step * step)
	if !free(s.Y, peak.Y) {
		return 1 / math.Sqrt(xx), math.NaN()
	}
	below, above := s.Slice(peak.Y-step), s.Slice(peak.Y+step)
	yy := (2*peak.Height - below(peak.X) - above(peak.X)) / (step * step)
	xy := (above(less) + below(more) - above(more) - below(less)) / (4 * step * step)
	return 1 / math.Sqrt(xx-xy*xy/yy), 1 / math.Sqrt(yy-xy*xy/xx)
}
