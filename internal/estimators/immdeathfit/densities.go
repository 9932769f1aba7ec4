package immdeathfit

import (
	"context"
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/prob"
	"progeny/internal/work/progress"
)

// SpatialResult is a fitted density of locations.
type SpatialResult struct {
	Terms         []inference.Estimate
	LogLikelihood float64
	// Unbounded says that Gaussians of unlimited width fit nearly as well, so that
	// only the lower bounds of the standard deviations are known.
	Unbounded bool
}

// FitLogLinear fits the density ∝ exp(slopeX·x + slopeY·y) to at least one point.
// Its terms are the two slopes.
func FitLogLinear(ctx context.Context, region *immdeath.Region, points []immdeath.Point, level float64) (*SpatialResult, error) {
	density := immdeath.LogLinear(region, 0, 0)
	l := newLocations(ctx, region, density, points, 2)
	top, err := l.maximise()
	if err != nil {
		return nil, err
	}
	result := &SpatialResult{LogLikelihood: top.logLikelihood}
	for i, scale := range [2]float64{density.Scale.X, density.Scale.Y} {
		slope := func(at natural) float64 { return at[i] / scale }
		lower, upper := l.bound(top, slope, below, prob.ProfileDrop(level)), l.bound(top, slope, above, prob.ProfileDrop(level))
		result.Terms = append(result.Terms, l.estimate(top, slope).WithInterval(inference.Profile, lower, upper))
	}
	return result, ctx.Err()
}

func (l *locations) estimate(top *expansion, of spatialTerm) inference.Estimate {
	_, stdError := l.direction(top, of)
	return inference.Point(of(top.at)).WithError(stdError)
}

// FitGaussian fits a bivariate normal density cut to the region. Its terms are
// the means of x and y, their standard deviations and their correlation, all
// of the distribution before it is cut.
func FitGaussian(ctx context.Context, region *immdeath.Region, points []immdeath.Point, level float64) (*SpatialResult, error) {
	mean, sd, correlation := sampleMoments(points)
	if !(math.Abs(correlation) < immdeath.MaxCorrelation) {
		return nil, ErrNoMaximum
	}
	l := newLocations(ctx, region, immdeath.Gaussian(mean, sd, correlation), points, immdeath.Statistics)
	top, err := l.maximise()
	if err != nil {
		return nil, err
	}
	if !(leastPrecision(top.at) > 1e-6 && math.Abs(gaussianTerms(top.at)[termCorrelation]) < immdeath.MaxCorrelation) {
		return nil, ErrNoMaximum
	}
	drop := prob.ProfileDrop(level)
	result := &SpatialResult{LogLikelihood: top.logLikelihood, Unbounded: !(l.bound(top, leastPrecision, below, drop) > 0)}
	origins := [immdeath.Statistics]float64{mean.X, mean.Y}
	stage := progress.Begin(ctx, "fitting the density", immdeath.Statistics)
	for i, scale := range [immdeath.Statistics]float64{sd.X, sd.Y, sd.X, sd.Y, 1} {
		of := func(at natural) float64 { return gaussianTerms(at)[i] }
		term := l.estimate(top, of)
		if !result.Unbounded {
			term = term.WithInterval(inference.Profile, l.bound(top, of, below, drop), l.bound(top, of, above, drop))
		} else if i == termSDX || i == termSDY {
			term = term.WithInterval(inference.Profile, l.bound(top, of, below, drop), math.Inf(1))
		}
		result.Terms = append(result.Terms, term.Map(func(x float64) float64 { return scale*x + origins[i] }, scale))
		stage.Add(1)
	}
	return result, ctx.Err()
}

const (
	termMeanX = iota
	termMeanY
	termSDX
	termSDY
	termCorrelation
)

// gaussianTerms returns the usual parameters of a Gaussian, in u and v, or NaN if the exponent is not one's.
func gaussianTerms(at natural) [immdeath.Statistics]float64 {
	uu, uv, vv := -2*at[2], -at[3], -2*at[4]
	determinant := uu*vv - uv*uv
	if !(uu > 0 && determinant > 0) {
		nan := math.NaN()
		return [...]float64{nan, nan, nan, nan, nan}
	}
	return [...]float64{
		(vv*at[0] - uv*at[1]) / determinant, (uu*at[1] - uv*at[0]) / determinant,
		math.Sqrt(vv / determinant), math.Sqrt(uu / determinant), -uv / math.Sqrt(uu*vv),
	}
}

// leastPrecision is the smaller eigenvalue of the precision matrix: positive for a Gaussian.
func leastPrecision(at natural) float64 { return -at[2] - at[4] - math.Hypot(at[2]-at[4], at[3]) }

func sampleMoments(points []immdeath.Point) (mean, sd immdeath.Point, correlation float64) {
	var xx, xy, yy float64
	for i, p := range points {
		dx, dy := p.X-mean.X, p.Y-mean.Y
		mean.X, mean.Y = mean.X+dx/float64(i+1), mean.Y+dy/float64(i+1)
		xx, xy, yy = xx+dx*(p.X-mean.X), xy+dx*(p.Y-mean.Y), yy+dy*(p.Y-mean.Y)
	}
	n := float64(len(points))
	return mean, immdeath.Point{X: math.Sqrt(xx / n), Y: math.Sqrt(yy / n)}, xy / math.Sqrt(xx) / math.Sqrt(yy)
}
