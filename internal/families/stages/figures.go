package stages

import (
	"math"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
)

func figures(report *family.Report, level float64) (drawn []charts.Figure) {
	if fitted := report.Table(fittedTable); fitted.Len() > 0 {
		drawn = append(drawn, rosettesFigure(fitted))
	}
	interval := "Estimate and " + family.Level(level) + " interval"
	if report.Method == api.MethodGiven {
		interval = "Given value"
	}
	isRate := func(t stages.Term) bool { return t.IsProbability() || t == stages.GrowthFactor }
	isAmount := func(t stages.Term) bool {
		return !isRate(t) && t != stages.FecundityVariance && t != stages.ImmigrationVariance
	}
	rates := forest(report, isRate, charts.Figure{Name: "rates", Title: "Growth and the chances of each step", XLabel: interval})
	amounts := forest(report, isAmount, charts.Figure{Name: "amounts", Title: "The other terms, each in its own unit", XLabel: interval})
	rates.Layers = append(rates.Layers, charts.Layer{Mark: charts.Vertical, X: []float64{1}, Colour: charts.Grey, Dashed: true})
	for _, figure := range [...]charts.Figure{rates, amounts} {
		if len(figure.YCategories) > 0 {
			drawn = append(drawn, figure)
		}
	}
	return drawn
}

func rosettesFigure(fitted *api.Table) charts.Figure {
	years := fitted.Numbers("year")
	figure := charts.Figure{
		Name: "rosettes", Title: "Rosettes by year and origin", XLabel: "Year", YLabel: "Rosettes per population", FromZero: true,
	}
	for colour, part := range [...][2]string{
		{"seed_bank", "Seed bank"}, {"local_seed", "Local seed"}, {"immigration", "Immigration"}, {"unknown_origin", "Origin unknown"},
	} {
		heights := slices.Clone(fitted.Numbers(part[0]))
		for i, height := range heights {
			if math.IsNaN(height) {
				heights[i] = 0
			}
		}
		if slices.ContainsFunc(heights, func(height float64) bool { return height != 0 }) {
			figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Bars, Label: part[1], X: years, Y: heights, Colour: colour})
		}
	}
	counts := charts.Layer{Mark: charts.Points, Label: "Counted", X: years, Y: fitted.Numbers("observed"), Colour: charts.Grey}
	figure.Layers = append(figure.Layers, counts)
	return figure
}

// forest fills a figure with those of the terms about which the report says anything.
func forest(report *family.Report, wanted func(stages.Term) bool, figure charts.Figure) charts.Figure {
	layer := charts.Layer{Mark: charts.Forest}
	for _, term := range termsWhere(wanted) {
		e, ok := report.Term(name(term))
		if !ok || (!e.Estimate.Defined() && !e.Lower.Defined()) {
			continue
		}
		label := strings.ReplaceAll(e.Term, "_", " ")
		if e.Interval == api.IntervalNone && report.Method != api.MethodGiven {
			label += " (fixed)"
		}
		layer.X, layer.Y = append(layer.X, float64(e.Estimate)), append(layer.Y, float64(len(figure.YCategories)))
		layer.Lower, layer.Upper = append(layer.Lower, float64(e.Lower)), append(layer.Upper, float64(e.Upper))
		figure.YCategories = append(figure.YCategories, label)
	}
	figure.Layers = []charts.Layer{layer}
	return figure
}
