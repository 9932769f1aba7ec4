// Package viability holds what the families that assess a population's risk share:
// the risk curve's table and figure, and IUCN's criterion E.
package viability

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
)

// RiskTerm describes the term that Curve.At(horizon) gives.
var RiskTerm = api.Entry{
	Name: "risk_at_horizon", About: "The chance of being at or under threshold at some time up to horizon, with the uncertainty of the rates.",
}

// Curve is the chance of having reached the threshold by each step. Index 0 is now.
type Curve struct {
	Probability []float64
	// MCError is nil for a curve that was not made from draws.
	MCError []float64
}

// FromDraws returns the curve of so many independent futures, of which lost[i] first reached the threshold at step i.
func FromDraws(lost []int, draws int) Curve {
	curve, total := Curve{make([]float64, len(lost)), make([]float64, len(lost))}, 0
	for step, count := range lost {
		total += count
		share := float64(total) / float64(draws)
		curve.Probability[step], curve.MCError[step] = share, math.Sqrt(share*(1-share)/float64(draws))
	}
	return curve
}

// At returns the risk by a step.
func (c Curve) At(step int) inference.Estimate {
	if c.MCError == nil {
		return inference.Point(c.Probability[step])
	}
	return inference.Point(c.Probability[step]).WithMCError(c.MCError[step])
}

// Within returns the risk within a number of steps that need not be whole, by linear interpolation.
func (c Curve) Within(steps float64) float64 {
	whole, part := math.Modf(steps)
	if part == 0 {
		return c.Probability[int(whole)]
	}
	return (1-part)*c.Probability[int(whole)] + part*c.Probability[int(whole)+1]
}

// RiskTable describes tables.risk, with a family's own columns after the shared ones.
func RiskTable(own ...family.Column) family.Table {
	return family.Table{
		Name: "risk", About: "The chance of having been at or under threshold by each step up to horizon.", Drawn: true,
		Columns: slices.Concat([]family.Column{
			family.TimeColumn("time", "The step."),
			family.NumberColumn("probability", "The chance by then, with the uncertainty of the rates."),
			family.NumberColumn("mc_error", "Its Monte Carlo standard error; null if nothing was drawn."),
		}, own),
	}
}

// Column fills one of a family's own columns of tables.risk. Values is indexed as a Curve is.
type Column struct {
	Name   string
	Values []float64
}

// Rows makes tables.risk for the steps from 1 to horizon. time gives a step's cell; if it is nil, that is the step's number.
func (c Curve) Rows(described family.Table, horizon int, time func(step int) any, own ...Column) family.Part {
	names := make([]string, len(own))
	for i, column := range own {
		names[i] = column.Name
	}
	return family.Part{Table: described, Make: func(context.Context) (*api.Table, error) {
		rows := described.New(names...).Grow(horizon)
		for step := 1; step <= horizon; step++ {
			row := []any{step, c.Probability[step], c.At(step).MCError}
			if time != nil {
				row[0] = time(step)
			}
			for _, column := range own {
				row = append(row, column.Values[step])
			}
			rows.Append(row...)
		}
		return rows, nil
	}}
}

// Line is one curve of the risk figure, such as a scenario's.
type Line struct {
	Label string
	Curve
	Dashed bool
}

// Figure draws the curves from now to horizon, against the steps ahead. unit names them, such as "Years".
func Figure(threshold float64, horizon int, unit string, lines ...Line) charts.Figure {
	figure := charts.Figure{
		Name: "risk", Title: "Risk of falling to " + family.Round(threshold) + " or fewer",
		XLabel: unit + " ahead", YLabel: "Cumulative probability", Probability: true,
	}
	if threshold == 0 {
		figure.Title = "Risk of extinction"
	}
	steps := make([]float64, horizon+1)
	for step := range steps {
		steps[step] = float64(step)
	}
	for i, line := range lines {
		figure.Layers = append(figure.Layers,
			charts.Layer{Mark: charts.Line, Label: line.Label, X: steps, Y: line.Probability[:horizon+1], Colour: i, Dashed: line.Dashed})
	}
	return figure
}
