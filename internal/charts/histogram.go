package charts

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// bin turns a sample into a density, with bins in proportion to n^⅓ (Rice's
// rule). Whole numbers get whole bins, since others would alternate in height.
func (s *series) bin() {
	sample := slices.DeleteFunc(s.X, func(x float64) bool { return !finite(x) })
	s.X, s.Y, s.Lower, s.Upper = nil, nil, nil, nil
	if len(sample) == 0 {
		return
	}
	size := len(sample)
	slices.Sort(sample)
	sample = withoutOutliers(sample)
	if len(sample) < size {
		s.Label = strings.TrimSpace(fmt.Sprintf("%s (%d far out, not shown)", s.Label, size-len(sample)))
	}
	low, high := sample[0], sample[len(sample)-1]
	bins := min(int(2.5*math.Cbrt(float64(len(sample))))+1, 50)
	width := (high - low) / float64(bins)
	switch {
	case isPoint(low, high):
		width, bins = max(math.Abs(low)/50, 1e-9), 1
		low -= width / 2
	case !slices.ContainsFunc(sample, isFraction):
		width = math.Ceil(width)
		bins = int((high-low)/width) + 1
		low -= 0.5
	}
	s.X, s.Y, s.Lower, s.Upper = make([]float64, bins), padded(nil, bins), make([]float64, bins), make([]float64, bins)
	s.boxWidth = width
	for _, x := range sample {
		s.Upper[min(int((x-low)/width), bins-1)]++
	}
	for i := range bins {
		s.X[i] = low + (float64(i)+0.5)*width
		s.Upper[i] /= width * float64(size)
	}
}

// withoutOutliers drops values so far from the central 90% of a sorted sample
// that they would squeeze it into a bin or two.
func withoutOutliers(sorted []float64) []float64 {
	tail := len(sorted) / 20
	low, high := sorted[tail], sorted[len(sorted)-1-tail]
	if isPoint(low, high) {
		return sorted
	}
	reach := 2 * (high - low)
	from, _ := slices.BinarySearch(sorted, low-reach)
	to, _ := slices.BinarySearch(sorted, high+reach)
	return sorted[from:to]
}
