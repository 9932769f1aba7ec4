package charts

import (
	"math"
	"slices"
)

// largest keeps differences between values finite.
const largest = 1e300

// series is a layer ready to draw. Its four slices are copies of one length,
// in logarithms where the axis is, with NaN for what is absent. Bars and
// histograms have become boxes, from Lower to Upper.
type series struct {
	Layer
	boxWidth float64
}

func prepare(f Figure) []series {
	all := make([]series, len(f.Layers))
	var bars []*series
	for i, layer := range f.Layers {
		all[i] = newSeries(layer)
		s := &all[i]
		transform(s.X, f.LogX)
		switch layer.Mark {
		case Bars:
			bars = append(bars, s)
		case Histogram:
			s.bin()
		}
	}
	stack(bars)
	for _, s := range all {
		logBounds := f.LogX && s.Mark == Forest
		transform(s.Y, false)
		transform(s.Lower, logBounds)
		transform(s.Upper, logBounds)
	}
	return all
}

func newSeries(l Layer) series {
	x, y, lower, upper := l.X, l.Y, l.Lower, l.Upper
	n := len(x)
	switch l.Mark {
	case Horizontal:
		n, x, lower, upper = 1, nil, nil, nil
	case Vertical:
		n, y, lower, upper = 1, nil, nil, nil
	case Band:
		y = nil
	case Forest:
		n = len(y)
	case Intervals:
	default:
		lower, upper = nil, nil
	}
	l.X, l.Y, l.Lower, l.Upper = padded(x, n), padded(y, n), padded(lower, n), padded(upper, n)
	return series{Layer: l}
}

func padded(values []float64, n int) []float64 {
	out := make([]float64, n)
	for i := copy(out, values); i < n; i++ {
		out[i] = math.NaN()
	}
	return out
}

// transform puts values on their axis. On a logarithmic one, 0 and below lie
// at minus infinity.
func transform(values []float64, log bool) {
	for i, v := range values {
		if log && !math.IsNaN(v) {
			values[i] = math.Log10(max(v, 0))
		} else if finite(v) && math.Abs(v) > largest {
			values[i] = math.Copysign(largest, v)
		}
	}
}

func finite(v float64) bool { return v-v == 0 }

// stack piles layers of bars on each other. Where there are more bars than
// can be seen, each column of pixels keeps its tallest pile.
func stack(bars []*series) {
	var places []float64
	for _, s := range bars {
		for _, x := range s.X {
			if finite(x) {
				places = append(places, x)
			}
		}
	}
	slices.Sort(places)
	places = slices.Compact(places)
	above, below := make([]float64, len(places)), make([]float64, len(places))
	for _, s := range bars {
		for i, y := range s.Y {
			place, found := slices.BinarySearch(places, s.X[i])
			if !found || !finite(y) {
				continue
			}
			pile := &above[place]
			if y < 0 {
				pile = &below[place]
			}
			s.Lower[i], s.Upper[i] = *pile, *pile+y
			*pile += y
		}
	}
	width := 0.8 * smallestStep(places)
	shown := places
	if len(places) > maxBars {
		width = (places[len(places)-1] - places[0]) / maxBars
		shown = tallest(places, above, below, width)
	}
	for _, s := range bars {
		s.boxWidth = width
		s.keep(func(i int) bool {
			_, found := slices.BinarySearch(shown, s.X[i])
			return found
		})
	}
}

func smallestStep(sorted []float64) float64 {
	if len(sorted) < 2 {
		return 1
	}
	step := math.Inf(1)
	for i := 1; i < len(sorted); i++ {
		step = min(step, sorted[i]-sorted[i-1])
	}
	return step
}

// keep drops the rows that are not wanted.
func (s *series) keep(wanted func(i int) bool) {
	n := 0
	for i := range s.X {
		if wanted(i) {
			s.X[n], s.Y[n], s.Lower[n], s.Upper[n] = s.X[i], s.Y[i], s.Lower[i], s.Upper[i]
			n++
		}
	}
	s.X, s.Y, s.Lower, s.Upper = s.X[:n], s.Y[:n], s.Lower[:n], s.Upper[:n]
}

func isFraction(v float64) bool { return finite(v) && v != math.Trunc(v) }

// isPoint reports whether a range is too narrow to be divided.
func isPoint(low, high float64) bool {
	return high-low <= max(1e-11*max(math.Abs(low), math.Abs(high)), 1/largest)
}
