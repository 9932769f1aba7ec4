package immdeath

import (
	"errors"
	"fmt"
	"math"
)

// ErrNoArea reports corners that enclose nothing.
var ErrNoArea = errors.New("the region has no area")

// CrossingError reports two sides of a polygon that meet, each by the index of its first corner.
type CrossingError struct{ First, Second int }

func (e *CrossingError) Error() string {
	return fmt.Sprintf("the sides from corners %d and %d meet", e.First, e.Second)
}

// Polygon returns the region inside a simple closed path, drawn either way
// round. A corner may be repeated, as the first often is at the end.
func Polygon(corners []Point) (*Region, error) {
	var kept []int
	low, high := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	for i, c := range corners {
		if c != corners[(i+1)%len(corners)] {
			kept = append(kept, i)
		}
		low, high = Point{min(low.X, c.X), min(low.Y, c.Y)}, Point{max(high.X, c.X), max(high.Y, c.Y)}
	}
	if len(kept) < 3 {
		return nil, ErrNoArea
	}
	region := newRegion(Point{(low.X + high.X) / 2, (low.Y + high.Y) / 2}, (high.X-low.X)/2, (high.Y-low.Y)/2)
	for _, i := range kept {
		region.corners = append(region.corners, region.local(corners[i]))
	}
	if first, second, found := region.crossing(); found {
		return nil, &CrossingError{kept[first], kept[second]}
	}
	region.cutIntoStrips()
	if !(region.Area > 1e-9*region.HalfWidth*region.HalfHeight) || region.HalfHeight == 0 {
		return nil, ErrNoArea
	}
	region.indexEdges()
	return region, nil
}

func (r *Region) edge(i int) (from, to Point) {
	if i+1 == len(r.corners) {
		return r.corners[i], r.corners[0]
	}
	return r.corners[i], r.corners[i+1]
}

// cross is the cross product (b − a) × (p − a), positive when p lies to the left of the line from a to b.
func cross(a, b, p Point) float64 { return (b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X) }

// distance is from p to the segment from a to b.
func distance(p, a, b Point) float64 {
	dx, dy := b.X-a.X, b.Y-a.Y
	share := min(max(((p.X-a.X)*dx+(p.Y-a.Y)*dy)/(dx*dx+dy*dy), 0), 1)
	return math.Hypot(p.X-a.X-share*dx, p.Y-a.Y-share*dy)
}

// crossing finds two sides that meet and are not neighbours.
func (r *Region) crossing() (first, second int, found bool) {
	n := len(r.corners)
	for i := range n {
		a, b := r.edge(i)
		left, right, bottom, top := min(a.X, b.X), max(a.X, b.X), min(a.Y, b.Y), max(a.Y, b.Y)
		for j := i + 2; j < n && j-i < n-1; j++ {
			c, d := r.edge(j)
			apart := (c.X < left && d.X < left) || (c.X > right && d.X > right) ||
				(c.Y < bottom && d.Y < bottom) || (c.Y > top && d.Y > top)
			if !apart && cross(a, b, c)*cross(a, b, d) <= 0 && cross(c, d, a)*cross(c, d, b) <= 0 {
				return i, j, true
			}
		}
	}
	return 0, 0, false
}

func (r *Region) indexEdges() {
	r.bands = make([][]int, min(len(r.corners), 128))
	for i := range r.corners {
		a, b := r.edge(i)
		for band := r.band(min(a.Y, b.Y) - r.slack); band <= r.band(max(a.Y, b.Y)+r.slack); band++ {
			r.bands[band] = append(r.bands[band], i)
		}
	}
}

func (r *Region) band(y float64) int {
	count := float64(len(r.bands))
	return int(min(max((y+r.HalfHeight)/(2*r.HalfHeight)*count, 0), count-1))
}
