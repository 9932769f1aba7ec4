package charts

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// The most that is drawn of one layer.
const (
	maxBars         = 480
	maxDots         = 4000
	maxColumns      = 480
	maxFaintColumns = 120
)

// tallest picks the place of the tallest pile in each column of a width.
func tallest(places, above, below []float64, width float64) []float64 {
	var shown []float64
	column, best := -1.0, 0.0
	for i, x := range places {
		height := above[i] - below[i]
		if here := math.Floor((x - places[0]) / width); here != column && !math.IsNaN(here) || len(shown) == 0 {
			column, best = here, height
			shown = append(shown, x)
		} else if height > best {
			best, shown[len(shown)-1] = height, x
		}
	}
	return shown
}

// thin chooses the rows to draw of a series that spans low[i] to high[i] at
// x[i]: both ends, the lowest and highest in each column, and any gap that
// ends a column. A row is a gap when its low is NaN.
func thin(x, low, high []float64, columns int) []int {
	n := len(x)
	rows := make([]int, 0, min(n, 3*columns+2))
	if n <= 2*columns {
		for i := range n {
			rows = append(rows, i)
		}
		return rows
	}
	column := func(i int) int { return i * columns / n }
	if span := x[n-1] - x[0]; finite(span) && span > 0 && slices.IsSorted(x) {
		column = func(i int) int { return int((x[i] - x[0]) / span * float64(columns)) }
	}
	rows = append(rows, 0, n-1)
	for start, end := 0, 0; start < n; start = end {
		lowest, highest := start, start
		for here := column(start); end < n && column(end) == here; end++ {
			if low[end] < low[lowest] || math.IsNaN(low[lowest]) {
				lowest = end
			}
			if high[end] > high[highest] || math.IsNaN(low[highest]) {
				highest = end
			}
		}
		rows = append(rows, lowest, highest)
		if math.IsNaN(low[end-1]) {
			rows = append(rows, end-1)
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// thinDots keeps one dot in each cell of a grid just coarse enough, so that
// outliers stay and only crowds lose members.
func thinDots(dots []vg.Point) []vg.Point {
	for cell := vg.Length(1); len(dots) > maxDots; cell *= 1.5 {
		taken := map[[2]int32]bool{}
		dots = slices.DeleteFunc(dots, func(dot vg.Point) bool {
			key := [2]int32{int32(dot.X / cell), int32(dot.Y / cell)}
			crowded := taken[key]
			taken[key] = true
			return crowded
		})
	}
	return dots
}
