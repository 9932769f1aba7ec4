package galtonwatson

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/viability"
)

// mostLines is the most scenarios in the figure of risks.
const mostLines = 7

// outlook is what the plans lead to.
type outlook struct {
	// years is nil unless some plan has them, and stochastic unless the request's own does.
	years      *galtonwatsonfit.Years
	stochastic *galtonwatsonfit.Stochastic
	// risk is that of today's population, if there is one.
	risk       viability.Curve
	projection galtonwatsonfit.Projection
	// compared goes with the scenarios, if they are wanted.
	compared []comparison
}

// comparison is one scenario's outlook. growth is λ at the mean matrix after its changes.
type comparison struct {
	risk               viability.Curve
	medianSize, growth float64
}

// lookAhead works out the futures. plain is the analysis of the process without any plan.
func (t *task) lookAhead(ctx context.Context, plain *galtonwatsonfit.Analysis, settings galtonwatsonfit.Settings) (o outlook, err error) {
	if t.yearsAsked() != "" {
		o.years, err = galtonwatsonfit.NewYears(ctx, t.model.Posterior)
	}
	if err == nil && t.future.Years {
		o.stochastic, err = o.years.Stochastic(ctx, settings)
	}
	if err == nil && t.today.Counts != nil {
		o.risk, err = t.ownRisk(ctx, plain, o.years, settings)
	}
	o.projection = plain.Projection
	if err == nil && !t.future.Plain() && t.request.Wants(projectionTable) {
		settings.Population = t.today.Counts
		o.projection, err = galtonwatsonfit.Project(ctx, t.model.Posterior, o.years, t.future.Plan, settings)
	}
	if err == nil && t.request.Wants(scenariosTable) {
		o.compared, err = t.compare(ctx, o.years, settings)
	}
	return o, err
}

func (t *task) ownRisk(
	ctx context.Context, plain *galtonwatsonfit.Analysis, years *galtonwatsonfit.Years, settings galtonwatsonfit.Settings,
) (viability.Curve, error) {
	future := t.future
	future.Curve = true
	curve := viability.Curve{Probability: make([]float64, future.Steps+1), MCError: make([]float64, future.Steps+1)}
	if t.nobodyToday() {
		return viability.Curve{Probability: slices.Repeat([]float64{math.NaN()}, future.Steps+1)}, nil
	}
	if !future.Exact() || future.Steps > settings.Horizon {
		forecasts, err := galtonwatsonfit.Forecasts(ctx, t.model.Posterior, years, []galtonwatsonfit.Future{future}, settings)
		if err != nil {
			return curve, err
		}
		curve = curveOf(forecasts[0], settings.Draws)
	}
	// As far as the horizon, an exact risk is the other side of the survival curve.
	for step := 0; future.Exact() && step <= settings.Horizon; step++ {
		curve.Probability[step], curve.MCError[step] = max(0, 1-plain.Survival[step].Chance), plain.Survival[step].MCError
	}
	return curve, nil
}

func curveOf(forecast galtonwatsonfit.Forecast, draws int) viability.Curve {
	if forecast.Lost != nil {
		return viability.FromDraws(forecast.Lost, draws)
	}
	return viability.Curve{Probability: forecast.Risk, MCError: forecast.MCError}
}

func (t *task) compare(ctx context.Context, years *galtonwatsonfit.Years, settings galtonwatsonfit.Settings) ([]comparison, error) {
	futures := slices.Clone(t.scenarios)
	for k := range futures {
		futures[k].Sized, futures[k].Curve = true, t.options.Plots && k < mostLines
	}
	forecasts, err := galtonwatsonfit.Forecasts(ctx, t.model.Posterior, years, futures, settings)
	if err != nil {
		return nil, err
	}
	compared, stated := make([]comparison, len(futures)), t.model.AsStated()
	for k := 0; k < len(futures) && ctx.Err() == nil; k++ {
		compared[k] = comparison{curveOf(forecasts[k], settings.Draws), forecasts[k].MedianSize, stated.Growth}
		if len(futures[k].Changes) > 0 {
			compared[k].growth = t.model.Under(futures[k].Plan).Growth(stated.Values)
		}
	}
	return compared, ctx.Err()
}
