package epidemic

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
)

// stopped looks at the context now and then in a loop over rows.
func stopped(ctx context.Context, row int) bool { return row%4096 == 0 && ctx.Err() != nil }

// spanPart makes the table of phases or of windows.
func (r *reporter) spanPart(described family.Table, fits []epidemicfit.Fit) family.Part {
	return family.Part{Table: described, Make: func(ctx context.Context) (*api.Table, error) {
		rows := described.New()
		if r.dispersed() {
			rows = described.New("dispersion")
		}
		rows.Grow(len(fits))
		for i, width := 0, len(rows.Names()); i < len(fits) && !stopped(ctx, i); i++ {
			fit := &fits[i]
			row := []any{
				r.calendar.Cell(fit.From), r.calendar.Cell(fit.To - 1), fit.Value, fit.StdError, fit.Lower, fit.Upper,
				r.result.Kernel.Reproduction(fit.Value), fit.Totals.Cases, fit.Dispersion,
			}
			rows.Append(row[:width]...)
		}
		return rows, ctx.Err()
	}}
}

func (r *reporter) fittedRows(ctx context.Context) (*api.Table, error) {
	imported, rows := r.result.Imported, fittedTable.New()
	if imported != nil {
		rows = fittedTable.New("imported")
	}
	rows.Grow(r.result.Len())
	for step := 0; step < r.result.Len() && !stopped(ctx, step); step++ {
		cases, expected := r.result.Cases[step], r.result.Expected[step]
		residual := (cases - expected) / math.Sqrt(expected)
		if imported == nil {
			rows.Append(r.calendar.Cell(step), cases, expected, residual)
		} else {
			rows.Append(r.calendar.Cell(step), cases, imported[step], expected, residual)
		}
	}
	return rows, ctx.Err()
}

func (r *reporter) forecastRows(ctx context.Context) (*api.Table, error) {
	predictions, err := r.result.Forecast(ctx, r.options.Horizon, r.options.Draws)
	if err != nil {
		return nil, err
	}
	rows, first := forecastTable.New().Grow(r.options.Horizon), r.result.Len()
	if predictions == nil {
		r.Warn(warnForecast, "There is no forecast, because the data do not show theta and its uncertainty. Fit a longer stretch, or give theta in parameters.")
		for step := range r.options.Horizon {
			rows.Append(r.calendar.Cell(first+step), nil, nil, nil, nil, nil, nil)
		}
		return rows, nil
	}
	for step, p := range predictions {
		rows.Append(r.calendar.Cell(first+step), p.Mean, p.Lower, p.Median, p.Upper, p.MixedMean, p.MCError)
		if math.IsInf(p.Upper, 1) && !r.Warned(warnForecast) {
			r.Warn(warnForecast, "From %s the forecast's upper end passes 2^53 cases and is null. The model never runs out of people to infect, so use a shorter horizon.",
				r.calendar.Name(first+step))
		}
	}
	r.WarnFewDraws("draws", r.options.Draws)
	return rows, nil
}

func (r *reporter) estimatorRows(ctx context.Context) (*api.Table, error) {
	rows, kernel := estimatorsTable.New(), r.result.Kernel
	methods := []epidemicfit.Method{epidemicfit.MLE, epidemicfit.CLSE, epidemicfit.Perron, epidemicfit.ConditionedCLSE}
	if kernel.Linear() {
		methods = append(methods, epidemicfit.Bayes)
	}
	for _, method := range methods {
		fit, err := r.result.Alternative(ctx, method)
		if err != nil {
			return nil, err
		}
		rows.Append(string(method), fit.Value, fit.StdError, fit.Lower, fit.Upper, string(fit.Interval), kernel.Reproduction(fit.Value))
	}
	return rows, nil
}
