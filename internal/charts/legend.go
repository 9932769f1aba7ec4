package charts

import (
	"fmt"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	maxLegendEntries = 12
	legendRowHeight  = 20
	swatchWidth      = 20
	swatchGap        = 6
	entryGap         = 10
)

// legend flows in rows above the plot. gonum's own is a column drawn over the data.
type legend struct {
	entries []entry
	rows    int
}

type entry struct {
	label  string
	layers []Layer
	x      vg.Length
	row    int
}

func newLegend(all []series, width vg.Length) legend {
	var l legend
	index := map[string]int{}
	for _, s := range all {
		if s.Label == "" {
			continue
		}
		if _, listed := index[s.Label]; !listed {
			index[s.Label] = len(l.entries)
			l.entries = append(l.entries, entry{label: s.Label})
		}
		if e := &l.entries[index[s.Label]]; len(e.layers) == 0 || e.layers[len(e.layers)-1].Mark != s.Mark {
			e.layers = append(e.layers, s.Layer)
		}
	}
	if more := len(l.entries) - maxLegendEntries; more > 1 {
		l.entries = append(l.entries[:maxLegendEntries], entry{label: fmt.Sprintf("and %d more", more)})
	}
	var x vg.Length
	for i := range l.entries {
		e := &l.entries[i]
		e.label = shorten(e.label, legendStyle, width-swatchWidth-swatchGap)
		need := swatchWidth + swatchGap + legendStyle.Width(e.label)
		if i == 0 || x+need > width {
			l.rows, x = l.rows+1, 0
		}
		e.x, e.row = x, l.rows-1
		x += need + entryGap
	}
	return l
}

func (l legend) height() vg.Length {
	if l.rows == 0 {
		return 0
	}
	return vg.Length(l.rows*legendRowHeight) + 6
}

func (l legend) draw(c draw.Canvas, topLeft vg.Point) {
	for _, e := range l.entries {
		left := topLeft.Add(vg.Point{X: e.x, Y: -vg.Length(e.row*legendRowHeight) - 8})
		for _, layer := range e.layers {
			swatch(c, layer, left.Add(vg.Point{X: swatchWidth / 2}))
		}
		c.FillText(legendStyle, left.Add(vg.Point{X: swatchWidth + swatchGap, Y: 2}), e.label)
	}
}

func swatch(c draw.Canvas, l Layer, centre vg.Point) {
	across, up := vg.Point{X: swatchWidth/2 - 1}, vg.Point{Y: 7}
	switch l.Mark {
	case Bars, Band, Histogram:
		fillBox(c, l, centre.Sub(across).Sub(up), centre.Add(across).Add(up))
	case Line, Horizontal, Forest:
		c.StrokeLines(l.lineStyle(), []vg.Point{centre.Sub(across), centre.Add(across)})
	case Vertical, Intervals:
		c.StrokeLines(l.lineStyle(), []vg.Point{centre.Sub(up), centre.Add(up)})
	}
	if l.Mark == Points || l.Mark == Intervals || l.Mark == Forest {
		dots(c, l, 7, []vg.Point{centre})
	}
}
