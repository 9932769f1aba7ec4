package epidemic

import (
	"context"
	"math"

	"progeny/internal/charts"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
)

// The colours of the fit, the forecast and imported cases.
const (
	fitColour = iota
	forecastColour
	importedColour
)

func (a *analysis) figures(ctx context.Context) []charts.Figure {
	switch {
	case a.data == nil:
		return nil
	case a.given():
		return []charts.Figure{a.casesFigure()}
	}
	return []charts.Figure{a.casesFigure(), a.reproductionFigure(ctx)}
}

func (a *analysis) timeFigure(name, title, yLabel string) charts.Figure {
	figure := charts.Figure{Name: name, Title: title, XLabel: "Time", YLabel: yLabel, Dates: a.line.axis.Dates, FromZero: true}
	switch {
	case figure.Dates:
		figure.XLabel = "Date"
	case a.line.unit != "":
		figure.XLabel = "Time (" + a.line.unit + "s)"
	}
	return figure
}

func (a *analysis) casesFigure() charts.Figure {
	figure, times := a.timeFigure("cases", "Cases and fit", "New cases"), a.line.times
	figure.Layers = []charts.Layer{{Mark: charts.Bars, Label: "Cases", X: times, Y: a.counts.Cases, Colour: charts.Grey}}
	if a.counts.Imported != nil {
		figure.Layers[0].Label = "Local cases"
		figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Bars, Label: "Imported cases", X: times, Y: a.counts.Imported, Colour: importedColour})
	}
	figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Line, Label: "Expected", X: times, Y: a.fitted, Colour: fitColour})
	if a.forecast == nil {
		return figure
	}
	figure.Title = "Cases, fit and forecast"
	ahead := make([]float64, a.forecast.Len())
	for step := range ahead {
		ahead[step] = a.line.at(len(times) + step)
	}
	band := charts.Layer{
		Mark: charts.Band, Label: family.Level(a.request.Level) + " prediction interval", Colour: forecastColour,
		X: ahead, Y: a.forecast.Numbers("mean"), Lower: a.forecast.Numbers("lower"), Upper: a.forecast.Numbers("upper"),
	}
	if len(ahead) == 1 {
		band.Mark = charts.Intervals
	}
	figure.Layers = append(figure.Layers, band,
		charts.Layer{Mark: charts.Line, Label: "Forecast mean", X: ahead, Y: band.Y, Colour: forecastColour, Dashed: true})
	return figure
}

// curve is R and its interval over time.
type curve struct{ x, y, lower, upper []float64 }

func newCurve(points int) curve {
	return curve{make([]float64, 0, points), make([]float64, 0, points), make([]float64, 0, points), make([]float64, 0, points)}
}

func (c *curve) add(x, y, lower, upper float64) {
	c.x, c.y, c.lower, c.upper = append(c.x, x), append(c.y, y), append(c.lower, lower), append(c.upper, upper)
}

func (c *curve) layers(label, level string, colour int) []charts.Layer {
	if len(c.x) == 1 {
		return []charts.Layer{{Mark: charts.Intervals, Label: label, X: c.x, Y: c.y, Lower: c.lower, Upper: c.upper, Colour: colour}}
	}
	return []charts.Layer{
		{Mark: charts.Band, Label: level + " interval", X: c.x, Lower: c.lower, Upper: c.upper, Colour: colour},
		{Mark: charts.Line, Label: label, X: c.x, Y: c.y, Colour: colour},
	}
}

func (a *analysis) reproductionFigure(ctx context.Context) charts.Figure {
	figure := a.timeFigure("reproduction_number", "Reproduction number over time", "Reproduction number R")
	level, colour := family.Level(a.request.Level), fitColour
	if a.windows != nil {
		windows := newCurve(len(a.windows.spans))
		a.windows.each(ctx, func(span epidemicfit.Span, y, lower, upper float64) {
			windows.add(a.line.at(span.To-1), y, lower, upper)
		})
		label := "R in the " + a.line.words(float64(*a.request.Window), plain) + " up to then"
		figure.Layers, colour = windows.layers(label, level, colour), forecastColour
	}
	var phases curve
	addPhase := func(span epidemicfit.Span, y, lower, upper float64) {
		// A phase is level from half a step before its first time to half a step after its last.
		half := (a.line.at(span.From+1) - a.line.at(span.From)) / 2
		phases.add(a.line.at(span.From)-half, y, lower, upper)
		phases.add((a.line.at(span.To-1)+a.line.at(span.To))/2, y, lower, upper)
	}
	switch fit := &a.result.Last; {
	case a.phases != nil:
		a.phases.each(ctx, addPhase)
		figure.Layers = append(figure.Layers, phases.layers("R in each phase", level, colour)...)
	case a.windows == nil:
		addPhase(fit.Span, a.kernel.Reproduction(fit.Theta), a.kernel.Reproduction(fit.Lower), a.kernel.Reproduction(fit.Upper))
		figure.Layers = phases.layers("R, taken as constant", level, colour)
	}
	figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Horizontal, Y: []float64{1}, Colour: charts.Grey, Dashed: true})
	return figure
}

// each visits R and its interval in each row. It leaves a gap for a window that
// says next to nothing, whose huge interval would flatten all the others.
func (s *spanRows) each(ctx context.Context, visit func(span epidemicfit.Span, y, lower, upper float64)) {
	kernel := s.analysis.kernel
	y, lower, upper := s.table.Numbers("reproduction_number"), s.table.Numbers("lower"), s.table.Numbers("upper")
	width := func(i int) float64 { return (upper[i] - lower[i]) * kernel.ReproductionSlope() }
	narrowest := math.Inf(1)
	for i := range y {
		if width(i) < narrowest {
			narrowest = width(i)
		}
	}
	for i, span := range s.spans {
		if i%4096 == 0 && ctx.Err() != nil {
			return
		}
		if nan := math.NaN(); width(i) > max(12, 5*narrowest) {
			visit(span, nan, nan, nan)
		} else {
			visit(span, y[i], kernel.Reproduction(lower[i]), kernel.Reproduction(upper[i]))
		}
	}
}
