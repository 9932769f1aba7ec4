package epidemic

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/problem"
)

func (a *analysis) addForecast(ctx context.Context) error {
	if unseen := a.data.Unseen(); unseen > maxUnseen {
		return problem.TooMuchWork("/horizon", "The last %d counts are missing, and a forecast can bridge at most %d. Remove those rows.", unseen, maxUnseen)
	}
	a.forecast = forecastTable.New().Grow(a.request.Horizon)
	a.report.SetTable(forecastTable, a.forecast)
	future, known := a.future()
	if !known {
		a.report.Warn(warnForecast, "There is no forecast, because the data do not show theta and its uncertainty. Fit a longer stretch, or give theta in parameters.")
		for step := range a.request.Horizon {
			a.forecast.Append(a.line.cell(a.data.Len()+step), nil, nil, nil, nil, nil, nil)
		}
		return nil
	}
	predictions, err := a.data.Forecast(ctx, future)
	if err != nil {
		return err
	}
	overflowed := false
	for step, p := range predictions {
		a.forecast.Append(a.line.cell(a.data.Len()+step), p.Mean, p.Lower, p.Median, p.Upper, p.MixedMean, p.MCError)
		if math.IsInf(p.Upper, 1) && !overflowed {
			overflowed = true
			a.report.Warn(warnForecast, "From %s the forecast's upper end passes 2^53 cases and is null. The model never runs out of people to infect, so use a shorter horizon.",
				a.line.name(a.data.Len()+step))
		}
	}
	a.report.WarnFewDraws("draws", a.request.Draws)
	return nil
}

// future describes the forecast, and reports whether enough is known to make one.
func (a *analysis) future() (epidemicfit.Future, bool) {
	fit := &a.result.Last
	future := epidemicfit.Future{
		Steps: a.request.Horizon, Draws: a.request.Draws, Theta: fit.Theta,
		VarianceRatio: 1, Level: a.request.Level, Seed: a.options.Seed,
	}
	if pendingA, pendingB := a.kernel.Pending(a.data.Infectious()); pendingA+pendingB == 0 && a.data.Unseen() == 0 {
		// Nobody is left to infect others, whatever θ is.
		future.Theta = 0
		return future, true
	}
	if a.options.Dispersed {
		dispersion := a.result.Goodness.Pearson().Dispersion()
		if !api.Number(dispersion).Defined() {
			return future, false
		}
		future.VarianceRatio = max(1, dispersion)
	}
	if a.given() {
		return future, true
	}
	law, ok := fit.Law(a.request.Level)
	future.Law = &law
	return future, ok
}
