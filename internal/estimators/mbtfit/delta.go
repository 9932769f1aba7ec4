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

// nudge is the step of the finite differences, in the coordinates of the search.
const nudge = 1e-5

// optimum is the chosen chain in the coordinates of the search.
type optimum struct {
	space
	point []float64
	// movable lists the coordinates below their upper bound. A rate at that
	// bound stands for infinity, and is held there.
	movable []int
}

func (f *Fitted) optimum() optimum {
	o := optimum{space: f.target.space(f.Best.Chain.Phases())}
	o.point = o.space.point(f.target.perClass(f.Best.Chain))
	for i, x := range o.point {
		if x < o.upper[i]-nudge {
			o.movable = append(o.movable, i)
		}
	}
	return o
}

// slopes returns the derivatives of a vector of functions, with a row for each
// movable coordinate. The differences are central, except at a bound.
func (o optimum) slopes(ctx context.Context, size int, newFunction func() func(point []float64) ([]float64, error)) (*mat.Dense, error) {
	slopes := mat.NewDense(len(o.movable), size, nil)
	return slopes, pool.EachWith(ctx, len(o.movable), newFunction, func(function func([]float64) ([]float64, error), row int) error {
		point, i, out := slices.Clone(o.point), o.movable[row], slopes.RawRowView(row)
		low, high := max(point[i]-nudge, 0), point[i]+nudge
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

func (f *Fitted) measureSlopes(ctx context.Context, o optimum, spans []Span) (*mat.Dense, error) {
	return o.slopes(ctx, termCount+curveCount*len(spans), func() func([]float64) ([]float64, error) {
		return func(point []float64) ([]float64, error) {
			return measure(ctx, f.target.chain(o.rates(point)).Tree(), spans)
		}
	})
}

// Delta returns the values of the chosen chain with the intervals of eq. 4.12.
// It needs lives.
func (f *Fitted) Delta(ctx context.Context, spans []Span, level float64) (Values, error) {
	stage := progress.Begin(ctx, "intervals", 2)
	values, err := Measure(ctx, f.Best.Chain.Tree(), spans)
	o := f.optimum()
	if err != nil || len(o.movable) == 0 {
		return values, err
	}
	estimate := f.likelihoodCovariance
	if f.options.Method == Regression {
		estimate = f.regressionCovariance
	}
	covariance, err := estimate(ctx, o)
	if err != nil || covariance.usual == nil {
		return values, err
	}
	stage.Add(1)
	slopes, err := f.measureSlopes(ctx, o, spans)
	if err != nil {
		return nil, err
	}
	for i := range values {
		if gradient := mat.VecDenseCopyOf(slopes.ColView(i)); !math.IsInf(values[i].Estimate, 0) {
			values[i].StdError = deviation(gradient, covariance.usual)
			values[i].RobustStdError = deviation(gradient, covariance.robust)
		}
	}
	values.setIntervals(prob.Z(level))
	stage.Add(1)
	return values, f.widen(ctx, values, spans, level)
}

// deviation returns the standard deviation of a linear function.
func deviation(gradient *mat.VecDense, covariance *mat.SymDense) float64 {
	size := mat.Norm(gradient, math.Inf(1))
	switch {
	case covariance == nil || math.IsNaN(size) || math.IsInf(size, 0):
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
