package simulate

import (
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/families/family"
)

const (
	mostPaths       = 24
	mostPathCounts  = 2_000_000
	mostSeriesShown = 8
)

// draw shows the first replicates' paths, with the summary's band if there is one, and then each series.
func (j *Job) draw(ctx context.Context, result *api.SimulateResult) error {
	times, series := j.simulator.Grid()
	size := len(times) * len(series)
	if size == 0 || size > mostPathCounts {
		result.Warnings = append(result.Warnings, api.Warning{
			Code: "plot_skipped", Severity: api.Note,
			Message: "The design has too many times and series to draw. Use a smaller one for a figure.",
		})
		return nil
	}
	count := min(int(j.replicates.Replicates), mostPaths, mostPathCounts/size)
	counts, err := j.paths(ctx, j.replicates.FirstReplicate, count, size)
	if err != nil {
		return family.ExplainOverflow(err)
	}
	// The last series is the total, where there is one.
	summary, last := result.Tables[Summary.Name], len(series)-1
	of := func(values []float64, s int) []float64 { return every(values[s:size], len(series)) }
	mark := lineOrPoints(times)
	paths := charts.Figure{Name: "paths", Title: "Simulated paths of " + series[last], XLabel: "Time", YLabel: "Count", FromZero: true}
	bySeries := charts.Figure{Name: "series", Title: "Each series in the first replicate", XLabel: "Time", YLabel: "Count", FromZero: true}
	for i := range count {
		paths.Layers = append(paths.Layers, charts.Layer{Mark: mark, X: times, Y: of(counts[i*size:], last), Faint: count > 1})
	}
	typical := counts
	if summary != nil {
		typical, bySeries.Title = summary.Numbers("median"), "The median of each series"
		band := charts.Layer{
			Mark: charts.Band, Label: family.Level(j.replicates.Level) + " of replicates",
			X: times, Lower: of(summary.Numbers("lower"), last), Upper: of(summary.Numbers("upper"), last),
		}
		paths.Layers = append(slices.Insert(paths.Layers, 0, band), charts.Layer{Mark: mark, Label: "Median", X: times, Y: of(typical, last), Colour: 1})
	}
	figures := []charts.Figure{paths}
	if len(series) > 1 && len(series) <= mostSeriesShown {
		for s, name := range series {
			bySeries.Layers = append(bySeries.Layers, charts.Layer{Mark: mark, Label: name, X: times, Y: of(typical, s), Colour: s})
		}
		figures = append(figures, bySeries)
	}
	result.Plots, err = family.DrawFigures(ctx, figures)
	return err
}

func lineOrPoints(times []float64) charts.Mark {
	if len(times) == 1 {
		return charts.Points
	}
	return charts.Line
}

func every(values []float64, stride int) []float64 {
	var picked []float64
	for i := 0; i < len(values); i += stride {
		picked = append(picked, values[i])
	}
	return picked
}
