package chains

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/families/family"
	model "progeny/internal/models/chains"
	"progeny/internal/numeric/prob"
)

const listedSizes = 100

// counted names what the table fitted tallies.
func (t *tracing) counted() string {
	if t.frame.Layout() == chainsLayout {
		return "size"
	}
	return "offspring"
}

func (r *reporter) fittedRows(ctx context.Context) (*api.Table, error) {
	rows, frequencies := fittedTable.New(r.counted()), r.sample.Frequencies(ctx, r.fit.Model)
	for i, value := range frequencies.Values {
		rows.Append(value, i == len(frequencies.Values)-1, frequencies.Observed[i], frequencies.Expected[i])
	}
	return rows, ctx.Err()
}

func run(from, to float64) (values []float64) {
	for value := from; value <= to; value++ {
		values = append(values, value)
	}
	return values
}

func (r *reporter) sizeRows(rows *api.Table) {
	sizes := run(1, listedSizes)
	for i, logAtLeast := range model.LogAtLeast(r.fit.Model.K, 1, sizes)(r.fit.Model.R) {
		rows.Append(sizes[i], math.Exp(r.fit.Model.LogChain(sizes[i], 1)), math.Exp(logAtLeast))
	}
}

func (r *reporter) profileRows(rows *api.Table) {
	values, logLikelihoods := r.fit.ProfileR()
	for i, value := range values {
		rows.Append("reproduction_number", value, logLikelihoods[i])
	}
	values, logLikelihoods = r.fit.ProfileK()
	for i := len(values) - 1; i >= 0; i-- {
		rows.Append("dispersion_k", values[i], logLikelihoods[i])
	}
}

func (r *reporter) distributionRows(rows *api.Table) {
	for _, c := range r.fit.Candidates {
		rows.Append(string(c.Distribution), c.Model.R, c.Model.K, c.LogLikelihood, 2*float64(c.Free)-2*c.LogLikelihood)
	}
}

// serialRows covers the lags that were seen, and nearly all of the fitted distribution.
func (r *reporter) serialRows(rows *api.Table) {
	seen, _ := r.intervals.Lags.Sorted()
	first, last := r.serial.Model.Reach()
	lags := run(max(-maxLag, min(first, seen[0])), min(maxLag, max(last, seen[len(seen)-1])))
	for i, probability := range r.serial.Model.Probabilities(lags) {
		rows.Append(lags[i], probability, r.intervals.Lags[lags[i]])
	}
}

// figures draws the tables.
func (r *reporter) figures() (figures []charts.Figure) {
	if rows := r.Table(fittedTable); rows != nil {
		figure := charts.Figure{Name: "fitted", Title: "Secondary cases, seen and expected", XLabel: "Secondary cases", YLabel: "Cases"}
		if r.counted() == "size" {
			figure.Title, figure.XLabel, figure.YLabel = "Chain sizes, seen and expected", "Size", "Chains"
		}
		figure.XLabel += " (the last holds all greater ones)"
		figures = append(figures, compared(figure, rows.Numbers(r.counted()), rows.Numbers("observed"), rows.Numbers("expected")))
	}
	if rows := r.Table(sizesTable); rows != nil {
		figures = append(figures, charts.Figure{
			Name: "chain_sizes", Title: "How far one case spreads", XLabel: "Size", YLabel: "Chance of reaching it", LogX: true, FromZero: true,
			Layers: []charts.Layer{{Mark: charts.Line, X: rows.Numbers("size"), Y: rows.Numbers("at_least")}},
		})
	}
	figures = slices.Concat(figures, r.profileFigure("reproduction_number", "R"), r.profileFigure("dispersion_k", "k"))
	if rows := r.Table(serialTable); rows != nil {
		figure := charts.Figure{Name: "serial_interval", Title: "The serial interval", XLabel: "Days between onsets", YLabel: "Pairs"}
		expected := floats.ScaleTo(make([]float64, rows.Len()), r.intervals.Lags.Total(), rows.Numbers("probability"))
		if r.options.AsOf != nil {
			figure.Title += ", as seen so far and as expected in the end"
		}
		figures = append(figures, compared(figure, rows.Numbers("lag"), rows.Numbers("observed"), expected))
	}
	return figures
}

func compared(figure charts.Figure, values, observed, expected []float64) charts.Figure {
	figure.FromZero, figure.Layers = true, []charts.Layer{
		{Mark: charts.Bars, Label: "Seen", X: values, Y: observed, Colour: charts.Grey},
		{Mark: charts.Points, Label: "Expected", X: values, Y: expected},
	}
	return figure
}

// profileFigure returns the figure of a term, if it has a profile.
func (r *reporter) profileFigure(term, symbol string) []charts.Figure {
	rows, curve := r.Table(profileTable), charts.Layer{Mark: charts.Line}
	for i, name := range rows.Texts("term") {
		if name == term {
			curve.X, curve.Y = append(curve.X, rows.Numbers("value")[i]), append(curve.Y, rows.Numbers("log_likelihood")[i])
		}
	}
	if curve.X == nil {
		return nil
	}
	floor := charts.Layer{
		Mark: charts.Horizontal, Label: "Ends of the " + family.Level(r.options.Level) + " interval",
		Y: []float64{r.fit.LogLikelihood - prob.ProfileDrop(r.options.Level)}, Colour: charts.Grey, Dashed: true,
	}
	return []charts.Figure{{
		Name: "profile_" + term, Title: "The profile likelihood of " + symbol, XLabel: symbol, YLabel: "Log-likelihood",
		LogX: symbol == "k", Layers: []charts.Layer{curve, floor},
	}}
}
