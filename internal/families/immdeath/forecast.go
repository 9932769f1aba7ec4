package immdeath

import (
	"context"
	"fmt"
	"math"

	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
	"progeny/internal/problem"
	"progeny/internal/work/pool"
)

// forecast is the law of one series' count at one time.
type forecast struct {
	from                                    census
	time, mean, sd, lower, upper, meanError float64
}

// planForecasts lists the forecasts, so that a wrong time is refused before the fit.
func (a *analysis) planForecasts(context.Context) error {
	e, s := a.request, a.survey
	if len(e.ForecastTimes) == 0 {
		return nil
	}
	if !e.wants(forecastTable) {
		a.WarnIgnored("tables leaves out forecast. Add it there", "forecast_times")
		return nil
	}
	starts, err := a.forecastStarts()
	if err != nil {
		return err
	}
	if len(starts)*len(e.ForecastTimes) > maxForecasts {
		return problem.TooMuchWork("/forecast_times", "%d series at %d times pass the limit of %d forecasts. Ask for fewer times.", len(starts), len(e.ForecastTimes), maxForecasts)
	}
	times, err := placeTimes("/forecast_times", e.ForecastTimes, s.axis)
	if err != nil {
		return err
	}
	for _, start := range starts {
		for i, time := range times {
			if time < start.time {
				return problem.Option(fmt.Sprintf("/forecast_times/%d", i), "%s is before the last census, at %s. Give later times, on the data's own axis and not as steps ahead.",
					s.axis.Format(time), s.axis.Format(start.time))
			}
			a.forecasts = append(a.forecasts, forecast{from: start, time: time})
		}
	}
	return nil
}

// forecastStarts returns each series' last census, or without data what initial says.
func (a *analysis) forecastStarts() (starts []census, err error) {
	for i, c := range a.survey.censuses {
		if a.survey.closes(i) {
			starts = append(starts, c)
		}
	}
	switch initial := a.request.Initial; {
	case len(starts) > 0:
		return starts, nil
	case initial == initialEmpty:
		return []census{{}}, nil
	case initial == initialStationary:
		return []census{{time: math.Inf(-1)}}, nil
	default:
		return nil, problem.Option("/forecast_times", "A forecast starts from the last count. Send data (one row will do), or set initial to empty or stationary.")
	}
}

func (a *analysis) addForecasts(ctx context.Context) error {
	if len(a.forecasts) == 0 {
		return nil
	}
	const chunk = 256
	err := pool.Each(ctx, (len(a.forecasts)+chunk-1)/chunk, func(part int) error {
		for i := part * chunk; i < min((part+1)*chunk, len(a.forecasts)); i++ {
			a.predict(&a.forecasts[i])
		}
		return nil
	})
	if err != nil {
		return err
	}
	rows := a.survey.newTable(forecastTable).Grow(len(a.forecasts))
	var cells []any
	for _, f := range a.forecasts {
		cells = append(a.survey.startRow(cells, f.from.series, f.time), f.mean, f.sd, f.lower, f.upper, f.meanError)
		rows.Append(cells...)
	}
	a.SetTable(forecastTable, rows)
	a.warnOfNarrowForecast()
	return nil
}

// warnOfNarrowForecast speaks up when the rates' uncertainty would widen an interval by more than a tenth.
func (a *analysis) warnOfNarrowForecast() {
	if a.fit == nil || a.fit.Flat {
		return
	}
	widening := 1.0
	for _, f := range a.forecasts {
		if f.sd > 0 {
			widening = max(widening, math.Hypot(f.sd, f.meanError)/f.sd)
		}
	}
	if a.fit.OnEdge || math.IsNaN(widening) {
		a.Warn(warnNarrow, "The forecast takes the estimates as known, but other rates fit nearly as well. Try the ends of their intervals as parameters.")
	} else if widening > 1.1 {
		a.Warn(warnNarrow, "The forecast takes the estimates as known. With their uncertainty, which is in mean_std_error, its intervals would be up to %s times as wide.", family.Round(widening))
	}
}

func (a *analysis) predict(f *forecast) {
	if f.meanError = math.NaN(); a.fit != nil && a.fit.Flat {
		// The rates that fit equally well disagree about the future.
		f.mean, f.sd, f.lower, f.upper = math.NaN(), math.NaN(), math.NaN(), math.NaN()
		return
	}
	step := a.process.Over(f.time - f.from.time)
	f.mean, f.sd = step.Mean(f.from.count), math.Sqrt(step.Variance(f.from.count))
	lower, upper := prob.Tails(a.request.Level)
	f.lower, f.upper = step.Quantiles(f.from.count, lower, upper)
	if a.fit != nil {
		f.meanError = a.fit.MeanError(&step, f.from.count)
	}
}
