package inference

import (
	"math"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/solve"
)

// Region is the part of a Surface within half a χ²₁ quantile of its peak. The range of any function over it is
// that function's profile interval. One that rises with x has its extremes on the left and right edges.
type Region struct {
	Surface
	peak  Place
	floor float64
	// edges holds points of the left and of the right edge, from the least y to the greatest.
	edges [2][]Place
	// XHat and YHat are the estimates, on the scales of the search.
	XHat, YHat Estimate
}

// The edges of a region.
const left, right = 0, 1

// Region finds the likelihood region around the peak.
func (s Surface) Region(peak Place, level float64) *Region {
	const scanned = 11
	drop := prob.ProfileDrop(level)
	r := &Region{Surface: s, peak: peak, floor: peak.Height - drop}
	xError, yError := s.stdErrors(peak)
	r.XHat = Point(peak.X).WithError(xError)
	fall := func(y float64) float64 { return peak.Height - s.profileY(y) }
	low := solve.ProfileBound(fall, peak.Y, s.Y.Low, 2*yError, drop)
	high := solve.ProfileBound(fall, peak.Y, s.Y.High, 2*yError, drop)
	// The points crowd towards the ends, where the edges turn.
	for i := 0; i < scanned && (i == 0 || low < high); i++ {
		y := low + (high-low)*(1-math.Cos(math.Pi*float64(i)/(scanned-1)))/2
		crest, slice := s.crest(y)
		for side := range r.edges {
			r.edges[side] = append(r.edges[side], r.edge(side, crest, slice))
		}
	}
	if top, _ := s.crest(high); top.X == s.X.High && s.Y.Low < s.Y.High {
		// It was the limit of x that ended the region here, and not the data.
		high = s.Y.High
	}
	r.YHat = Point(peak.Y).WithError(yError).WithInterval(Profile, low, high)
	r.XHat = r.Estimate(func(x, _ float64) float64 { return x }).WithError(xError)
	return r
}

// edge returns the point at which a slice leaves the region on one side.
func (r *Region) edge(side int, crest Place, slice func(float64) float64) Place {
	if drop := crest.Height - r.floor; drop > 0 {
		fall, limits := func(x float64) float64 { return crest.Height - slice(x) }, [2]float64{left: r.X.Low, right: r.X.High}
		crest.X = solve.ProfileBound(fall, crest.X, limits[side], 2*r.XHat.StdError, drop)
	}
	return crest
}

// Estimate returns a term at the peak, with its range over the region. The term must not fall as x rises.
func (r *Region) Estimate(term func(x, y float64) float64) Estimate {
	value := term(r.peak.X, r.peak.Y)
	lower := r.least(left, func(p Place) float64 { return term(p.X, p.Y) })
	upper := -r.least(right, func(p Place) float64 { return -term(p.X, p.Y) })
	return Point(value).WithInterval(Profile, min(lower, value), max(upper, value))
}

// least returns the least value of f along an edge.
func (r *Region) least(side int, f func(Place) float64) float64 {
	points, best, least := r.edges[side], 0, math.Inf(1)
	for i, p := range points {
		if value := f(p); value < least {
			best, least = i, value
		}
	}
	low, high := points[max(best-1, 0)].Y, points[min(best+1, len(points)-1)].Y
	if !(low < high) {
		return least
	}
	_, refined := solve.Minimum(func(y float64) float64 {
		crest, slice := r.crest(y)
		return f(r.edge(side, crest, slice))
	}, low, high, 1e-3*(high-low))
	return min(least, refined)
}

// Transform maps an estimate from the scale of the search by f, and the limits of its axis to the values that they stand for.
func (a Axis) Transform(e Estimate, f func(float64) float64, derivative, atLow, atHigh float64) Estimate {
	return e.Map(func(value float64) float64 {
		switch value {
		case a.Low:
			return atLow
		case a.High:
			return atHigh
		}
		return f(value)
	}, derivative)
}

// ProfileX returns values of x across its interval and a little beyond, each through value, with the greatest height at each.
func (r *Region) ProfileX(value func(float64) float64) (values, heights []float64) {
	return r.X.profile(r.XHat, value, r.profileX)
}

// ProfileY is ProfileX for y. It is empty if y is fixed.
func (r *Region) ProfileY(value func(float64) float64) (values, heights []float64) {
	return r.Y.profile(r.YHat, value, r.profileY)
}

func (a Axis) profile(estimate Estimate, value, height func(float64) float64) (values, heights []float64) {
	const steps, beyond, farthest = 20, 1.25, 5
	low := max(a.Low, estimate.Value-min(farthest, beyond*(estimate.Value-estimate.Lower)))
	high := min(a.High, estimate.Value+min(farthest, beyond*(estimate.Upper-estimate.Value)))
	for i := 0.0; i <= steps && low < high; i++ {
		at := low + (high-low)*i/steps
		if !math.IsInf(value(at), 0) {
			values, heights = append(values, value(at)), append(heights, height(at))
		}
	}
	return values, heights
}
