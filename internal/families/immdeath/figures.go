package immdeath

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"progeny/internal/charts"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
)

// mostSeries is how many series a figure shows; mostNamed, how many it tells apart.
const mostSeries, mostNamed = 30, 6

func (f *fit) figures() (figures []charts.Figure) {
	if len(f.survey.censuses)+len(f.forecasts) > 0 {
		figures = append(figures, f.countsFigure())
	}
	if len(f.Profile) > 1 {
		figures = append(figures, f.profileFigure())
	}
	if len(f.survey.individuals) > 0 {
		figures = append(figures, f.mapFigure())
	}
	return figures
}

func (f *fit) countsFigure() charts.Figure {
	s := f.survey
	figure := charts.Figure{Name: "counts", Title: "Counts", XLabel: "Time", YLabel: "Number present", Dates: s.axis.Dates}
	if s.axis.Dates {
		figure.XLabel = "Date"
	}
	if len(f.forecasts) > 0 {
		figure.Title = "Counts and forecast"
	}
	if f.misses != nil {
		figure.Title = strings.Replace(figure.Title, "Counts", "Counts (points), numbers present (lines)", 1)
	}
	if len(s.seriesNames) > mostSeries {
		figure.Title += ", for the first " + family.Count(mostSeries, "series", "series")
	}
	for series := range int32(min(s.seriesCount(), mostSeries)) {
		figure.Layers = append(figure.Layers, f.forecastLayers(series)...)
		if f.misses != nil {
			figure.Layers = append(figure.Layers, f.abundanceLayers(series)...)
		} else {
			figure.Layers = append(figure.Layers, f.observedLayers(series)...)
		}
	}
	lowest, highest := math.Inf(1), 0.0
	for _, layer := range figure.Layers {
		for _, y := range layer.Y {
			lowest, highest = min(lowest, y), max(highest, y)
		}
	}
	figure.FromZero = !(lowest > highest/2)
	// An equilibrium far from the counts would flatten them.
	if level := f.Equilibrium.Value; level <= 2*highest && (figure.FromZero || math.Abs(level-highest) <= 3*(highest-lowest)) {
		line := charts.Layer{Mark: charts.Horizontal, Label: "Equilibrium", Y: []float64{level}, Colour: charts.Grey, Dashed: true}
		figure.Layers = append(figure.Layers, line)
	}
	return figure
}

func (f *fit) observedLayers(series int32) []charts.Layer {
	s := f.survey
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
		step := f.Process.Over(t.Gap)
		expected.X, expected.Y = append(expected.X, s.censuses[s.ends[i]].time), append(expected.Y, step.Mean(t.From))
	}
	if len(expected.X) < 2 {
		return []charts.Layer{seen}
	}
	return []charts.Layer{expected, seen}
}

// abundanceLayers draws a series' counts, under the number that was really there.
func (f *fit) abundanceLayers(series int32) []charts.Layer {
	s := f.survey
	seen := charts.Layer{Mark: charts.Points, Label: "Counted", Colour: charts.Grey, Faint: len(s.seriesNames) > mostNamed}
	mean := charts.Layer{Mark: charts.Line, Label: "Present", Faint: seen.Faint}
	band := charts.Layer{Mark: charts.Band, Label: family.Level(f.asked.Level) + " credible interval"}
	for i, c := range s.censuses {
		if c.series != series {
			continue
		}
		for _, count := range s.seen.counts[i] {
			seen.X, seen.Y = append(seen.X, c.time), append(seen.Y, count)
		}
		a := f.misses.Abundance[i]
		mean.X, mean.Y = append(mean.X, c.time), append(mean.Y, a.Mean)
		band.X, band.Lower, band.Upper = mean.X, append(band.Lower, a.Lower), append(band.Upper, a.Upper)
	}
	switch count := len(s.seriesNames); {
	case len(seen.X) == 0:
		return nil
	case f.misses.Unidentified:
		return []charts.Layer{seen}
	case count <= 1:
		return []charts.Layer{band, mean, seen}
	case count <= mostNamed:
		mean.Label, mean.Colour, seen.Colour = s.seriesNames[series], int(series), int(series)
		seen.Label = mean.Label
	}
	return []charts.Layer{mean, seen}
}

func (f *fit) forecastLayers(series int32) []charts.Layer {
	at, found := slices.BinarySearch(f.series, series)
	if !found {
		return nil
	}
	own := slices.Clone(f.forecasts[at*len(f.times):][:len(f.times)])
	own = slices.DeleteFunc(own, func(p immdeathfit.Forecast) bool { return math.IsNaN(p.Mean) })
	if len(own) == 0 {
		return nil
	}
	slices.SortFunc(own, func(p, q immdeathfit.Forecast) int { return cmp.Compare(p.Time, q.Time) })
	asked := charts.Layer{Mark: charts.Points, Label: "Forecast", Colour: 1}
	if count := len(f.survey.seriesNames); count > 1 && count <= mostNamed {
		asked.Label, asked.Colour = f.survey.seriesNames[series], int(series)
	}
	for _, p := range own {
		asked.X, asked.Y = append(asked.X, p.Time), append(asked.Y, p.Mean)
		asked.Lower, asked.Upper = append(asked.Lower, p.Lower), append(asked.Upper, p.Upper)
	}
	from, end := f.origins[at], own[len(own)-1].Time
	if math.IsInf(from.Time, 0) || end == from.Time {
		asked.Mark = charts.Intervals
		return []charts.Layer{asked}
	}
	// The distribution is known at every time, so draw it all the way from the last census.
	const steps = 80
	band := charts.Layer{Mark: charts.Band, Label: family.Level(f.asked.Level) + " prediction interval", Colour: asked.Colour}
	mean := charts.Layer{Mark: charts.Line, Label: asked.Label, Colour: asked.Colour, Dashed: true}
	for i := range steps + 1 {
		p := f.forecast(from, from.Time+(end-from.Time)*float64(i)/steps)
		band.X, band.Lower, band.Upper = append(band.X, p.Time), append(band.Lower, p.Lower), append(band.Upper, p.Upper)
		mean.X, mean.Y = band.X, append(mean.Y, p.Mean)
	}
	if len(f.survey.seriesNames) > mostNamed {
		// So many bands would hide each other.
		mean.Faint = true
		return []charts.Layer{mean}
	}
	return []charts.Layer{band, mean}
}

func (f *fit) profileFigure() charts.Figure {
	unit, _ := f.survey.timeUnits()
	line := charts.Layer{Mark: charts.Line, Label: "Profile"}
	for _, p := range f.Profile {
		if p.Death > 0 {
			line.X, line.Y = append(line.X, p.Death), append(line.Y, p.LogLikelihood-f.LogLikelihood)
		}
	}
	figure := charts.Figure{
		Name: "profile", Title: "Which death rates fit the data",
		XLabel: "Death rate, per " + unit, YLabel: "Log-likelihood, from its maximum", LogX: line.X[len(line.X)-1] > 10*line.X[0],
		Layers: []charts.Layer{line, {
			Mark: charts.Horizontal, Label: "Limit of the " + family.Level(f.asked.Level) + " interval",
			Y: []float64{-prob.ProfileDrop(f.asked.Level)}, Colour: charts.Grey, Dashed: true,
		}},
	}
	if death := f.Death.Value; death > 0 {
		figure.Layers = append(figure.Layers,
			charts.Layer{Mark: charts.Points, Label: "Estimate", X: []float64{death}, Y: []float64{0}, Colour: 1})
	}
	return figure
}

func (f *fit) mapFigure() charts.Figure {
	figure := charts.Figure{Name: "map", Title: "Where the individuals stood", XLabel: "x", YLabel: "y", Map: true}
	if region := f.asked.region; region != nil {
		edge := charts.Layer{Mark: charts.Line, Colour: charts.Grey}
		for _, p := range region.Outline() {
			edge.X, edge.Y = append(edge.X, p.X), append(edge.Y, p.Y)
		}
		figure.Layers = append(figure.Layers, edge)
	}
	dead := &charts.Layer{Mark: charts.Points, Label: "Died", Colour: charts.Grey}
	stayed := &charts.Layer{Mark: charts.Points, Label: "Present throughout"}
	arrived := &charts.Layer{Mark: charts.Points, Label: "Arrived and still present", Colour: 1}
	for _, one := range f.survey.individuals {
		fate := arrived
		if !f.survey.closes(int(one.last)) {
			fate = dead
		} else if f.survey.opens(int(one.first)) {
			fate = stayed
		}
		fate.X, fate.Y = append(fate.X, one.X), append(fate.Y, one.Y)
	}
	for _, fate := range []*charts.Layer{dead, stayed, arrived} {
		if len(fate.X) > 0 {
			figure.Layers = append(figure.Layers, *fate)
		}
	}
	return figure
}
