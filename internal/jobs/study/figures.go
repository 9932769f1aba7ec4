package study

import (
	"fmt"
	"slices"

	"progeny/internal/charts"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
)

func (f *findings) figures(level float64) []charts.Figure {
	const mostFigures = 6
	var figures []charts.Figure
	if coverage := f.coverageFigure(level); len(coverage.YCategories) > 0 {
		figures = append(figures, coverage)
	}
	var previous []float64
	for _, t := range f.of(family.Term) {
		// Some terms are one number under two names, and some never vary.
		if t.estimates.SD() > 0 && !slices.Equal(t.sample, previous) && len(figures) < mostFigures {
			figures, previous = append(figures, spreadFigure(t)), t.sample
		}
	}
	return figures
}

func spreadFigure(t *tally) charts.Figure {
	name := t.inWords()
	return charts.Figure{
		Name: "spread_" + t.Name, Title: "Spread of the estimates of " + name,
		XLabel: "Estimate of " + name, YLabel: "Density", FromZero: true,
		Layers: []charts.Layer{
			{Mark: charts.Histogram, Label: "Estimates", X: t.sample},
			{Mark: charts.Vertical, Label: "True value", X: []float64{t.truth()}, Colour: 1, Dashed: true},
		},
	}
}

func (f *findings) coverageFigure(level float64) charts.Figure {
	figure := charts.Figure{
		Name: "coverage", Title: fmt.Sprintf("Coverage of the %s intervals", family.Level(level)),
		XLabel: "Share of intervals that hold the true value", YLabel: "Term",
	}
	measured := charts.Layer{Mark: charts.Forest, Label: "Measured, with its 95% Monte Carlo range"}
	for _, t := range f.of(family.Term) {
		if share, mcError := t.coverage(); finite(share) {
			reach := prob.Z(0.95) * mcError
			measured.X, measured.Y = append(measured.X, share), append(measured.Y, float64(len(figure.YCategories)))
			measured.Lower, measured.Upper = append(measured.Lower, max(0, share-reach)), append(measured.Upper, min(1, share+reach))
			figure.YCategories = append(figure.YCategories, t.inWords())
		}
	}
	figure.Layers = []charts.Layer{{Mark: charts.Vertical, Label: "Nominal", X: []float64{level}, Colour: charts.Grey, Dashed: true}, measured}
	return figure
}
