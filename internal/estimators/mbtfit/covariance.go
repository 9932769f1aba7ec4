package mbtfit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"progeny/internal/models/mbt"
)

// widestVariance is the variance given to a direction that the data leave flat.
// A plain pseudo-inverse gives it none, which is right for a measure that does
// not change along it and falsely precise for one that does.
const widestVariance = 100

// covariance is that of the free coordinates. A matrix that could not be found is nil.
type covariance struct {
	usual, robust *mat.SymDense
}

// likelihoodCovariance inverts the observed information of the rates that are
// above 0, and makes a sandwich of it with the lives' scores.
func (f *Fitted) likelihoodCovariance(ctx context.Context, o optimum) (covariance, error) {
	sample, size := f.data.Sample, len(o.point)
	paths := mbt.NewPaths(ctx, sample)
	// One pass of differences gives both: the gradient, and then each life's log-likelihood.
	jacobian, err := o.jacobian(ctx, size+len(sample.Lives), func() func([]float64) ([]float64, error) {
		likelihood, values := mbt.NewLikelihood(paths, f.Best.Chain.Phases()), make([]float64, size+len(sample.Lives))
		logLikelihood := o.transformed(ctx, func(ctx context.Context, chain, gradient mbt.Chain) float64 {
			return likelihood.Evaluate(ctx, chain, gradient) + f.penalty.add(chain, gradient)
		})
		return func(point []float64) ([]float64, error) {
			if !finite(logLikelihood(point, values[:size])) {
				values[o.free[0]] = math.NaN()
			}
			likelihood.LifeLogs(values[size:])
			return values, ctx.Err()
		}
	})
	if err != nil {
		return covariance{}, err
	}
	m := len(o.free)
	observed, scores, gradient := mat.NewSymDense(m, nil), mat.NewSymDense(m, nil), make([]float64, m)
	weighted := make([]float64, len(sample.Lives))
	for a, i := range o.free {
		gradient[a] = floats.Sum(floats.MulTo(weighted, sample.Weights, jacobian.RawRowView(a)[size:]))
		for b, j := range o.free[:a+1] {
			observed.SetSym(a, b, -(jacobian.At(a, j)+jacobian.At(b, i))/2)
			scores.SetSym(a, b, floats.Dot(weighted, jacobian.RawRowView(b)[size:]))
		}
		if err := ctx.Err(); err != nil {
			return covariance{}, err
		}
	}
	return o.combine(observed, scores, gradient), nil
}

// combine allows for rates at 0, where the observed information says nothing
// sound. They add the variance that they would by the scores' outer product,
// shrunk by the square of the gradient that holds them at the bound.
func (o optimum) combine(observed, scores *mat.SymDense, gradient []float64) covariance {
	var inside []int
	information := mat.NewSymDense(len(gradient), nil)
	information.CopySym(scores)
	for a, i := range o.free {
		if o.point[i] > 0 {
			inside = append(inside, a)
		} else {
			information.SetSym(a, a, information.At(a, a)+gradient[a]*gradient[a])
		}
	}
	bounded := func(eigenvalue float64) float64 { return 1 / max(eigenvalue, 1.0/widestVariance) }
	inverse := spectral(observed, inside, bounded)
	with, without := spectral(information, indices(len(gradient)), bounded), spectral(information, inside, bounded)
	if inverse == nil || with == nil || without == nil {
		return covariance{}
	}
	without.ScaleSym(-1, without)
	with.AddSym(with, without)
	robust := sandwich(inverse, scores)
	robust.AddSym(robust, with)
	inverse.AddSym(inverse, with)
	return covariance{usual: inverse, robust: robust}
}

// regressionCovariance is the sandwich of weighted least squares. Its meat
// is the spread between lives of their influence on the observed rates.
func (f *Fitted) regressionCovariance(ctx context.Context, o optimum) (covariance, error) {
	spans := make([]Span, len(f.data.Classes))
	for i, class := range f.data.Classes {
		spans[i] = Span{Age: class.Age, Width: class.Width}
	}
	jacobian, err := f.measureJacobian(ctx, o, spans)
	if err != nil {
		return covariance{}, err
	}
	m, sample := len(o.free), f.data.Sample
	gradientOf := func(class, curve int) mat.Vector { return jacobian.ColView(termCount + class*curveCount + curve) }
	normal, meat, influence := mat.NewSymDense(m, nil), mat.NewSymDense(m, nil), mat.NewVecDense(m, nil)
	for c, class := range f.data.Classes {
		if !math.IsNaN(class.Mortality) {
			normal.SymRankOne(normal, class.Weight, gradientOf(c, Mortality))
		}
		if !math.IsNaN(class.Fertility) {
			normal.SymRankOne(normal, class.FertilityWeight(), gradientOf(c, Fertility))
		}
	}
	for i, life := range sample.Lives {
		if err := ctx.Err(); err != nil {
			return covariance{}, err
		}
		influence.Zero()
		for c := life.Entry; c < len(life.Counts); c++ {
			class, tally := f.data.Classes[c], f.data.Tallies[c]
			if fate := life.FateIn(c); fate != mbt.Unrecorded {
				residual := -class.Mortality
				if fate == mbt.Died {
					residual++
				}
				influence.AddScaledVec(influence, class.Weight*residual/tally.Followed, gradientOf(c, Mortality))
			}
			if count := life.Counts[c]; count != mbt.Unknown {
				residual := float64(count) - class.Fertility
				influence.AddScaledVec(influence, class.FertilityWeight()*residual/tally.Counted, gradientOf(c, Fertility))
			}
		}
		meat.SymRankOne(meat, sample.Weights[i], influence)
	}
	return regressionSandwich(normal, meat), nil
}

func regressionSandwich(normal, meat *mat.SymDense) covariance {
	all := indices(normal.SymmetricDim())
	flat := 1e-11 * mat.Trace(normal)
	inverse := spectral(normal, all, func(eigenvalue float64) float64 {
		if eigenvalue > flat {
			return 1 / eigenvalue
		}
		return 0
	})
	if inverse == nil {
		return covariance{}
	}
	usual := sandwich(inverse, meat)
	usual.AddSym(usual, spectral(normal, all, func(eigenvalue float64) float64 {
		if eigenvalue > flat {
			return 0
		}
		return widestVariance
	}))
	return covariance{usual: usual}
}

func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// spectral applies a function to the eigenvalues of the rows and columns of a
// matrix that are in a set, and leaves the others 0. It returns nil if it cannot.
func spectral(matrix *mat.SymDense, set []int, function func(float64) float64) *mat.SymDense {
	result := mat.NewSymDense(matrix.SymmetricDim(), nil)
	if len(set) == 0 {
		return result
	}
	var part mat.SymDense
	var eigen mat.EigenSym
	part.SubsetSym(matrix, set)
	broken := slices.ContainsFunc(part.RawSymmetric().Data, func(x float64) bool { return !(math.Abs(x) < 1e150) })
	if broken || !eigen.Factorize(&part, true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	vector := mat.NewVecDense(matrix.SymmetricDim(), nil)
	for k, value := range eigen.Values(nil) {
		for a, i := range set {
			vector.SetVec(i, vectors.At(a, k))
		}
		result.SymRankOne(result, function(value), vector)
	}
	return result
}

// sandwich returns bread·meat·bread, without the goroutines of gonum's product.
func sandwich(bread, meat *mat.SymDense) *mat.SymDense {
	m := bread.SymmetricDim()
	rows, result := mat.DenseCopyOf(bread), mat.NewSymDense(m, nil)
	var filled mat.VecDense
	for a := range m {
		filled.MulVec(meat, rows.RowView(a))
		for b := range a + 1 {
			result.SetSym(a, b, mat.Dot(&filled, rows.RowView(b)))
		}
	}
	return result
}
