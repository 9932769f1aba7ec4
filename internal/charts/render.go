package charts

import (
	"fmt"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Sizes, in CSS pixels.
const (
	figureWidth    = 560
	plotHeight     = 300
	mapHeight      = 420
	margin         = 14
	titleHeight    = 26
	categoryHeight = 26
	maxPlotHeight  = 900
)

// SVG draws the figure. It changes nothing in the figure, and is safe for
// concurrent use.
func (f Figure) SVG() (string, error) {
	for _, layer := range f.Layers {
		if layer.Mark < Line || layer.Mark > Vertical {
			return "", fmt.Errorf("charts: figure %q has the unknown mark %d", f.Name, layer.Mark)
		}
	}
	all := prepare(f)
	key := newLegend(all, figureWidth-2*margin)
	header := key.height()
	if f.Title != "" {
		header += titleHeight
	}
	height := header + f.plotHeight() + 2*margin

	out := newSVGCanvas(figureWidth, height, f.Title)
	page := draw.Crop(draw.New(out), margin, -margin, margin, -margin)
	top := vg.Point{X: page.Min.X, Y: page.Max.Y}
	if f.Title != "" {
		page.FillText(titleStyle, top, shorten(f.Title, titleStyle, page.Size().X))
		top.Y -= titleHeight
	}
	key.draw(page, top)

	area := draw.Crop(page, 0, 0, 0, -header)
	f.plot(all, area).Draw(area)
	return out.finish(), nil
}

func (f Figure) plotHeight() vg.Length {
	switch {
	case f.Map:
		return mapHeight
	case len(f.YCategories) > 0:
		return vg.Length(min(max(50+categoryHeight*len(f.YCategories), 140), maxPlotHeight))
	default:
		return plotHeight
	}
}

// plot lays out the axes and the marks. gonum is only ever shown the unit
// square, since it panics or hangs on empty, infinite and non-positive ranges.
func (f Figure) plot(all []series, area draw.Canvas) *plot.Plot {
	x, y := newScales(f, all)
	p := plot.New()
	p.BackgroundColor = nil
	styleAxis(&p.X, shorten(f.XLabel, labelStyle, area.Size().X-80))
	styleAxis(&p.Y, shorten(f.YLabel, labelStyle, area.Size().Y-20))
	p.Y.Width, p.Y.Tick.Width = 0, 0
	p.Y.Padding = 3
	p.X.Tick.Label.YAlign -= 0.2 // gonum sets labels hard against their ticks

	// The room for the data depends on the ticks' labels, and a map's ticks on the room.
	room := vg.Point{X: area.Size().X - 50, Y: area.Size().Y - 45}
	for range 3 {
		shownX, shownY := x, y
		if f.Map {
			shownX, shownY = equalise(x, y, room)
		}
		p.Y.Tick.Marker = shownY.ticks(room.Y, false)
		p.X.Tick.Marker = shownX.ticks(room.X, true)
		data := p.DataCanvas(area)
		room = data.Size()
	}
	if f.Map {
		x, y = equalise(x, y, room)
	}

	grid := plotter.NewGrid()
	grid.Horizontal, grid.Vertical = gridStyle, gridStyle
	if len(f.YCategories) > 0 {
		grid.Horizontal.Color = nil
	} else if !f.Map {
		grid.Vertical.Color = nil
	}
	p.Add(grid, marks{all, x, y})
	return p
}

func styleAxis(a *plot.Axis, label string) {
	a.Min, a.Max = 0, 1
	a.Padding = 0
	a.LineStyle, a.Tick.LineStyle = axisStyle, axisStyle
	a.Tick.Length = 5
	a.Tick.Label.Font, a.Tick.Label.Color, a.Tick.Label.Handler = tickStyle.Font, tickStyle.Color, tickStyle.Handler
	a.Label.Text, a.Label.TextStyle, a.Label.Padding = label, labelStyle, 7
}
