package simulate

import (
	"context"
	"fmt"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/families/family"
)

const (
	mostPaths       = 24
	mostPathCounts  = 2_000_000
	mostSeriesShown = 6
)

// draw shows the first replicates' paths, under the summary's band if there is one.
func (j *Job) draw(ctx context.Context, result *api.SimulateResult) error {
	times, series := j.simulator.Grid()
	size := len(times) * len(series)
	if size == 0 || size > mostPathCounts {
		result.Warnings = append(result.Warnings, api.Warning{
			Code: "plot_skipped", Message: "The design has too many times and series to draw. Use a smaller one for a figure.",
		})
		return nil
	}
	// The last series are shown, since a total comes last.
	firstShown := max(0, len(series)-mostSeriesShown)
	count := min(int(j.replicates.Replicates), mostPaths/(len(series)-firstShown), mostPathCounts/size)
	counts, err := j.paths(ctx, j.replicates.FirstReplicate, count)
	if err != nil {
		return family.ExplainOverflow(err)
	}
	figure := charts.Figure{
		Name: "paths", Title: "Simulated paths", XLabel: "Time", YLabel: "Count", FromZero: true,
	}
	summary := result.Tables[Summary.Name]
	if summary != nil {
		figure.Title = fmt.Sprintf("Simulated paths, with their median and %s range", family.Level(j.replicates.Level))
	}
	for s := firstShown; s < len(series); s++ {
		of := func(values []float64) []float64 { return every(values[s:size], len(series)) }
		colour := s - firstShown
		if summary != nil {
			figure.Layers = append(figure.Layers, charts.Layer{
				Mark: charts.Band, X: times, Lower: of(summary.Numbers("lower")), Upper: of(summary.Numbers("upper")), Colour: colour,
			})
		}
		for i := range count {
			path := charts.Layer{Mark: lineOrPoints(times), X: times, Y: of(counts[i*size:]), Colour: colour, Faint: summary != nil || i > 0}
			if !path.Faint {
				path.Label = series[s]
			}
			figure.Layers = append(figure.Layers, path)
		}
		if summary != nil {
			figure.Layers = append(figure.Layers, charts.Layer{
				Mark: lineOrPoints(times), Label: series[s], X: times, Y: of(summary.Numbers("median")), Colour: colour,
			})
		}
	}
	result.Plots, err = family.DrawFigures(ctx, []charts.Figure{figure})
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
