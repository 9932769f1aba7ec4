package immdeath

import (
	"cmp"
	"slices"
)

// height returns the y of an edge at x.
func (r *Region) height(edge int, x float64) float64 {
	a, b := r.edge(edge)
	return a.Y + (x-a.X)/(b.X-a.X)*(b.Y-a.Y)
}

// cutIntoStrips sweeps from left to right, and makes a trapezium of each stretch
// over which the same two edges face each other.
func (r *Region) cutIntoStrips() {
	cuts := make([]float64, len(r.corners))
	starts, ends := make([]float64, len(r.corners)), make([]float64, len(r.corners))
	for i := range r.corners {
		a, b := r.edge(i)
		cuts[i], starts[i], ends[i] = a.X, min(a.X, b.X), max(a.X, b.X)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	// Edges never cross, so those under the sweep keep their order from bottom to top.
	var across []int
	var sides [][2]int
	latest := slices.Repeat([]int{-1}, len(r.corners))
	for i := 1; i < len(cuts); i++ {
		left, right := cuts[i-1], cuts[i]
		across = slices.DeleteFunc(across, func(edge int) bool { return ends[edge] <= left })
		for edge, start := range starts {
			if start == left && ends[edge] > left {
				across = r.insertEdge(across, edge, left)
			}
		}
		for k := 0; k < len(across); k += 2 {
			lower, pair := across[k], [2]int(across[k:])
			if known := latest[lower]; known < 0 || sides[known] != pair || r.strips[known].right != left {
				latest[lower], sides, r.strips = len(sides), append(sides, pair), append(r.strips, strip{left: left})
			}
			r.strips[latest[lower]].right = right
		}
	}
	for i, pair := range sides {
		s := &r.strips[i]
		s.lower = [2]float64{r.height(pair[0], s.left), r.height(pair[0], s.right)}
		s.upper = [2]float64{r.height(pair[1], s.left), r.height(pair[1], s.right)}
		r.Area += (s.right - s.left) * (s.upper[0] - s.lower[0] + s.upper[1] - s.lower[1]) / 2
	}
}

// insertEdge puts an edge that starts at left in its place among those under the sweep.
func (r *Region) insertEdge(across []int, edge int, left float64) []int {
	at, _ := slices.BinarySearchFunc(across, edge, func(a, b int) int {
		// The next cut may be within rounding of a corner that the two share, so
		// compare them over all the width that they have in common.
		end := min(r.rightEnd(a), r.rightEnd(b))
		return cmp.Compare(r.height(a, left)+r.height(a, end), r.height(b, left)+r.height(b, end))
	})
	return slices.Insert(across, at, edge)
}

func (r *Region) rightEnd(edge int) float64 {
	a, b := r.edge(edge)
	return max(a.X, b.X)
}
