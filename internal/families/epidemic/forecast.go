package epidemic

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
)

// forecast returns a prediction for every step ahead, of NaN if there is no forecast, and warns of what it lacks.
func (r *reporter) forecast(ctx context.Context) ([]epidemicfit.Prediction, error) {
	o := r.options
	horizon := epidemicfit.Horizon{Steps: o.Horizon, Draws: o.Draws, Quantiles: o.Quantiles}
	if r.calendar.Axis.Dates && (o.Seasonal == nil || *o.Seasonal) {
		horizon.StepsPerYear = 365.25 / r.calendar.Step.Days()
	}
	predictions, err := r.result.Forecast(ctx, horizon)
	if err != nil {
		return nil, err
	}
	if predictions == nil {
		r.Warn(warnForecast, "There is no forecast, because the data do not show R and its uncertainty. Fit a longer stretch, or give theta in parameters.")
		nan := math.NaN()
		unknown := epidemicfit.Prediction{Mean: nan, MixedMean: nan, Lower: nan, Median: nan, Upper: nan, MCError: nan}
		unknown.Quantiles = slices.Repeat([]float64{nan}, len(o.Quantiles))
		return slices.Repeat([]epidemicfit.Prediction{unknown}, o.Horizon), nil
	}
	if step := slices.IndexFunc(predictions, func(p epidemicfit.Prediction) bool { return math.IsInf(p.Upper, 1) }); step >= 0 {
		r.Warn(warnForecast, "From %s the forecast's upper end passes 2^53 cases and is null. The model never runs out of people to infect, so use a shorter horizon.",
			r.calendar.Name(r.result.Len()+step))
	}
	if r.result.UsesSeason(horizon) {
		r.Warn(warnSeason, "The forecast draws on the same season of earlier years. Set seasonal to false if the disease has no season.")
	}
	if !r.smooth() {
		r.warnOfDraws()
	}
	return predictions, nil
}

func (r *reporter) warnOfDraws() {
	const inTail = 5
	r.WarnFewDraws("draws", r.options.Draws)
	for _, quantile := range r.options.Quantiles {
		if needed := math.Round(inTail / min(quantile, 1-quantile)); float64(r.options.Draws) < needed && !r.Warned(api.WarnFewDraws) {
			r.Warn(api.WarnFewDraws, "With %d draws, under %d fall beyond the quantile %g, so it is rough. Raise draws to %s.",
				r.options.Draws, inTail, quantile, family.Round(needed))
		}
	}
}

func (r *reporter) forecastPart(predictions []epidemicfit.Prediction) family.Part {
	return family.Rows(forecastTable, func(rows *api.Table) {
		for step, p := range predictions {
			rows.Append(r.calendar.Cell(r.result.Len()+step), p.Mean, p.Lower, p.Median, p.Upper, p.MixedMean, p.MCError)
		}
	})
}

func (r *reporter) quantilesPart(predictions []epidemicfit.Prediction) family.Part {
	return family.Rows(quantilesTable, func(rows *api.Table) {
		for step, p := range predictions {
			time := r.calendar.Cell(r.result.Len() + step)
			for i, value := range p.Quantiles {
				rows.Append(time, r.options.Quantiles[i], value)
			}
		}
	})
}
