package galtonwatson

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"progeny/internal/charts"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/families/viability"
)

func (a *reporter) figures() []charts.Figure {
	var figures []charts.Figure
	if !a.model.Certain() {
		figures = append(figures, a.growthFigure())
	}
	if lines := a.riskLines(); lines != nil {
		figures = append(figures, a.riskFigure(lines))
	}
	if a.Table(survivalTable) != nil {
		figures = append(figures, a.survivalFigure())
	}
	if a.today.Counts != nil {
		figures = append(figures, a.projectionFigure())
	}
	if a.future.Plain() {
		figures = append(figures, a.foundersFigure())
	}
	if a.stochastic != nil {
		figures = append(figures, a.yearsFigure())
	}
	if len(a.result.Predictions) > 0 {
		figures = append(figures, a.backtestFigure())
	}
	return figures
}

func (a *reporter) riskLines() (lines []viability.Line) {
	if a.today.Counts != nil && !a.nobodyToday() {
		lines = append(lines, viability.Line{Label: "As it is", Curve: a.risk, Dashed: len(a.compared) > 0})
	}
	for k, own := range a.compared[:min(len(a.compared), mostLines)] {
		lines = append(lines, viability.Line{Label: a.options.Scenarios[k].Name, Curve: own.risk})
	}
	return lines
}

func (a *reporter) riskFigure(lines []viability.Line) charts.Figure {
	figure := viability.Figure(a.future.Threshold, a.options.Horizon, "Steps", lines...)
	if slices.ContainsFunc(a.scenarios, func(s galtonwatsonfit.Future) bool { return s.Threshold != a.future.Threshold }) {
		figure.Title = "Risk of falling to each scenario's threshold"
	}
	if len(a.compared) > mostLines {
		figure.Title += fmt.Sprintf(", in the first %d scenarios", mostLines)
	}
	return figure
}

func (a *reporter) yearsFigure() charts.Figure {
	figure := charts.Figure{Name: "years", Title: "Good and bad years", XLabel: "Year", YLabel: "Growth factor λ at that year's rates"}
	times := column(len(a.years.Times), func(y int) float64 { return float64(y + 1) })
	if data := cmp.Or(a.matrix, a.records); a.given == nil {
		times, figure.Dates = column(len(times), func(y int) float64 { return data.Times[a.years.Times[y]] }), data.Axis.Dates
	}
	figure.Layers = []charts.Layer{{Mark: charts.Points, Label: "Observed", X: times, Y: a.stochastic.Observed, Colour: 1}}
	if !a.model.Certain() {
		figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Line, Label: "Shrunk", X: times, Y: a.stochastic.Shrunk})
	}
	figure.Layers = append(figure.Layers, reference("Stochastic growth factor", a.stochastic.Growth.Value))
	return figure
}

// column collects one number for each of n places.
func column(n int, value func(i int) float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = value(i)
	}
	return values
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

// reference is a dashed line across a figure.
func reference(label string, y float64) charts.Layer {
	return charts.Layer{Mark: charts.Horizontal, Label: label, Y: []float64{y}, Colour: charts.Grey, Dashed: true}
}

func (a *reporter) survivalFigure() charts.Figure {
	curve := a.Table(survivalTable)
	steps, lower, upper := curve.Numbers("time"), curve.Numbers("lower_bound"), curve.Numbers("upper_bound")
	var layers []charts.Layer
	// The bounds hold only for λ < 1, and mislead beside a curve that is mostly of growth.
	if !math.IsNaN(lower[0]) && a.result.Viability.Value < 0.5 {
		layers = append(layers, charts.Layer{Mark: charts.Band, Label: "Bounds if λ < 1", X: steps, Lower: lower, Upper: upper})
	}
	alive := charts.Layer{Mark: charts.Line, Label: "Alive", X: steps, Y: curve.Numbers("probability")}
	return charts.Figure{
		Name: "survival", Title: "Probability that the population is alive", XLabel: "Steps from today", YLabel: "Probability",
		Probability: true, Layers: append(layers, alive, reference("Never dies out", 1-a.result.Risk.Value)),
	}
}

func (a *reporter) projectionFigure() charts.Figure {
	totals := func(name string) []float64 {
		all, types := a.Table(projectionTable).Numbers(name), a.model.Types
		return column(a.settings.Horizon+1, func(t int) float64 { return all[t*(types+1)+types] })
	}
	steps, upper, means := totals("time"), totals("upper"), totals("mean")
	for t, mean := range means {
		// A few draws of fast growth can carry the mean far off the scale of the band.
		if mean > 2*max(upper[t], upper[0]) {
			means[t] = math.NaN()
		}
	}
	return charts.Figure{
		Name: "projection", Title: "Projected population", XLabel: "Steps from today", YLabel: "Individuals", FromZero: true,
		Layers: []charts.Layer{
			{Mark: charts.Band, Label: family.Level(a.options.Level) + " predictive interval", X: steps, Lower: totals("lower"), Upper: upper},
			{Mark: charts.Line, Label: "Median", X: steps, Y: totals("median")},
			{Mark: charts.Line, Label: "Mean", X: steps, Y: means, Colour: 1, Dashed: true},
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
	var layers []charts.Layer
	for colour, i := range types {
		risks := column(points, func(k int) float64 { return a.result.FounderRisk(i, founders[k]) })
		layers = append(layers, charts.Layer{Mark: charts.Line, Label: a.model.TypeList.Names[i], X: founders, Y: risks, Colour: colour})
	}
	return charts.Figure{
		Name: "founders", Title: "Risk of extinction by founders released", XLabel: "Founders", YLabel: "Risk of extinction",
		Probability: true, Layers: append(layers, reference("Risk of "+family.Level(a.options.Risk), a.options.Risk)),
	}
}

func (a *reporter) backtestFigure() charts.Figure {
	rows := a.Table(backtestTable)
	times := column(rows.Len(), func(k int) float64 { return a.records.Times[a.result.Predictions[k].Time] })
	return charts.Figure{
		Name: "backtest", Title: "Each step predicted from those before it", XLabel: "Start of the step", YLabel: "Individuals at its end",
		Dates: a.records.Axis.Dates, FromZero: true,
		Layers: []charts.Layer{
			{
				Mark: charts.Intervals, Label: "Predicted, with " + family.Level(a.options.Level) + " interval", X: times,
				Y: rows.Numbers("mean"), Lower: rows.Numbers("lower"), Upper: rows.Numbers("upper"),
			},
			{Mark: charts.Points, Label: "Observed", X: times, Y: rows.Numbers("observed"), Colour: 1},
		},
	}
}
