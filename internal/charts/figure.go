// Package charts draws lines, bands and points as SVG.
package charts

// Figure is a chart, described by its data.
type Figure struct {
	// Name is the figure's stable name in a result, in snake case.
	Name           string
	Title          string
	XLabel, YLabel string
	// Dates says that x holds days since 1970-01-01.
	Dates bool
	// YCategories name the positions 0, 1, … of the y axis, from the top.
	YCategories []string
	LogX        bool
	// FromZero keeps 0 on the y axis. Probability fixes it from 0 to 1.
	FromZero, Probability bool
	// Map gives both axes one scale.
	Map    bool
	Layers []Layer
}

// Mark is how a layer is drawn.
type Mark int

// The marks, with the fields of a Layer that each reads.
const (
	Line       Mark = iota // X, Y
	Points                 // X, Y
	Bars                   // X, Y; layers of bars stack in order
	Band                   // X, Lower, Upper
	Intervals              // X, Y, Lower, Upper: points with vertical whiskers
	Forest                 // Y, X, Lower, Upper: points with horizontal whiskers
	Histogram              // X, a sample, drawn as a density; the legend counts far outliers left out
	Horizontal             // Y[0], a reference line
	Vertical               // X[0], a reference line
)

// Layer is one series of a figure. A value that is not finite leaves a gap,
// except that an infinite Lower or Upper runs to the edge. A series too long
// to be seen is thinned.
type Layer struct {
	Mark Mark
	// Label names the layer in the legend; without one it is not listed.
	// Layers with one label share an entry.
	Label              string
	X, Y, Lower, Upper []float64
	// Colour indexes a palette that is safe for the colour-blind, or is Grey.
	Colour int
	Dashed bool
	// Faint suits one of many overlaid paths.
	Faint bool
}

// Grey is the Colour of observations and reference lines.
const Grey = -1
