package immdeath

import (
	"context"

	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/immdeathfit/missed"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// Rough costs, in seconds.
const (
	perRequest  = 2e-4
	perRow      = 3e-7
	perForecast = 2e-5
	// perWork is for one unit of immdeathfit.TransitionWork, at one pair of rates.
	perWork = 2.5e-7
	// With detection: a census of a whole fit, one at given parameters, and a forecast.
	perMissed, perMissedGiven, perMissedForecast = 3e-4, 3e-5, 1e-4
)

// perPiece is the cost of fitting a density, for each piece of the region.
var perPiece = map[string]float64{logLinear: 5e-4, gaussian: 5e-3}

// Prepare implements family.Estimator.
func (e *estimator) Prepare(ctx context.Context, frame *table.Frame) (family.Prepared, error) {
	c, err := e.readColumns(ctx, frame)
	if err != nil {
		return family.Prepared{}, err
	}
	request, err := e.request.With(family.Facts{family.NeedsData: frame != nil, needsDetection: c.misses})
	if err != nil {
		return family.Prepared{}, err
	}
	listed := c.seriesCount() * len(e.Times)
	if listed > table.MaxRows {
		return family.Prepared{}, problem.TooMuchWork("/times",
			"%d series at %d times pass the limit of %d censuses. Send fewer.", c.seriesCount(), len(e.Times), table.MaxRows)
	}
	if listed > 2*frame.Rows() {
		// Most censuses have no row, so the rows do not bound the survey. Its transitions from 0 to 0 mostly repeat.
		work := c.mostWork()*e.evaluations(false) + float64(listed)/10*e.evaluations(true)
		return family.Prepared{
			Cost: e.cost(request, &c.source, float64(listed), work),
			Run: func(ctx context.Context, _ int64) (*family.Report, error) {
				s, err := e.newSurvey(ctx, c)
				if err != nil {
					return nil, err
				}
				return e.run(ctx, request, s)
			},
		}, nil
	}
	s, err := e.newSurvey(ctx, c)
	if err != nil {
		return family.Prepared{}, err
	}
	return family.Prepared{
		Cost: e.cost(request, &s.source, float64(len(s.ends)), s.data.Work*e.evaluations(s.data.LikelyPooled())),
		Run:  func(ctx context.Context, _ int64) (*family.Report, error) { return e.run(ctx, request, s) },
	}, nil
}

func (e *estimator) run(ctx context.Context, request family.Request, s *survey) (*family.Report, error) {
	f, err := e.fit(ctx, s)
	if err != nil {
		return nil, err
	}
	return f.report(ctx, request)
}

// mostWork is the work of the rows' transitions if all of them differ.
func (c *columns) mostWork() float64 {
	work := float64(c.frame.Rows())
	for _, count := range c.counts {
		if count > 0 {
			work += immdeathfit.TransitionWork(count, count) - 1
		}
	}
	return work
}

// evaluations is about how often the likelihood is computed.
func (e *estimator) evaluations(pooled bool) float64 {
	switch {
	case e.Parameters != nil:
		return 1
	case e.options.KnownDeath != nil:
		return 12
	case e.options.KnownArrival != nil:
		return 60
	case pooled:
		return 45
	default:
		return 180
	}
}

func (e *estimator) cost(request family.Request, data *source, transitions, work float64) family.Cost {
	rows := float64(data.frame.Rows())
	cost := family.Cost{Seconds: perRequest + perRow*(rows+transitions) + perWork*work, Cells: 100}
	if data.misses {
		censuses := min(transitions+float64(data.seriesCount()), missed.MaxCounts)
		each := perMissed
		if e.Parameters != nil {
			each = perMissedGiven
		}
		cost.Seconds = perRequest + each*(censuses+rows/10)
		cost = cost.Plus(request.TableCost(abundanceTable, censuses, 0))
		cost.Seconds += perMissedForecast * float64(min(data.seriesCount()*len(e.ForecastTimes), maxMissedForecasts))
		transitions = max(censuses, rows)
	}
	if request.Wants(fittedTable) {
		cost.Cells += transitions * float64(len(data.newFitted().Names()))
	}
	if request.Wants(forecastTable) {
		forecasts := min(data.seriesCount()*len(e.ForecastTimes), maxForecasts)
		cost = cost.Plus(family.Cost{Seconds: perForecast, Cells: 6}.Times(float64(forecasts)))
	}
	if e.region != nil && rows > 0 {
		// Finding whether a point is inside may take a look at every piece's sides.
		cost.Seconds += float64(e.region.Pieces()) * (perPiece[e.density.kind] + 1e-9*rows)
	}
	return cost
}
