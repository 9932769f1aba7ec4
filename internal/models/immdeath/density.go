package immdeath

import "errors"

// Statistics is the length of (u, v, u², uv, v²), the statistics of a Density.
const Statistics = 5

// Density is a distribution of locations, proportional within a region to the exponential
// of Natural · (u, v, u², uv, v²), where (u, v) is the location less Centre, over
// Scale. That one family holds the uniform, log-linear and Gaussian distributions.
type Density struct {
	Centre, Scale Point
	Natural       [Statistics]float64
}

// ErrTooSteep reports a density too concentrated, for its region, to be computed.
var ErrTooSteep = errors.New("the density is too concentrated for its region")

// Limits within which integrals keep their digits.
const (
	// MaxExponent bounds the exponent at the density's highest point in the region.
	MaxExponent = 1e6
	// MaxSpan bounds the region's half-width and half-height, in units of Scale.
	MaxSpan = 1e6
	// MaxCorrelation bounds the size of a Gaussian density's correlation.
	MaxCorrelation = 0.9999
)

// LogLinear returns the density ∝ exp(slopeX·x + slopeY·y); with no slopes, the uniform one.
func LogLinear(region *Region, slopeX, slopeY float64) Density {
	return Density{
		Centre: region.Origin, Scale: Point{region.HalfWidth, region.HalfHeight},
		Natural: [Statistics]float64{slopeX * region.HalfWidth, slopeY * region.HalfHeight},
	}
}

// Gaussian returns the bivariate normal density, to be cut to a region.
func Gaussian(mean, sd Point, correlation float64) Density {
	precision := 1 / ((1 - correlation) * (1 + correlation))
	return Density{Centre: mean, Scale: sd, Natural: [Statistics]float64{0, 0, -precision / 2, correlation * precision, -precision / 2}}
}

// StatisticsAt returns (u, v, u², uv, v²) at a location.
func (d *Density) StatisticsAt(p Point) [Statistics]float64 {
	u, v := (p.X-d.Centre.X)/d.Scale.X, (p.Y-d.Centre.Y)/d.Scale.Y
	return [Statistics]float64{u, v, u * u, u * v, v * v}
}

// parabola is the exponent along a line: a + b·t + c·t².
type parabola struct{ a, b, c float64 }

func (p parabola) at(t float64) float64 { return p.a + t*(p.b+t*p.c) }

// peak returns where the parabola is highest from low to high.
func (p parabola) peak(low, high float64) float64 {
	switch {
	case p.c < 0:
		return min(max(-p.b/(2*p.c), low), high)
	case p.at(low) > p.at(high):
		return low
	default:
		return high
	}
}

func (p parabola) maximum(low, high float64) float64 { return p.at(p.peak(low, high)) }

// exponent is a log density, up to a constant, in a region's local coordinates.
type exponent struct {
	natural       [Statistics]float64
	centre, scale Point
}

func (d *Density) over(region *Region) (exponent, error) {
	f := exponent{d.Natural, region.local(d.Centre), d.Scale}
	if !(region.HalfWidth <= MaxSpan*d.Scale.X && region.HalfHeight <= MaxSpan*d.Scale.Y) {
		return f, ErrTooSteep
	}
	return f, nil
}

func (f *exponent) u(x float64) float64 { return (x - f.centre.X) / f.scale.X }
func (f *exponent) v(y float64) float64 { return (y - f.centre.Y) / f.scale.Y }

// alongV returns the exponent as a function of v, and alongU as a function of u.
func (f *exponent) alongV(u float64) parabola {
	n := &f.natural
	return parabola{u * (n[0] + u*n[2]), n[1] + u*n[3], n[4]}
}

func (f *exponent) alongU(v float64) parabola {
	n := &f.natural
	return parabola{v * (n[1] + v*n[4]), n[0] + v*n[3], n[2]}
}

// concave reports whether the exponent has no dip in any direction.
func (f *exponent) concave() bool {
	n := &f.natural
	return n[2] <= 0 && n[4] <= 0 && 4*n[2]*n[4] >= n[3]*n[3]
}

// maximumAt returns the highest exponent on a strip's segment at x.
func (f *exponent) maximumAt(s *strip, x float64) float64 {
	low, high := s.span(x)
	return f.alongV(f.u(x)).maximum(f.v(low), f.v(high))
}
