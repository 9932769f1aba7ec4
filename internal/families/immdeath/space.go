package immdeath

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

// checkInside refuses locations outside the region, if there is one.
func (s *survey) checkInside(ctx context.Context, region *model.Region) error {
	if region == nil {
		return nil
	}
	var places []location
	for _, one := range s.individuals {
		places = append(places, one.location)
	}
	var faults problem.List
	for i, p := range append(places, s.laterLocations...) {
		if faults.Full() || (i%1024 == 0 && ctx.Err() != nil) {
			break
		}
		if !region.Contains(p.Point) {
			faults.Add(s.frame.Fault(int(p.row), "x", "The point (%v, %v) is outside the region. Correct it, or widen the region.", p.X, p.Y))
		}
	}
	return cmp.Or(ctx.Err(), faults.Err())
}

// fitSpace fits or evaluates the density of the locations, whose likelihood is a factor of its own.
func (e *estimator) fitSpace(ctx context.Context, individuals []individual) (space *immdeathfit.SpatialResult, err error) {
	points := make([]model.Point, len(individuals))
	for i, one := range individuals {
		points[i] = one.Point
	}
	switch {
	case !e.fitsDensity():
		space = &immdeathfit.SpatialResult{}
		for _, value := range e.density.values {
			space.Terms = append(space.Terms, inference.Point(value))
		}
		if e.region != nil && len(points) > 0 {
			space.LogLikelihood, err = immdeathfit.SpatialLogLikelihood(ctx, e.region, e.density.over(e.region), points)
		}
		return space, explainSteep(err)
	case e.density.kind == gaussian:
		space, err = immdeathfit.FitGaussian(ctx, e.region, points, e.Level)
	default:
		space, err = immdeathfit.FitLogLinear(ctx, e.region, points, e.Level)
	}
	if errors.Is(err, immdeathfit.ErrNoMaximum) {
		unknown := slices.Repeat([]inference.Estimate{inference.Unknown()}, len(densityTerms[e.density.kind]))
		return &immdeathfit.SpatialResult{Terms: unknown, LogLikelihood: math.NaN()}, nil
	}
	return space, err
}

func (f *fit) reportSpace(r *family.Report) {
	for i, term := range f.space.Terms {
		r.AddTerm(densityTerms[f.asked.density.kind][i], term)
	}
	if len(f.survey.individuals) == 0 {
		return
	}
	if f.asked.region == nil {
		r.WarnAs(api.Note, api.WarnColumnIgnored, "The locations play no part in the likelihood. Add region to use them.")
		return
	}
	free := 0
	if f.asked.fitsDensity() {
		free = len(f.space.Terms)
		f.warnOfDensity(r)
	}
	r.Fit.Extra.Set("spatial_log_likelihood", f.space.LogLikelihood)
	r.Fit.Extra.Set("spatial_aic", 2*float64(free)-2*f.space.LogLikelihood)
	r.Fit.Extra.Set("locations", len(f.survey.individuals))
}

// fewLocations is the number below which a Gaussian's intervals cover too seldom.
const fewLocations = 50

func (f *fit) warnOfDensity(r *family.Report) {
	switch kind, n, found := f.asked.density.kind, len(f.survey.individuals), f.space.Terms[0].Known(); {
	case !found && kind == gaussian:
		r.Warn(api.WarnNotIdentifiable, "No Gaussian density fits best: the locations have no peak in some direction, or lie on one line. The rates are not affected. Try density log-linear or uniform.")
	case !found:
		r.Warn(api.WarnNotIdentifiable, "No log-linear density fits best, because all the locations lie on the region's rim. The rates are not affected. Check the region, or use density uniform.")
	case f.space.Unbounded:
		r.Warn(warnUnbounded, "A Gaussian of unlimited width fits the locations nearly as well, so its centre and spread have no bounds. Compare spatial_aic with that of a log-linear density.")
	case slices.ContainsFunc(f.space.Terms, func(term inference.Estimate) bool { return math.IsNaN(term.Lower + term.Upper) }):
		r.Fit.Converged = false
		r.Warn(api.WarnNotConverged, "Some bounds of the density's terms could not be found, and are null. More locations would help.")
	case kind == gaussian && n < fewLocations:
		r.Warn(api.WarnSmallSample, "With only %d locations, the intervals of the density's terms may be too narrow. About %d would mend that.", n, fewLocations)
	}
}
