package charts

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// scale maps the values of one axis onto 0 to 1.
type scale struct {
	min, max   float64
	log, dates bool
	// fractions says that ticks may fall between whole numbers.
	fractions  bool
	categories []string
	downwards  bool
}

func newScales(f Figure, all []series) (x, y scale) {
	x = scale{min: math.Inf(1), max: math.Inf(-1), log: f.LogX, dates: f.Dates && !f.LogX}
	y = scale{min: math.Inf(1), max: math.Inf(-1), categories: f.YCategories, downwards: len(f.YCategories) > 0}
	xPadding := 0.02
	for _, s := range all {
		x.cover(s.X, s.boxWidth/2)
		bounds := &y
		if s.Mark == Forest {
			bounds = &x
		}
		bounds.cover(s.Lower, 0)
		bounds.cover(s.Upper, 0)
		if s.Mark != Bars {
			y.cover(s.Y, 0)
		}
		if s.Mark == Intervals || s.Mark == Forest || f.Map {
			xPadding = 0.04
		}
	}
	x.pad(xPadding, false)
	if f.FromZero {
		y.cover([]float64{0}, 0)
	}
	y.pad(0.05, !f.Map)
	if f.Probability {
		y.min, y.max, y.fractions = 0, 1.02, true
	}
	return x, y
}

// cover widens the scale to hold each finite value and its reach either way.
func (s *scale) cover(values []float64, reach float64) {
	for _, v := range values {
		if finite(v) {
			s.min, s.max = min(s.min, v-reach), max(s.max, v+reach)
			s.fractions = s.fractions || isFraction(v)
		}
	}
}

// pad leaves a share of the range clear at each end, and gives an empty or
// constant axis a range.
func (s *scale) pad(share float64, restOnZero bool) {
	if len(s.categories) > 0 {
		s.min, s.max = -0.5, float64(len(s.categories))-0.5
		return
	}
	if s.min > s.max {
		s.min, s.max = 0, 1
	}
	onZero := restOnZero && s.min == 0
	room := share * (s.max - s.min)
	if isPoint(s.min, s.max) {
		room = max(math.Abs(s.min)/10, 1/largest)
		if s.dates || s.log || !s.fractions {
			room = max(1, math.Abs(s.min)/1e6)
		}
	}
	s.max += room
	if !onZero {
		s.min -= room
	}
}

// unit places a value. What lies far outside is drawn nearer, to be clipped.
func (s scale) unit(v float64) float64 {
	u := (v - s.min) / (s.max - s.min)
	if s.downwards {
		u = 1 - u
	}
	return min(max(u, -1000), 1000)
}

// equalise widens one of the scales so that a pixel spans as much on both.
func equalise(x, y scale, room vg.Point) (scale, scale) {
	perPixel := max((x.max-x.min)/float64(room.X), (y.max-y.min)/float64(room.Y))
	widen := func(s scale, pixels vg.Length) scale {
		extra := max(perPixel*float64(pixels)-(s.max-s.min), 0) / 2
		s.min, s.max = s.min-extra, s.max+extra
		return s
	}
	return widen(x, room.X), widen(y, room.Y)
}
