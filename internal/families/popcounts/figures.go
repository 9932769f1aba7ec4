package popcounts

import (
	"math"
	"slices"
	"strings"

	"progeny/internal/charts"
	"progeny/internal/families/family"
	"progeny/internal/families/viability"
)

const fitColour, forecastColour = 0, 1

func (r *reporter) figures() []charts.Figure {
	lines := []viability.Line{{Curve: r.risk}}
	for _, column := range r.plugIn() {
		lines[0].Label = "At whole steps, over the rates' uncertainty"
		lines = append(lines, viability.Line{Label: "Textbook formula", Curve: viability.Curve{Probability: column.Values}, Dashed: true})
	}
	units := strings.ToUpper(r.unit[:1]) + r.unit[1:] + "s"
	return []charts.Figure{r.countsFigure(), viability.Figure(r.threshold, r.options.Horizon, units, lines...)}
}

func (r *reporter) countsFigure() charts.Figure {
	figure := charts.Figure{Name: "counts", Title: "Forecast", XLabel: "Time", YLabel: "Population", Dates: r.axis.Dates, FromZero: true}
	if r.InYears {
		figure.XLabel = "Year"
	}
	level := family.Level(r.options.Level)
	if fitted := r.Table(fittedTable); fitted != nil {
		figure.Title = "Counts and forecast"
		if lower, upper := fitted.Numbers("lower"), fitted.Numbers("upper"); !slices.Equal(lower, upper) {
			figure.Layers = []charts.Layer{
				{Mark: charts.Band, Label: "True size", X: r.times, Lower: lower, Upper: upper, Colour: fitColour},
				{Mark: charts.Line, Label: "True size", X: r.times, Y: fitted.Numbers("fitted"), Colour: fitColour},
			}
		}
		figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Points, Label: "Counts", X: r.times, Y: r.sent, Colour: charts.Grey})
	}
	forecast := r.Table(forecastTable)
	interval := charts.Layer{
		Mark: charts.Band, Label: level + " prediction interval", Colour: forecastColour,
		Y: forecast.Numbers("median"), Lower: forecast.Numbers("lower"), Upper: slices.Clone(forecast.Numbers("upper")),
	}
	// An upper end that grows without bound would flatten the counts, so it runs off the top.
	top := 2 * slices.Max(slices.Concat(r.sent, interval.Y, []float64{r.now}))
	for i, upper := range interval.Upper {
		interval.X = append(interval.X, r.ahead(i+1))
		if upper > top {
			interval.Upper[i] = math.Inf(1)
		}
	}
	if forecast.Len() == 1 {
		interval.Mark = charts.Intervals
	}
	figure.Layers = append(figure.Layers, interval,
		charts.Layer{Mark: charts.Line, Label: "Forecast median", X: interval.X, Y: interval.Y, Colour: forecastColour},
		charts.Layer{Mark: charts.Horizontal, Label: "Threshold", Y: []float64{r.threshold}, Colour: charts.Grey, Dashed: true})
	return figure
}
