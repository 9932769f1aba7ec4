package immdeath

import "math"

// Point is a place on the map.
type Point struct{ X, Y float64 }

// Region is a bounded study area. Its edge belongs to it.
type Region struct {
	// Origin is the centre of the bounding box. Everything else is held relative
	// to it, so that map coordinates in the millions lose no digits.
	Origin                Point
	HalfWidth, HalfHeight float64
	Area                  float64

	// A disc has a radius; any other region has corners.
	radius  float64
	corners []Point
	// bands lists the edges that come near each of a few horizontal bands.
	bands  [][]int
	strips []strip
	// slack is how far rounding can put a point of the edge outside.
	slack float64
}

// strip is a part of a region that every vertical line meets in one segment:
// a trapezium, or with a radius the whole disc.
type strip struct {
	left, right float64
	// The heights of the lower and upper sides, at left and at right.
	lower, upper [2]float64
	radius       float64
}

// span returns the strip's segment at x.
func (s *strip) span(x float64) (low, high float64) {
	if s.radius > 0 {
		half := math.Sqrt(max(0, (s.radius-x)*(s.radius+x)))
		return -half, half
	}
	share := (x - s.left) / (s.right - s.left)
	low = s.lower[0] + share*(s.lower[1]-s.lower[0])
	return low, max(low, s.upper[0]+share*(s.upper[1]-s.upper[0]))
}

// cover returns the heights between which the strip lies from left to right.
func (s *strip) cover(left, right float64) (low, high float64) {
	if s.radius > 0 {
		return s.span(min(max(0, left), right))
	}
	low, high = s.span(left)
	otherLow, otherHigh := s.span(right)
	return min(low, otherLow), max(high, otherHigh)
}

func newRegion(origin Point, halfWidth, halfHeight float64) *Region {
	return &Region{
		Origin: origin, HalfWidth: halfWidth, HalfHeight: halfHeight,
		slack: 1e-12*min(halfWidth, halfHeight) + 2e-15*max(math.Abs(origin.X)+halfWidth, math.Abs(origin.Y)+halfHeight),
	}
}

// Disc returns the disc with this centre and a positive radius.
func Disc(centre Point, radius float64) *Region {
	region := newRegion(centre, radius, radius)
	region.radius, region.Area = radius, math.Pi*radius*radius
	region.strips = []strip{{left: -radius, right: radius, radius: radius}}
	return region
}

// Rectangle returns the rectangle with these sides.
func Rectangle(left, right, bottom, top float64) (*Region, error) {
	return Polygon([]Point{{left, bottom}, {right, bottom}, {right, top}, {left, top}})
}

func (r *Region) local(p Point) Point  { return Point{p.X - r.Origin.X, p.Y - r.Origin.Y} }
func (r *Region) global(p Point) Point { return Point{p.X + r.Origin.X, p.Y + r.Origin.Y} }

// Pieces returns the number of parts that integrals over the region are taken in.
func (r *Region) Pieces() int { return len(r.strips) }

// Contains reports whether a point is in the region or on its edge.
func (r *Region) Contains(p Point) bool {
	p = r.local(p)
	if math.Abs(p.X) > r.HalfWidth+r.slack || math.Abs(p.Y) > r.HalfHeight+r.slack {
		return false
	}
	if r.radius > 0 {
		return math.Hypot(p.X, p.Y) <= r.radius+r.slack
	}
	edges, inside := r.bands[r.band(p.Y)], false
	for _, i := range edges {
		if a, b := r.edge(i); (a.Y > p.Y) != (b.Y > p.Y) && (cross(a, b, p) > 0) == (b.Y > a.Y) {
			inside = !inside
		}
	}
	for i := 0; !inside && i < len(edges); i++ {
		a, b := r.edge(edges[i])
		inside = distance(p, a, b) <= r.slack
	}
	return inside
}

// Outline returns a closed path along the edge.
func (r *Region) Outline() []Point {
	var path []Point
	for _, corner := range r.corners {
		path = append(path, r.global(corner))
	}
	const sides = 180
	for i := 0; r.radius > 0 && i < sides; i++ {
		sine, cosine := math.Sincos(2 * math.Pi * float64(i) / sides)
		path = append(path, r.global(Point{r.radius * cosine, r.radius * sine}))
	}
	return append(path, path[0])
}
