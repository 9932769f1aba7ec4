package chains

import (
	"context"
	"math"

	"progeny/api"
	model "progeny/internal/models/chains"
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
