package charts

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// marks is the plot.Plotter of a figure's layers.
type marks struct {
	all  []series
	x, y scale
}

// Plot draws the layers in order.
func (m marks) Plot(c draw.Canvas, _ *plot.Plot) {
	p := painter{c, m.x, m.y}
	for _, s := range m.all {
		switch s.Mark {
		case Line:
			p.line(s)
		case Points:
			p.points(s)
		case Bars, Histogram:
			p.boxes(s)
		case Band:
			p.band(s)
		case Intervals:
			p.whiskers(s, s.X, p.at)
			p.points(s)
		case Forest:
			p.whiskers(s, s.Y, func(y, x float64) vg.Point { return p.at(x, y) })
			p.points(s)
		case Horizontal, Vertical:
			p.reference(s)
		}
		underlying(c).endPath()
	}
	if !slices.ContainsFunc(m.all, series.hasData) {
		c.FillText(noteStyle, c.Center(), "Nothing to draw")
	}
}

func (s series) hasData() bool {
	return slices.ContainsFunc(s.X, finite) && slices.ContainsFunc(s.Y, finite) ||
		slices.ContainsFunc(s.Lower, finite) || slices.ContainsFunc(s.Upper, finite)
}

type painter struct {
	draw.Canvas
	x, y scale
}

func (p painter) at(x, y float64) vg.Point {
	return vg.Point{X: p.X(p.x.unit(x)), Y: p.Y(p.y.unit(y))}
}

func (p painter) inside(point vg.Point) vg.Point {
	return vg.Point{X: min(max(point.X, p.Min.X), p.Max.X), Y: min(max(point.Y, p.Min.Y), p.Max.Y)}
}

// runs thins a series and splits its rows at the gaps.
func (s series) runs(x, low, high []float64, isGap func(i int) bool) [][]int {
	low, high = slices.Clone(low), slices.Clone(high)
	for i := range x {
		if !finite(x[i]) || isGap(i) {
			low[i], high[i] = math.NaN(), math.NaN()
		}
	}
	columns := maxColumns
	if s.Faint {
		columns = maxFaintColumns
	}
	var runs [][]int
	rows, start := thin(x, low, high, columns), 0
	for end := range len(rows) + 1 {
		if end == len(rows) || math.IsNaN(low[rows[end]]) {
			if end > start {
				runs = append(runs, rows[start:end])
			}
			start = end + 1
		}
	}
	return runs
}

func (p painter) line(s series) {
	for _, run := range s.runs(s.X, s.Y, s.Y, func(i int) bool { return !finite(s.Y[i]) }) {
		var line []vg.Point
		for _, i := range run {
			line = append(line, p.at(s.X[i], s.Y[i]))
		}
		if len(line) == 1 {
			dots(p.Canvas, s.Layer, 4, line)
		} else {
			p.StrokeLines(s.lineStyle(), p.ClipLinesXY(line)...)
		}
	}
}

func (p painter) band(s series) {
	for _, run := range s.runs(s.X, s.Lower, s.Upper, func(i int) bool { return math.IsNaN(s.Lower[i]) || math.IsNaN(s.Upper[i]) }) {
		if i := run[0]; len(run) == 1 {
			p.box(s.Layer, p.at(s.X[i], s.Lower[i]).Sub(vg.Point{X: 3}), p.at(s.X[i], s.Upper[i]).Add(vg.Point{X: 3}))
			continue
		}
		outline := make([]vg.Point, 2*len(run))
		for k, i := range run {
			outline[k], outline[len(outline)-1-k] = p.at(s.X[i], s.Upper[i]), p.at(s.X[i], s.Lower[i])
		}
		p.FillPolygon(s.colour(), p.ClipPolygonXY(outline))
	}
}

func (p painter) boxes(s series) {
	for i, x := range s.X {
		if math.IsNaN(s.Upper[i]) || s.Lower[i] == s.Upper[i] {
			continue
		}
		from, to := p.at(x-s.boxWidth/2, s.Lower[i]), p.at(x+s.boxWidth/2, s.Upper[i])
		var inset vg.Length
		if width := to.X - from.X; width < 1 {
			inset = (width - 1) / 2
		} else if s.Mark == Histogram && width > 4 {
			inset = 0.5
		}
		p.box(s.Layer, from.Add(vg.Point{X: inset}), to.Sub(vg.Point{X: inset}))
	}
}

func (p painter) box(l Layer, from, to vg.Point) {
	fillBox(p.Canvas, l, p.inside(from), p.inside(to))
}

func fillBox(c draw.Canvas, l Layer, from, to vg.Point) {
	c.FillPolygon(l.colour(), []vg.Point{from, {X: to.X, Y: from.Y}, to, {X: from.X, Y: to.Y}})
}

func (p painter) points(s series) {
	var points []vg.Point
	for i, x := range s.X {
		if finite(x) && finite(s.Y[i]) {
			points = append(points, p.at(x, s.Y[i]))
		}
	}
	diameter := vg.Length(min(max(30/math.Cbrt(float64(len(points))), 2.8), 7))
	dots(p.Canvas, s.Layer, diameter, thinDots(points))
}

// dots draws round-capped strokes of no length, the shortest way to write a dot.
func dots(c draw.Canvas, l Layer, diameter vg.Length, points []vg.Point) {
	var path vg.Path
	for _, point := range points {
		if c.Contains(point) {
			path.Move(point)
			path.Line(point)
		}
	}
	if len(path) > 0 {
		c.SetLineStyle(draw.LineStyle{Color: l.colour(), Width: diameter})
		c.Stroke(path)
	}
}

// whiskers draws intervals at places along one axis. A missing bound leaves
// its half out, and one beyond the edge ends in an arrow.
func (p painter) whiskers(s series, places []float64, at func(place, value float64) vg.Point) {
	estimates := s.Y
	if s.Mark == Forest {
		estimates = s.X
	}
	low, high := slices.Clone(s.Lower), slices.Clone(s.Upper)
	for i, estimate := range estimates {
		if math.IsNaN(low[i]) {
			low[i] = estimate
		}
		if math.IsNaN(high[i]) {
			high[i] = estimate
		}
	}
	var lines [][]vg.Point
	for _, i := range slices.Concat(s.runs(places, low, high, func(i int) bool { return math.IsNaN(low[i]) || math.IsNaN(high[i]) })...) {
		from, to := at(places[i], low[i]), at(places[i], high[i])
		lines = append(lines, p.ClipLinesXY([]vg.Point{from, to})...)
		for _, end := range []vg.Point{from, to} {
			if !p.Contains(end) {
				lines = append(lines, arrowhead(p.inside(end), end))
			}
		}
	}
	p.StrokeLines(s.lineStyle(), lines...)
}

func arrowhead(tip, towards vg.Point) []vg.Point {
	along := towards.Sub(tip)
	along = along.Scale(4 / vg.Length(math.Hypot(float64(along.X), float64(along.Y))))
	base, side := tip.Sub(along), vg.Point{X: along.Y, Y: -along.X}
	return []vg.Point{base.Add(side), tip, base.Sub(side)}
}

func (p painter) reference(s series) {
	var line []vg.Point
	if y := p.Y(p.y.unit(s.Y[0])); finite(s.Y[0]) {
		line = []vg.Point{{X: p.Min.X, Y: y}, {X: p.Max.X, Y: y}}
	} else if x := p.X(p.x.unit(s.X[0])); finite(s.X[0]) {
		line = []vg.Point{{X: x, Y: p.Min.Y}, {X: x, Y: p.Max.Y}}
	}
	p.StrokeLines(s.lineStyle(), p.ClipLinesXY(line)...)
}
