package immdeathfit

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"progeny/internal/models/immdeath"
)

// ErrNoMaximum reports locations whose likelihood rises without end towards a
// density outside the family: on a line, or flatter than any Gaussian.
var ErrNoMaximum = errors.New("no density of this kind fits the locations best")

// locations is the log-likelihood of points (Cronie and Yu 2015, eq. 4.6). It is
// concave in the density's natural parameters, of which the first few are free.
type locations struct {
	ctx     context.Context
	region  *immdeath.Region
	density immdeath.Density
	n       float64
	mean    [immdeath.Statistics]float64
	free    int
}

func newLocations(ctx context.Context, region *immdeath.Region, density immdeath.Density, points []immdeath.Point, free int) *locations {
	l := &locations{ctx: ctx, region: region, density: density, n: float64(len(points)), free: free}
	for _, p := range points {
		for i, statistic := range density.StatisticsAt(p) {
			l.mean[i] += statistic / l.n
		}
	}
	return l
}

// SpatialLogLikelihood returns the log-likelihood of points in a region under a density.
func SpatialLogLikelihood(
	ctx context.Context, region *immdeath.Region, density immdeath.Density, points []immdeath.Point,
) (float64, error) {
	if density.Natural == [immdeath.Statistics]float64{} {
		return -float64(len(points)) * math.Log(region.Area), nil
	}
	moments, err := density.Moments(ctx, region)
	if err != nil {
		return 0, err
	}
	return newLocations(ctx, region, density, points, 0).logLikelihood(density.Natural, moments), nil
}

type natural = [immdeath.Statistics]float64

func (l *locations) logLikelihood(at natural, moments *immdeath.Moments) float64 {
	return l.n * (floats.Dot(at[:], l.mean[:]) - moments.LogMass)
}

// expansion is the log-likelihood to second order about one density.
type expansion struct {
	at            natural
	logLikelihood float64
	information   mat.Cholesky
	// newton is the step to the expansion's maximum, and gain the rise there.
	newton natural
	gain   float64
}

// expand returns nil where the density cannot be integrated, or has collapsed.
func (l *locations) expand(at natural) *expansion {
	if l.ctx.Err() != nil {
		return nil
	}
	density := l.density
	density.Natural = at
	moments, err := density.Moments(l.ctx, l.region)
	if err != nil {
		return nil
	}
	e := &expansion{at: at, logLikelihood: l.logLikelihood(at, moments)}
	var score natural
	information := mat.NewSymDense(l.free, nil)
	for i := range l.free {
		score[i] = l.n * (l.mean[i] - moments.Mean[i])
		for j := range i + 1 {
			information.SetSym(i, j, l.n*moments.Covariance[i][j])
		}
	}
	if size := mat.Norm(information, 1); math.IsNaN(size) || math.IsInf(size, 0) || !e.information.Factorize(information) {
		return nil
	}
	e.newton = e.solve(score)
	e.gain = floats.Dot(score[:], e.newton[:]) / 2
	if math.IsNaN(e.gain) {
		return nil
	}
	return e
}

// solve multiplies by the inverse of the information. It is NaN if that is singular.
func (e *expansion) solve(vector natural) (result natural) {
	n := e.information.SymmetricDim()
	if err := e.information.SolveVecTo(mat.NewVecDense(n, result[:n]), mat.NewVecDense(n, vector[:n])); err != nil {
		result[0] = math.NaN()
	}
	return result
}

func addScaled(from natural, scale float64, step natural) natural {
	floats.AddScaled(from[:], scale, step[:])
	return from
}

// maximise runs Newton's method from the density's own parameters.
func (l *locations) maximise() (*expansion, error) {
	current := l.expand(l.density.Natural)
	for i := 0; current != nil && i < 60; i++ {
		if current.gain < 1e-12*l.n {
			if last := l.expand(addScaled(current.at, 1, current.newton)); last != nil {
				return last, nil
			}
			break
		}
		current = l.ascend(current)
	}
	if err := l.ctx.Err(); err != nil {
		return nil, err
	}
	return nil, ErrNoMaximum
}

func (l *locations) ascend(from *expansion) *expansion {
	for scale := 1.0; scale > 1e-4; scale /= 2 {
		if next := l.expand(addScaled(from.at, scale, from.newton)); next != nil && next.logLikelihood >= from.logLikelihood-1e-9*l.n {
			return next
		}
	}
	return nil
}

// spatialTerm is a smooth function of the natural parameters, NaN where it has no meaning.
type spatialTerm func(natural) float64

// gradient is by central differences: the terms are cheap and well scaled.
func (term spatialTerm) gradient(at natural, free int) (gradient natural) {
	for i := range free {
		h := 1e-7 * (1 + math.Abs(at[i]))
		up, down := at, at
		up[i], down[i] = at[i]+h, at[i]-h
		gradient[i] = (term(up) - term(down)) / (up[i] - down[i])
	}
	return gradient
}

// direction returns the step that moves a term most for the likelihood lost,
// scaled to one standard error, and that error.
func (l *locations) direction(e *expansion, term spatialTerm) (step natural, stdError float64) {
	gradient := term.gradient(e.at, l.free)
	step = e.solve(gradient)
	stdError = math.Sqrt(floats.Dot(gradient[:], step[:]))
	floats.Scale(1/stdError, step[:])
	return step, stdError
}

// bound returns the extreme of a term on one side, among the densities within
// drop of the top, or NaN if it finds none. Each step goes to the extreme of the
// local expansion, much as Venzon and Moolgavkar (1988) do.
func (l *locations) bound(top *expansion, term spatialTerm, side, drop float64) float64 {
	level, current := top.logLikelihood-drop, top
	var previous natural
	damping := 1.0
	for range maxSteps {
		direction, stdError := l.direction(current, term)
		room := max(current.logLikelihood+current.gain-level, 0)
		step := addScaled(current.newton, side*math.Sqrt(2*room), direction)
		change := term(addScaled(current.at, 1, step)) - term(current.at)
		if math.Abs(change) < 1e-6*stdError && math.Abs(current.logLikelihood-level) < 1e-5*drop+1e-10*l.n {
			return term(current.at) + change
		}
		// A curved term can make the steps swing to and fro.
		if floats.Dot(step[:], previous[:]) < -0.5*floats.Norm(previous[:], 2)*floats.Norm(previous[:], 2) {
			damping = max(damping/2, 0.1)
		}
		previous = step
		current = l.backtrack(current, step, damping, term, level-10*drop-1)
		if current == nil {
			break
		}
	}
	return math.NaN()
}

// backtrack takes as much of a step as keeps the term defined and the likelihood above floor.
func (l *locations) backtrack(from *expansion, step natural, scale float64, term spatialTerm, floor float64) *expansion {
	for ; scale > 1e-4; scale /= 2 {
		if at := addScaled(from.at, scale, step); !math.IsNaN(term(at)) {
			if next := l.expand(at); next != nil && next.logLikelihood > floor {
				return next
			}
		}
	}
	return nil
}
