package mbtfit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"progeny/internal/numeric/prob"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// differenceStep is the step of the finite differences, in the coordinates of the search.
const differenceStep = 1e-5

// optimum is the chosen chain in the coordinates of the search.
type optimum struct {
	space
	point []float64
	// free lists the coordinates below their upper bound. A rate at that
	// bound stands for infinity, and is held there.
	free []int
}

func (f *Fitted) optimum() optimum {
	o := optimum{space: f.objective.space(f.Best.Chain.Phases())}
	o.point = o.space.point(f.objective.perClass(f.Best.Chain))
	for i, x := range o.point {
		if x < o.upper[i]-differenceStep {
			o.free = append(o.free, i)
		}
	}
	return o
}

// jacobian returns the derivatives of a vector of functions, with a row for each
// free coordinate. The differences are central, except at a bound.
func (o optimum) jacobian(ctx context.Context, size int, newFunction func() func(point []float64) ([]float64, error)) (*mat.Dense, error) {
	jacobian := mat.NewDense(len(o.free), size, nil)
	return jacobian, pool.EachWith(ctx, len(o.free), newFunction, func(function func([]float64) ([]float64, error), row int) error {
		point, i, out := slices.Clone(o.point), o.free[row], jacobian.RawRowView(row)
		low, high := max(point[i]-differenceStep, 0), point[i]+differenceStep
		for _, end := range [...]struct{ x, sign float64 }{{low, -1}, {high, 1}} {
			point[i] = end.x
			values, err := function(point)
			if err != nil {
				return err
			}
			for j, value := range values {
				out[j] += end.sign * value
			}
		}
		for j := range out {
			out[j] /= high - low
		}
		return nil
	})
}

func (f *Fitted) measureJacobian(ctx context.Context, o optimum, spans []Span) (*mat.Dense, error) {
	return o.jacobian(ctx, termCount+curveCount*len(spans), func() func([]float64) ([]float64, error) {
		return func(point []float64) ([]float64, error) {
			return measure(ctx, f.objective.chain(o.rates(point)).Tree(), spans)
		}
	})
}

// Delta returns the values of the chosen chain with the intervals of eq. 4.12.
// It needs lives.
func (f *Fitted) Delta(ctx context.Context, spans []Span, level float64) (Values, error) {
	stage := progress.Begin(ctx, "intervals", 2)
	values, err := Measure(ctx, f.Best.Chain.Tree(), spans)
	o := f.optimum()
	if err != nil || len(o.free) == 0 {
		return values, err
	}
	estimate := f.likelihoodCovariance
	if f.Method == Regression {
		estimate = f.regressionCovariance
	}
	covariance, err := estimate(ctx, o)
	if err != nil || covariance.usual == nil {
		return values, err
	}
	stage.Add(1)
	jacobian, err := f.measureJacobian(ctx, o, spans)
	if err != nil {
		return nil, err
	}
	for i := range values {
		if gradient := mat.VecDenseCopyOf(jacobian.ColView(i)); !math.IsInf(values[i].Value, 0) {
			values[i].StdError = standardError(gradient, covariance.usual)
			values[i].RobustStdError = standardError(gradient, covariance.robust)
		}
	}
	values.setIntervals(prob.Z(level))
	stage.Add(1)
	return values, f.widen(ctx, values, spans, level)
}

// standardError returns the standard deviation of a linear function.
func standardError(gradient *mat.VecDense, covariance *mat.SymDense) float64 {
	size := mat.Norm(gradient, math.Inf(1))
	switch {
	case covariance == nil || !finite(size):
		return math.NaN()
	case size == 0:
		return 0
	}
	// Scaling keeps the square of a tiny or a huge gradient in range.
	unit := mat.NewVecDense(gradient.Len(), nil)
	for i := range gradient.Len() {
		unit.SetVec(i, gradient.AtVec(i)/size)
	}
	return size * math.Sqrt(max(0, mat.Inner(unit, covariance, unit)))
}
