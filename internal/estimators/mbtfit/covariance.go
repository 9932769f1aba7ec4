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

// covariance is that of the movable coordinates. A matrix that could not be found is nil.
type covariance struct {
	usual, robust *mat.SymDense
}

// likelihoodCovariance inverts the observed information of the rates that are
// above 0, and makes a sandwich of it with the lives' scores.
func (f *Fitted) likelihoodCovariance(ctx context.Context, o optimum) (covariance, error) {
	sample, size := f.data.Sample, len(o.point)
	paths := mbt.NewPaths(sample)
	// One pass of differences gives both: the gradient, and then each life's log-likelihood.
	slopes, err := o.slopes(ctx, size+len(sample.Lives), func() func([]float64) ([]float64, error) {
		likelihood, values := mbt.NewLikelihood(paths, f.Best.Chain.Phases()), make([]float64, size+len(sample.Lives))
		objective := o.objective(ctx, func(ctx context.Context, chain, gradient mbt.Chain) float64 {
			return likelihood.Evaluate(ctx, chain, gradient) + f.penalty.add(chain, gradient)
		})
		return func(point []float64) ([]float64, error) {
			if total := objective(point, values[:size]); math.IsNaN(total) || math.IsInf(total, 0) {
				values[o.movable[0]] = math.NaN()
			}
			likelihood.LifeLogs(values[size:])
			return values, ctx.Err()
		}
	})
	if err != nil {
		return covariance{}, err
	}
	m := len(o.movable)
	observed, scores, pushes := mat.NewSymDense(m, nil), mat.NewSymDense(m, nil), make([]float64, m)
	weighted := make([]float64, len(sample.Lives))
	for a, i := range o.movable {
		pushes[a] = floats.Sum(floats.MulTo(weighted, sample.Weights, slopes.RawRowView(a)[size:]))
		for b, j := range o.movable[:a+1] {
			observed.SetSym(a, b, -(slopes.At(a, j)+slopes.At(b, i))/2)
			scores.SetSym(a, b, floats.Dot(weighted, slopes.RawRowView(b)[size:]))
		}
		if err := ctx.Err(); err != nil {
			return covariance{}, err
		}
	}
	return o.combine(observed, scores, pushes), nil
}

// combine allows for rates at 0, where the observed information says nothing
// sound. They add the variance that they would by the scores' outer product,
// held in by how hard the likelihood pushes them against the bound.
func (o optimum) combine(observed, scores *mat.SymDense, pushes []float64) covariance {
	var inside, all []int
	held := mat.NewSymDense(len(pushes), nil)
	held.CopySym(scores)
	for a, i := range o.movable {
		if all = append(all, a); o.point[i] > 0 {
			inside = append(inside, a)
		} else {
			held.SetSym(a, a, held.At(a, a)+pushes[a]*pushes[a])
		}
	}
	bounded := func(information float64) float64 { return 1 / max(information, 1.0/widestVariance) }
	inverse := spectral(observed, inside, bounded)
	with, without := spectral(held, all, bounded), spectral(held, inside, bounded)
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

// regressionCovariance is the sandwich of weighted least squares. Its filling
// is the spread between lives of their pull on the observed rates.
func (f *Fitted) regressionCovariance(ctx context.Context, o optimum) (covariance, error) {
	spans := make([]Span, len(f.data.Classes))
	for i, class := range f.data.Classes {
		spans[i] = Span{class.Age, class.Width}
	}
	slopes, err := f.measureSlopes(ctx, o, spans)
	if err != nil {
		return covariance{}, err
	}
	m, sample := len(o.movable), f.data.Sample
	slopeOf := func(class, curve int) mat.Vector { return slopes.ColView(termCount + class*curveCount + curve) }
	normal, filling, pull := mat.NewSymDense(m, nil), mat.NewSymDense(m, nil), mat.NewVecDense(m, nil)
	for c, class := range f.data.Classes {
		if !math.IsNaN(class.Mortality) {
			normal.SymRankOne(normal, class.Weight, slopeOf(c, Mortality))
		}
		if !math.IsNaN(class.Fertility) {
			normal.SymRankOne(normal, class.Weight, slopeOf(c, Fertility))
		}
	}
	for i, life := range sample.Lives {
		if err := ctx.Err(); err != nil {
			return covariance{}, err
		}
		pull.Zero()
		for c := life.Entry; c < len(life.Counts); c++ {
			class, tally := f.data.Classes[c], f.data.Tallies[c]
			if fate := life.FateIn(c); fate != mbt.Unrecorded {
				miss := -class.Mortality
				if fate == mbt.Died {
					miss++
				}
				pull.AddScaledVec(pull, class.Weight*miss/tally.Followed, slopeOf(c, Mortality))
			}
			if count := life.Counts[c]; count != mbt.Unknown {
				pull.AddScaledVec(pull, class.Weight*(float64(count)-class.Fertility)/tally.Counted, slopeOf(c, Fertility))
			}
		}
		filling.SymRankOne(filling, sample.Weights[i], pull)
	}
	return regressionSandwich(normal, filling), nil
}

func regressionSandwich(normal, filling *mat.SymDense) covariance {
	all := make([]int, normal.SymmetricDim())
	for i := range all {
		all[i] = i
	}
	flat := 1e-11 * mat.Trace(normal)
	inverse := spectral(normal, all, func(curvature float64) float64 {
		if curvature > flat {
			return 1 / curvature
		}
		return 0
	})
	if inverse == nil {
		return covariance{}
	}
	usual := sandwich(inverse, filling)
	usual.AddSym(usual, spectral(normal, all, func(curvature float64) float64 {
		if curvature > flat {
			return 0
		}
		return widestVariance
	}))
	return covariance{usual: usual}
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

// sandwich returns bread·filling·bread, without the goroutines of gonum's product.
func sandwich(bread, filling *mat.SymDense) *mat.SymDense {
	m := bread.SymmetricDim()
	rows, result := mat.DenseCopyOf(bread), mat.NewSymDense(m, nil)
	var filled mat.VecDense
	for a := range m {
		filled.MulVec(filling, rows.RowView(a))
		for b := range a + 1 {
			result.SetSym(a, b, mat.Dot(&filled, rows.RowView(b)))
		}
	}
	return result
}
