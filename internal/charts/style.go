package charts

import (
	"image/color"

	stdfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// palette is Okabe and Ito's (2008) without its yellow and black, then two of
// Paul Tol's muted colours.
var palette = [...]uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x332288, 0x882255}

const (
	ink      = 0x1f2933
	darkGrey = 0x4b5563
)

var (
	titleStyle  = textStyle(15, stdfont.WeightBold, ink, text.XLeft, text.YTop)
	labelStyle  = textStyle(14, stdfont.WeightNormal, ink, text.XCenter, text.YBottom)
	legendStyle = textStyle(14, stdfont.WeightNormal, ink, text.XLeft, text.YCenter)
	tickStyle   = textStyle(14, stdfont.WeightNormal, darkGrey, text.XCenter, text.YTop)
	noteStyle   = textStyle(14, stdfont.WeightNormal, darkGrey, text.XCenter, text.YCenter)

	axisStyle = draw.LineStyle{Color: rgba(0x9aa5b1, 1), Width: 1}
	gridStyle = draw.LineStyle{Color: rgba(0xe4e7eb, 1), Width: 1}
)

func textStyle(size vg.Length, weight stdfont.Weight, colour uint32, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color:   rgba(colour, 1),
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Weight: weight, Size: size},
		XAlign:  x,
		YAlign:  y,
		Handler: anchoredText{text.Plain{Fonts: font.DefaultCache}},
	}
}

func rgba(rgb uint32, opacity float64) color.NRGBA {
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: uint8(opacity*255 + 0.5)}
}

// colour is the layer's colour, with areas lighter than lines so that what
// lies over or under them shows.
func (l Layer) colour() color.NRGBA {
	rgb, opacity := uint32(darkGrey), 1.0
	if l.Colour >= 0 {
		rgb = palette[l.Colour%len(palette)]
	}
	switch {
	case l.Mark == Band:
		opacity = 0.2
	case l.Mark == Histogram:
		opacity = 0.55
	case l.Mark == Bars && l.Colour < 0:
		opacity = 0.42
	case l.Mark == Bars:
		opacity = 0.85
	}
	if l.Faint {
		opacity *= 0.35
	}
	return rgba(rgb, opacity)
}

func (l Layer) lineStyle() draw.LineStyle {
	style := draw.LineStyle{Color: l.colour(), Width: 2}
	if l.Faint {
		style.Width = 1
	} else if l.Mark != Line {
		style.Width = 1.4
	}
	if l.Dashed {
		style.Dashes = []vg.Length{5, 5}
	}
	return style
}
