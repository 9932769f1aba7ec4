package immdeath

import (
	"cmp"
	"math"
	"slices"

	"progeny/internal/charts"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
)

// mostSeries is how many series a figure shows; mostNamed, how many it tells apart.
const mostSeries, mostNamed = 30, 6

func (a *analysis) figures() (figures []charts.Figure) {
	if len(a.survey.censuses)+len(a.forecasts) > 0 {
		figures = append(figures, a.countsFigure())
	}
	if len(a.profile) > 0 {
		figures = append(figures, a.profileFigure())
	}
	if len(a.survey.individuals) > 0 {
		figures = append(figures, a.mapFigure())
	}
	return figures
}

func (a *analysis) countsFigure() charts.Figure {
	s := a.survey
	figure := charts.Figure{Name: "counts", Title: "Counts", XLabel: "Time", YLabel: "Number present", Dates: s.axis.Dates}
	if s.axis.Dates {
		figure.XLabel = "Date"
	}
	if len(a.forecasts) > 0 {
		figure.Title = "Counts and forecast"
	}
	if len(s.seriesNames) > mostSeries {
		figure.Title += ", for the first " + family.Count(mostSeries, "series", "series")
	}
	for series := range int32(min(max(len(s.seriesNames), 1), mostSeries)) {
		figure.Layers = append(figure.Layers, a.forecastLayers(series)...)
		figure.Layers = append(figure.Layers, a.observedLayers(series)...)
	}
	lowest, highest := math.Inf(1), 0.0
	for _, layer := range figure.Layers {
		for _, y := range layer.Y {
			lowest, highest = min(lowest, y), max(highest, y)
		}
	}
	figure.FromZero = !(lowest > highest/2)
	// An equilibrium far from the counts would flatten them.
	if level := float64(a.term(termEquilibrium).Estimate); level <= 2*highest && (figure.FromZero || math.Abs(level-highest) <= 3*(highest-lowest)) {
		figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Horizontal, Label: "Equilibrium", Y: []float64{level}, Colour: charts.Grey, Dashed: true})
	}
	return figure
}

func (a *analysis) observedLayers(series int32) []charts.Layer {
	s := a.survey
	seen := charts.Layer{Mark: charts.Points, Label: "Observed", Colour: charts.Grey}
	for _, c := range s.censuses {
		if c.series == series {
			seen.X, seen.Y = append(seen.X, c.time), append(seen.Y, c.count)
		}
	}
	if len(seen.X) == 0 {
		return nil
	}
	if len(s.seriesNames) > 1 {
		line := charts.Layer{Mark: charts.Line, Label: "Observed", X: seen.X, Y: seen.Y, Colour: charts.Grey, Faint: true}
		if len(s.seriesNames) <= mostNamed {
			line.Label, line.Colour, line.Faint = s.seriesNames[series], int(series), false
		}
		seen.Label, seen.Colour = line.Label, line.Colour
		return []charts.Layer{line, seen}
	}
	expected := charts.Layer{Mark: charts.Line, Label: "Expected from the census before"}
	for i, t := range s.data.Transitions {
		step := a.process.Over(t.Gap)
		expected.X, expected.Y = append(expected.X, s.censuses[s.ends[i]].time), append(expected.Y, step.Mean(t.From))
	}
	if len(expected.X) < 2 {
		return []charts.Layer{seen}
	}
	return []charts.Layer{expected, seen}
}

func (a *analysis) forecastLayers(series int32) []charts.Layer {
	var own []forecast
	for _, f := range a.forecasts {
		if f.from.series == series && !math.IsNaN(f.mean) {
			own = append(own, f)
		}
	}
	if len(own) == 0 {
		return nil
	}
	slices.SortFunc(own, func(a, b forecast) int { return cmp.Compare(a.time, b.time) })
	asked := charts.Layer{Mark: charts.Points, Label: "Forecast", Colour: 1}
	if count := len(a.survey.seriesNames); count > 1 && count <= mostNamed {
		asked.Label, asked.Colour = a.survey.seriesNames[series], int(series)
	}
	for _, f := range own {
		asked.X, asked.Y = append(asked.X, f.time), append(asked.Y, f.mean)
		asked.Lower, asked.Upper = append(asked.Lower, f.lower), append(asked.Upper, f.upper)
	}
	from, end := own[0].from, own[len(own)-1].time
	if math.IsInf(from.time, 0) || end == from.time {
		asked.Mark = charts.Intervals
		return []charts.Layer{asked}
	}
	// The law is known at every time, so draw it all the way from the last census.
	const steps = 80
	band := charts.Layer{Mark: charts.Band, Label: family.Level(a.request.Level) + " prediction interval", Colour: asked.Colour}
	mean := charts.Layer{Mark: charts.Line, Label: asked.Label, Colour: asked.Colour, Dashed: true}
	for i := range steps + 1 {
		f := forecast{from: from, time: from.time + (end-from.time)*float64(i)/steps}
		a.predict(&f)
		band.X, band.Lower, band.Upper = append(band.X, f.time), append(band.Lower, f.lower), append(band.Upper, f.upper)
		mean.X, mean.Y = band.X, append(mean.Y, f.mean)
	}
	return []charts.Layer{band, mean}
}

func (a *analysis) profileFigure() charts.Figure {
	unit, _ := a.survey.timeUnits()
	curve := charts.Layer{Mark: charts.Line, Label: "Profile"}
	for _, p := range a.profile {
		if p.Death > 0 {
			curve.X, curve.Y = append(curve.X, p.Death), append(curve.Y, p.LogLikelihood-a.fit.LogLikelihood)
		}
	}
	figure := charts.Figure{
		Name: "profile", Title: "Which death rates fit the data",
		XLabel: "Death rate, per " + unit, YLabel: "Log-likelihood, from its maximum", LogX: curve.X[len(curve.X)-1] > 10*curve.X[0],
		Layers: []charts.Layer{curve, {
			Mark: charts.Horizontal, Label: "Limit of the " + family.Level(a.request.Level) + " interval",
			Y: []float64{-prob.ProfileDrop(a.request.Level)}, Colour: charts.Grey, Dashed: true,
		}},
	}
	if death := a.fit.Death.Estimate; death > 0 {
		figure.Layers = append(figure.Layers, charts.Layer{Mark: charts.Points, Label: "Estimate", X: []float64{death}, Y: []float64{0}, Colour: 1})
	}
	return figure
}

func (a *analysis) mapFigure() charts.Figure {
	figure := charts.Figure{Name: "map", Title: "Where the individuals stood", XLabel: "x", YLabel: "y", Map: true}
	if region := a.request.region; region != nil {
		edge := charts.Layer{Mark: charts.Line, Colour: charts.Grey}
		for _, p := range region.Outline() {
			edge.X, edge.Y = append(edge.X, p.X), append(edge.Y, p.Y)
		}
		figure.Layers = append(figure.Layers, edge)
	}
	dead := &charts.Layer{Mark: charts.Points, Label: "Died", Colour: charts.Grey}
	stayed := &charts.Layer{Mark: charts.Points, Label: "Present throughout"}
	arrived := &charts.Layer{Mark: charts.Points, Label: "Arrived and still present", Colour: 1}
	for _, one := range a.survey.individuals {
		fate := arrived
		if !a.survey.closes(int(one.last)) {
			fate = dead
		} else if a.survey.opens(int(one.first)) {
			fate = stayed
		}
		fate.X, fate.Y = append(fate.X, one.place.X), append(fate.Y, one.place.Y)
	}
	for _, fate := range []*charts.Layer{dead, stayed, arrived} {
		if len(fate.X) > 0 {
			figure.Layers = append(figure.Layers, *fate)
		}
	}
	return figure
}
