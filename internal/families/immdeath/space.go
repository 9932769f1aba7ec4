package immdeath

import (
	"context"
	"errors"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

// addSpace adds the density of the locations, whose likelihood is a factor of its own.
func (a *analysis) addSpace(ctx context.Context) error {
	e := a.request
	points := make([]model.Point, len(a.survey.individuals))
	for i, one := range a.survey.individuals {
		points[i] = one.place
	}
	for i, value := range e.density.values {
		a.Add(api.NewEstimate(densityTerms[e.kind][i], value))
	}
	switch fitted := e.Parameters == nil && e.kind != uniform; {
	case e.region == nil && len(points) > 0:
		a.Warn(api.WarnColumnIgnored, "The locations play no part in the likelihood. Add region to use them.")
	case fitted && len(points) == 0:
		return problem.Option("/density", "A density needs locations. Add the columns x and y, or remove this option.")
	case fitted:
		return a.fitDensity(ctx, points)
	case len(points) > 0:
		logLikelihood, err := immdeathfit.SpatialLogLikelihood(ctx, e.region, e.density.over(e.region), points)
		a.setSpatialLikelihood(logLikelihood, 0)
		return explainSteep(err)
	}
	return nil
}

func (a *analysis) setSpatialLikelihood(logLikelihood float64, free int) {
	a.Fit.Extra.Set("spatial_log_likelihood", logLikelihood)
	a.Fit.Extra.Set("spatial_aic", 2*float64(free)-2*logLikelihood)
	a.Fit.Extra.Set("locations", len(a.survey.individuals))
}

// fewLocations is the number below which a Gaussian's intervals cover too seldom.
const fewLocations = 50

func (a *analysis) fitDensity(ctx context.Context, points []model.Point) error {
	kind, names := a.request.kind, densityTerms[a.request.kind]
	fitter := immdeathfit.FitLogLinear
	if kind == gaussian {
		fitter = immdeathfit.FitGaussian
	}
	fit, err := fitter(ctx, a.request.region, points, a.request.Level)
	if errors.Is(err, immdeathfit.ErrNoMaximum) {
		a.leaveDensityUnknown()
		return nil
	}
	if err != nil {
		return err
	}
	fitted := density{kind: kind}
	for i, term := range fit.Terms {
		a.addTerm(names[i], term)
		fitted.values = append(fitted.values, term.Estimate)
	}
	if parameters, ok := a.Parameters.(*api.ImmigrationDeathParameters); ok {
		parameters.Density = fitted.wire()
	}
	a.setSpatialLikelihood(fit.LogLikelihood, len(names))
	switch {
	case fit.Boundless:
		a.Warn(warnUnbounded, "A Gaussian of unlimited width fits the locations nearly as well, so its centre and spread have no bounds. Compare spatial_aic with that of a log-linear density.")
	case slices.ContainsFunc(fit.Terms, func(term immdeathfit.Term) bool { return math.IsNaN(term.Lower + term.Upper) }):
		a.Fit.Converged = false
		a.Warn(api.WarnNotConverged, "Some bounds of the density's terms could not be found, and are null. More locations would help.")
	case kind == gaussian && len(points) < fewLocations:
		a.Warn(api.WarnSmallSample, "With only %d locations, the intervals of the density's terms may be too narrow. About %d would mend that.", len(points), fewLocations)
	}
	return nil
}

func (a *analysis) leaveDensityUnknown() {
	for _, name := range densityTerms[a.request.kind] {
		a.Add(api.NewEstimate(name, math.NaN()))
	}
	a.Parameters = nil
	a.setSpatialLikelihood(math.NaN(), 0)
	if a.request.kind == gaussian {
		a.Warn(api.WarnNotIdentifiable, "No Gaussian density fits best: the locations have no peak in some direction, or lie on one line. The rates are not affected. Try density log-linear or uniform.")
	} else {
		a.Warn(api.WarnNotIdentifiable, "No log-linear density fits best, because all the locations lie on the region's rim. The rates are not affected. Check the region, or use density uniform.")
	}
}
