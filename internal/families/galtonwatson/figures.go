package galtonwatson

import (
	"cmp"
	"math"
	"slices"

	"progeny/internal/charts"
	"progeny/internal/families/family"
)

func (a *reporter) figures() []charts.Figure {
	var figures []charts.Figure
	if !a.model.Certain() {
		figures = append(figures, a.growthFigure())
	}
	if a.today.counts != nil {
		figures = append(figures, a.survivalFigure(), a.projectionFigure())
	}
	figures = append(figures, a.foundersFigure())
	if len(a.result.Predictions) > 0 {
		figures = append(figures, a.backtestFigure())
	}
	return figures
}

// column collects one number for each of n places.
func column(n int, value func(i int) float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = value(i)
	}
	return values
}

func (a *reporter) steps() []float64 {
	return column(a.settings.Horizon+1, func(t int) float64 { return float64(t) })
}

func (a *reporter) growthFigure() charts.Figure {
	return charts.Figure{
		Name: "growth_factor", Title: "Posterior of the growth factor", XLabel: "Growth factor λ", YLabel: "Density", FromZero: true,
		Layers: []charts.Layer{
			{Mark: charts.Histogram, X: a.result.GrowthDraws},
			{Mark: charts.Vertical, Label: "Posterior mean", X: []float64{a.result.Growth.Value}, Colour: 1},
			{Mark: charts.Vertical, Label: "No growth", X: []float64{1}, Colour: charts.Grey, Dashed: true},
		},
	}
}

func (a *reporter) survivalFigure() charts.Figure {
	curve, steps := a.result.Survival, a.steps()
	var layers []charts.Layer
	// The bounds hold only for λ < 1, and mislead beside a curve that is mostly of growth.
	if !math.IsNaN(curve[0].Lower) && a.result.Viability.Value < 0.5 {
		layers = append(layers, charts.Layer{
			Mark: charts.Band, Label: "Bounds if λ < 1", X: steps,
			Lower: column(len(curve), func(t int) float64 { return curve[t].Lower }),
			Upper: column(len(curve), func(t int) float64 { return curve[t].Upper }),
		})
	}
	return charts.Figure{
		Name: "survival", Title: "Probability that the population is alive", XLabel: "Steps from today", YLabel: "Probability", Probability: true,
		Layers: append(layers,
			charts.Layer{Mark: charts.Line, Label: "Alive", X: steps, Y: column(len(curve), func(t int) float64 { return curve[t].Chance })},
			charts.Layer{Mark: charts.Horizontal, Label: "Never dies out", Y: []float64{1 - a.result.Risk.Value}, Colour: charts.Grey, Dashed: true}),
	}
}

func (a *reporter) projectionFigure() charts.Figure {
	steps, width := a.steps(), a.model.Types+1
	totals := func(value func(k int) float64) []float64 {
		return column(len(steps), func(t int) float64 { return value(t*width + width - 1) })
	}
	return charts.Figure{
		Name: "projection", Title: "Projected population", XLabel: "Steps from today", YLabel: "Individuals", FromZero: true,
		Layers: []charts.Layer{
			{
				Mark: charts.Band, Label: family.Level(a.options.Level) + " predictive interval", X: steps,
				Lower: totals(func(k int) float64 { return a.result.Bands[k].Lower }), Upper: totals(func(k int) float64 { return a.result.Bands[k].Upper }),
			},
			{Mark: charts.Line, Label: "Median", X: steps, Y: totals(func(k int) float64 { return a.result.Bands[k].Median })},
			// A few draws of fast growth can carry the mean far off the scale of the band.
			{Mark: charts.Line, Label: "Mean", X: steps, Colour: 1, Dashed: true, Y: totals(func(k int) float64 {
				if mean := a.result.Means[k]; mean <= 2*max(a.result.Bands[k].Upper, a.result.Bands[width-1].Upper) {
					return mean
				}
				return math.NaN()
			})},
		},
	}
}

// foundersFigure draws the types whose lines are safest, as far as the founders that they need.
func (a *reporter) foundersFigure() charts.Figure {
	const mostTypes, mostPoints = 6, 30
	types := make([]int, a.model.Types)
	for i := range types {
		types[i] = i
	}
	slices.SortStableFunc(types, func(i, j int) int { return cmp.Compare(a.result.Lines[i].Value, a.result.Lines[j].Value) })
	types = types[:min(len(types), mostTypes)]
	slices.Sort(types)
	reach := 0.0
	for _, i := range types {
		if !math.IsInf(a.result.Founders[i], 1) {
			reach = max(reach, 10, min(1.5*a.result.Founders[i], 10*slices.Min(a.result.Founders)))
		}
	}
	reach = math.Ceil(cmp.Or(reach, mostPoints))
	points := int(min(reach, mostPoints))
	founders := column(points, func(k int) float64 { return math.Round(1 + float64(k)*(reach-1)/float64(points-1)) })
	figure := charts.Figure{Name: "founders", Title: "Risk of extinction by founders released", XLabel: "Founders", YLabel: "Risk of extinction", Probability: true}
	for colour, i := range types {
		risks := column(points, func(k int) float64 { return a.result.FounderRisk(i, founders[k]) })
		figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Line, Label: a.model.types.names[i], X: founders, Y: risks, Colour: colour})
	}
	figure.Layers = append(figure.Layers, charts.Layer{
		Mark: charts.Horizontal, Label: "Risk of " + family.Level(a.options.Risk), Y: []float64{a.options.Risk}, Colour: charts.Grey, Dashed: true,
	})
	return figure
}

func (a *reporter) backtestFigure() charts.Figure {
	p, n := a.result.Predictions, len(a.result.Predictions)
	times := column(n, func(k int) float64 { return a.records.times[p[k].Time] })
	return charts.Figure{
		Name: "backtest", Title: "Each step predicted from those before it", XLabel: "Start of the step", YLabel: "Individuals at its end",
		Dates: a.records.axis.Dates, FromZero: true,
		Layers: []charts.Layer{
			{
				Mark: charts.Intervals, Label: "Predicted, with " + family.Level(a.options.Level) + " interval", X: times,
				Y:     column(n, func(k int) float64 { return p[k].Mean }),
				Lower: column(n, func(k int) float64 { return p[k].Lower }), Upper: column(n, func(k int) float64 { return p[k].Upper }),
			},
			{Mark: charts.Points, Label: "Observed", X: times, Y: column(n, func(k int) float64 { return p[k].Observed }), Colour: 1},
		},
	}
}
