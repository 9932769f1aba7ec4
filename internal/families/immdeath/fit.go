package immdeath

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/immdeathfit/missed"
	"progeny/internal/problem"
)

// fit is all that was found for one survey, whether its rates were fitted or given.
type fit struct {
	*immdeathfit.Result
	// misses is nil unless the counts miss individuals.
	misses   *missed.Result
	forecast forecaster
	asked    *estimator
	survey   *survey
	space    *immdeathfit.SpatialResult
	outlook
}

// outlook is the forecasts of each series that has an origin, and within it at each time.
type outlook struct {
	origins   []immdeathfit.Origin
	series    []int32
	times     []float64
	forecasts []immdeathfit.Forecast
}

func (e *estimator) fit(ctx context.Context, s *survey) (*fit, error) {
	// These two checks come here because their work grows with an option as well as with the rows.
	if err := s.checkInside(ctx, e.region); err != nil {
		return nil, err
	}
	outlook, err := e.planForecasts(ctx, s)
	if err != nil {
		return nil, err
	}
	if s.misses {
		return e.fitMisses(ctx, s, outlook)
	}
	rates, err := immdeathfit.Fit(ctx, s.data, e.options)
	if errors.Is(err, immdeathfit.ErrImpossible) {
		rows, cause := s.impossible(e.options)
		return nil, s.frame.Refuse(rows[0], "", "%s Correct the data, or change fixed.", cause)
	} else if err != nil {
		return nil, err
	}
	space, err := e.fitSpace(ctx, s.individuals)
	if err != nil {
		return nil, err
	}
	outlook.forecasts, err = rates.Forecasts(ctx, outlook.origins, outlook.times)
	return &fit{Result: rates, forecast: rates.Forecast, asked: e, survey: s, space: space, outlook: outlook}, err
}

// planForecasts starts from each series' last census, or without data from what initial says.
func (e *estimator) planForecasts(ctx context.Context, s *survey) (o outlook, err error) {
	if !e.request.Wants(forecastTable) {
		return o, nil
	}
	for i, c := range s.censuses {
		if s.closes(i) {
			o.origins, o.series = append(o.origins, immdeathfit.Origin{Time: c.time, Count: c.count, Census: i}), append(o.series, c.series)
		}
	}
	switch {
	case len(o.origins)*len(e.ForecastTimes) > maxForecasts:
		return o, problem.TooMuchWork("/forecast_times",
			"%d series at %d times pass the limit of %d forecasts. Ask for fewer times.", len(o.origins), len(e.ForecastTimes), maxForecasts)
	case s.misses && len(o.origins)*len(e.ForecastTimes) > maxMissedForecasts:
		return o, problem.TooMuchWork("/forecast_times",
			"%d series at %d times pass the limit of %d forecasts with detection. Ask for fewer times.", len(o.origins), len(e.ForecastTimes), maxMissedForecasts)
	case len(o.origins) > 0:
	case e.Initial == initialEmpty:
		o.origins, o.series = []immdeathfit.Origin{{}}, []int32{0}
	case e.Initial == initialStationary:
		o.origins, o.series = []immdeathfit.Origin{{Time: math.Inf(-1)}}, []int32{0}
	default:
		return o, problem.Option("/forecast_times", "A forecast starts from the last count. Send data (one row will do), or set initial to empty or stationary.")
	}
	o.times, err = placeTimes(ctx, "/forecast_times", e.ForecastTimes, s.axis)
	for _, origin := range o.origins {
		if i := slices.IndexFunc(o.times, func(time float64) bool { return time < origin.Time }); i >= 0 {
			return o, problem.Option(fmt.Sprintf("/forecast_times/%d", i), "%s is before the last census, at %s. Give later times, on the data's own axis and not as steps ahead.",
				s.axis.Format(o.times[i]), s.axis.Format(origin.Time))
		}
	}
	return o, err
}
