package mbt

import (
	"fmt"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/families/family"
)

// rateFigures draws mortality and fertility.
func (m *measured) rateFigures(curves *api.Table) (mortality, fertility charts.Figure) {
	mortality = m.curveFigure(curves, "mortality", "Mortality by age", "Chance of dying in the class", 0)
	fertility = m.curveFigure(curves, "fertility", "Fertility by age", "Mean offspring in the class", 2)
	if widths := curves.Numbers("class_length"); m.tabulated != nil && slices.Min(widths) != slices.Max(widths) {
		makeYearly(&mortality, &fertility, widths)
	}
	return mortality, fertility
}

// figures draws those curves of which anything is known.
func (r *plainResult) figures(curves *api.Table) (figures []charts.Figure) {
	survival := r.curveFigure(curves, "survival", "Survival by age", "Chance of reaching this age", 0)
	remaining := r.curveFigure(curves, "remaining_life", "Remaining life by age", "Mean life still to come", 1)
	survival.XLabel, survival.Probability, remaining.XLabel = "Age", true, "Age"
	mortality, fertility := r.rateFigures(curves)
	for _, figure := range []charts.Figure{survival, mortality, fertility, remaining} {
		if anyKnown(curves.Numbers(figure.Name)) || figure.Name == "mortality" {
			figures = append(figures, figure)
		}
	}
	return figures
}

func (r *result) figures(curves, selection *api.Table) []charts.Figure {
	mortality, fertility := r.rateFigures(curves)
	extinction := r.curveFigure(curves, "extinction_probability", "Extinction by the founder's age", "Chance that the family dies out", 1)
	extinction.Name, extinction.XLabel, extinction.Probability = "extinction", "Age of the founder", true
	figures := []charts.Figure{mortality, fertility}
	if !r.fitted.LeftTruncated() {
		figures = append(figures, extinction)
	}
	if selection != nil && selection.Len() > 1 {
		figures = append(figures, r.selectionFigure(selection))
	}
	return figures
}

// makeYearly undoes Lemma 7.1, since the rates of whole classes jump wherever
// the width does. Only a table of rates has uneven classes, so there are no bands.
func makeYearly(mortality, fertility *charts.Figure, widths []float64) {
	mortality.YLabel, fertility.YLabel = "Chance of dying in a year", "Offspring a year"
	modelled := mortality.Layers[0].Y
	for layer := range fertility.Layers {
		yearly := slices.Clone(fertility.Layers[layer].Y)
		for i, width := range widths {
			dying := mortality.Layers[min(layer, len(mortality.Layers)-1)].Y[i]
			if math.IsNaN(dying) {
				dying = modelled[i]
			}
			if dying > 0 {
				width = dying / yearlyChance(dying, width)
			}
			yearly[i] /= width
		}
		fertility.Layers[layer].Y = yearly
	}
	for layer := range mortality.Layers {
		yearly := slices.Clone(mortality.Layers[layer].Y)
		for i, width := range widths {
			yearly[i] = yearlyChance(yearly[i], width)
		}
		mortality.Layers[layer].Y = yearly
	}
}

func yearlyChance(chance, years float64) float64 { return -math.Expm1(math.Log1p(-chance) / years) }

func anyKnown(values []float64) bool {
	return slices.ContainsFunc(values, func(value float64) bool { return !math.IsNaN(value) })
}

func (m *measured) curveFigure(curves *api.Table, name, title, label string, colour int) charts.Figure {
	figure := charts.Figure{Name: name, Title: title, XLabel: "Age at the start of the class", YLabel: label, FromZero: true}
	ages, line := curves.Numbers("age"), charts.Line
	if len(ages) == 1 {
		line = charts.Points
	}
	if lower := curves.Numbers(name + "_lower"); anyKnown(lower) {
		figure.Layers = append(figure.Layers, charts.Layer{
			Mark: charts.Band, Label: family.Level(m.request.Level) + " interval", Colour: colour,
			X: ages, Lower: lower, Upper: curves.Numbers(name + "_upper"),
		})
	}
	source := "Model"
	if m.byTable {
		source = "Life table"
	}
	figure.Layers = append(figure.Layers, charts.Layer{Mark: line, Label: source, Colour: colour, X: ages, Y: curves.Numbers(name)})
	if observed := curves.Numbers("observed_" + name); anyKnown(observed) && !m.byTable {
		figure.Layers = append(figure.Layers, charts.Layer{
			Mark: charts.Points, Label: "Observed", Colour: charts.Grey, X: ages, Y: observed,
		})
	}
	return figure
}

func (r *result) selectionFigure(selection *api.Table) charts.Figure {
	labels := map[string]string{
		"aic": "AIC (lower is better)", "cv": "Held-out log-likelihood (higher is better)",
		"msil": "MSIL* (lower is better)", "held_out_squares": "Held-out squares (lower is better)",
	}
	phases, scores, chosen := selection.Numbers("phases"), selection.Numbers(r.criterion()), float64(r.fitted.Best.Chain.Phases())
	return charts.Figure{
		Name: "selection", Title: "The choice of phases", XLabel: "Number of phases", YLabel: labels[r.criterion()],
		Layers: []charts.Layer{
			{Mark: charts.Vertical, Label: fmt.Sprintf("Chosen: %g", chosen), Colour: charts.Grey, Dashed: true, X: []float64{chosen}},
			{Mark: charts.Line, X: phases, Y: scores},
			{Mark: charts.Points, X: phases, Y: scores},
		},
	}
}
