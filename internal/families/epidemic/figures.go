package epidemic

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
)

// The colours of the fit, the forecast, imported cases and the nowcast.
const (
	fitColour = iota
	forecastColour
	importedColour
	nowcastColour
)

func (r *reporter) figures(ctx context.Context) []charts.Figure {
	if r.result.Given {
		return []charts.Figure{r.casesFigure()}
	}
	figures := []charts.Figure{r.casesFigure(), r.reproductionFigure(ctx)}
	if weekdays := r.Table(weekdaysTable); weekdays.Len() > 0 {
		figures = append(figures, charts.Figure{
			Name: "weekdays", Title: "Day-of-week effects", XLabel: "Factor on the day's count", YCategories: weekdays.Texts("weekday"),
			Layers: []charts.Layer{
				{Mark: charts.Vertical, X: []float64{1}, Colour: charts.Grey, Dashed: true},
				{
					Mark: charts.Forest, Y: []float64{0, 1, 2, 3, 4, 5, 6}, Colour: fitColour,
					X: weekdays.Numbers("effect"), Lower: weekdays.Numbers("lower"), Upper: weekdays.Numbers("upper"),
				},
			},
		})
	}
	return figures
}

func (r *reporter) timeFigure(name, title, yLabel string) charts.Figure {
	figure := charts.Figure{Name: name, Title: title, XLabel: "Time", YLabel: yLabel, Dates: r.calendar.Axis.Dates, FromZero: true}
	switch {
	case figure.Dates:
		figure.XLabel = "Date"
	case r.calendar.Step.Unit != "":
		figure.XLabel = "Time (" + r.calendar.Step.Unit + "s)"
	}
	return figure
}

func (r *reporter) casesFigure() charts.Figure {
	figure, times := r.timeFigure("cases", "Cases and fit", "New cases"), r.calendar.Times(0, r.result.Len())
	figure.Layers = []charts.Layer{{Mark: charts.Bars, Label: "Cases", X: times, Y: r.result.Cases, Colour: charts.Grey}}
	if r.result.Imported != nil {
		figure.Layers[0].Label = "Local cases"
		figure.Layers = append(figure.Layers,
			charts.Layer{Mark: charts.Bars, Label: "Imported cases", X: times, Y: r.result.Imported, Colour: importedColour})
	}
	figure.Layers = append(figure.Layers,
		charts.Layer{Mark: charts.Line, Label: "Expected", X: times, Y: r.result.Expected, Colour: fitColour})
	if nowcast := r.Table(nowcastTable); nowcast != nil {
		figure.Layers = append(figure.Layers, charts.Layer{
			Mark: charts.Intervals, Label: "Once all are reported", Colour: nowcastColour, X: times[r.result.Nowcast.From:],
			Y: nowcast.Numbers("mean"), Lower: nowcast.Numbers("lower"), Upper: nowcast.Numbers("upper"),
		})
	}
	forecast := r.Table(forecastTable)
	if forecast == nil {
		return figure
	}
	figure.Title = "Cases, fit and forecast"
	ahead := r.calendar.Times(len(times), len(times)+forecast.Len())
	centre := "mean"
	if r.smooth() {
		// R's uncertainty compounds, and pulls the mean far above most futures.
		centre = "median"
	}
	interval := charts.Layer{
		Mark: charts.Band, Label: family.Level(r.options.Level) + " prediction interval", Colour: forecastColour,
		X: ahead, Y: forecast.Numbers(centre), Lower: forecast.Numbers("lower"), Upper: forecast.Numbers("upper"),
	}
	if len(ahead) == 1 {
		interval.Mark = charts.Intervals
	}
	figure.Layers = append(figure.Layers, interval,
		charts.Layer{Mark: charts.Line, Label: "Forecast " + centre, X: ahead, Y: interval.Y, Colour: forecastColour, Dashed: true})
	return figure
}

// band is R and its interval over time.
type band struct{ x, y, lower, upper []float64 }

func newBand(points int) *band {
	return &band{make([]float64, 0, points), make([]float64, 0, points), make([]float64, 0, points), make([]float64, 0, points)}
}

func (b *band) add(x float64, reproduction inference.Estimate) {
	b.x, b.y = append(b.x, x), append(b.y, reproduction.Value)
	b.lower, b.upper = append(b.lower, reproduction.Lower), append(b.upper, reproduction.Upper)
}

func (b *band) layers(label, level string, colour int) []charts.Layer {
	if len(b.x) == 1 {
		return []charts.Layer{{Mark: charts.Intervals, Label: label, X: b.x, Y: b.y, Lower: b.lower, Upper: b.upper, Colour: colour}}
	}
	return []charts.Layer{
		{Mark: charts.Band, Label: level + " interval", X: b.x, Lower: b.lower, Upper: b.upper, Colour: colour},
		{Mark: charts.Line, Label: label, X: b.x, Y: b.y, Colour: colour},
	}
}

func (r *reporter) reproductionFigure(ctx context.Context) charts.Figure {
	figure := r.timeFigure("reproduction_number", "Reproduction number over time", "Reproduction number R")
	level, colour, at := family.Level(r.options.Level), fitColour, r.calendar.Time
	phases := newBand(0)
	if trend := r.Table(trendTable); trend != nil {
		steps := &band{r.calendar.Times(0, trend.Len()), trend.Numbers("reproduction_number"), trend.Numbers("lower"), trend.Numbers("upper")}
		figure.Layers = steps.layers("R at each step", level, colour)
	}
	if r.windows != nil {
		windows := newBand(r.windows.rows.Len())
		r.eachSpan(ctx, r.windows.rows, func(i int, reproduction inference.Estimate) {
			windows.add(at(r.history+r.window()-1+i), reproduction)
		})
		label := "R in the " + r.calendar.Step.Duration(r.window()) + " up to then"
		figure.Layers, colour = windows.layers(label, level, colour), forecastColour
	}
	addPhase := func(span epidemicfit.Span, reproduction inference.Estimate) {
		// A phase is level from half a step before its first time to half a step after its last.
		phases.add(at(span.From)-(at(span.From+1)-at(span.From))/2, reproduction)
		phases.add((at(span.To-1)+at(span.To))/2, reproduction)
	}
	switch {
	case r.result.Phases != nil:
		r.eachSpan(ctx, r.phases.rows, func(i int, reproduction inference.Estimate) { addPhase(r.result.Phases[i].Span, reproduction) })
		figure.Layers = append(figure.Layers, phases.layers("R in each phase", level, colour)...)
	case figure.Layers == nil:
		addPhase(r.result.Last.Span, r.terms.Reproduction)
		figure.Layers = phases.layers("R, taken as constant", level, colour)
	}
	figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Horizontal, Y: []float64{1}, Colour: charts.Grey, Dashed: true})
	return figure
}

// eachSpan visits R in each row of a table of spans. It leaves a gap for one that says
// next to nothing, whose huge interval would flatten all the others.
func (r *reporter) eachSpan(ctx context.Context, rows *api.Table, visit func(row int, reproduction inference.Estimate)) {
	kernel, narrowest := r.result.Kernel, math.Inf(1)
	theta, lower, upper := rows.Numbers("estimate"), rows.Numbers("lower"), rows.Numbers("upper")
	width := func(i int) float64 { return (upper[i] - lower[i]) * kernel.SumA() }
	for i := range theta {
		if width(i) < narrowest {
			narrowest = width(i)
		}
	}
	for i := 0; i < len(theta) && !stopped(ctx, i); i++ {
		if width(i) > max(12, 5*narrowest) {
			visit(i, inference.Unknown())
		} else {
			visit(i, inference.Estimate{Value: theta[i], Lower: lower[i], Upper: upper[i]}.Map(kernel.Reproduction, kernel.SumA()))
		}
	}
}
